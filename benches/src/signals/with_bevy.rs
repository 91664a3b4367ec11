//! The flat workloads in `bevy_ecs`, on one thread. Each is one system, which updates and sums in
//! a single pass and is run directly, without a schedule.

use bevy_ecs::prelude::*;

use super::{LIFETIME, STEPS};
use crate::Outcome;
use crate::timing::{Run, time_steps};

#[derive(Component)]
struct Number(u64);

#[derive(Component)]
struct Sum(u64);

#[derive(Component)]
struct Age(u64);

#[derive(Component)]
struct Velocity(u64);

#[derive(Component)]
struct Position(u64);

pub fn wide(width: u64) -> Outcome<Run> {
    fn accumulate(In(t): In<u64>, mut accumulators: Query<(&Number, &mut Sum)>) -> u64 {
        accumulators.iter_mut().fold(0, |total, (i, mut sum)| {
            sum.0 = sum.0.wrapping_add(t ^ i.0);
            total + sum.0
        })
    }

    let mut world = World::new();
    world.spawn_batch((0..width).map(|i| (Number(i), Sum(0))));
    let system = world.register_system(accumulate);
    time_steps(STEPS, |t| Ok(world.run_system_with(system, t)?))
}

pub fn churn(births: u64) -> Outcome<Run> {
    fn advance(
        In(t): In<u64>,
        mut particles: Query<(Entity, &mut Age, &mut Velocity, &mut Position)>,
        mut commands: Commands,
    ) -> u64 {
        (particles.iter_mut()).fold(0, |total, (entity, mut age, mut velocity, mut position)| {
            age.0 += 1;
            velocity.0 = velocity.0.wrapping_add(t);
            position.0 = position.0.wrapping_add(velocity.0);
            if age.0 == LIFETIME {
                commands.entity(entity).despawn();
            }
            total + position.0
        })
    }

    let mut world = World::new();
    let system = world.register_system(advance);
    time_steps(STEPS, |t| {
        world.spawn_batch((0..births).map(|j| (Age(0), Velocity(j), Position(0))));
        Ok(world.run_system_with(system, t)?)
    })
}
