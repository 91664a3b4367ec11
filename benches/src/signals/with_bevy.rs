//! The flat workloads in `bevy_ecs`, on one thread. Each is one system, run directly, without a
//! schedule. It loops over whole columns, which the compiler can vectorise, and bypasses change
//! detection, which nothing here reads.

use bevy_ecs::prelude::*;

use super::{LIFETIME, STEPS};
use crate::Outcome;
use crate::timing::{Run, time_steps};

const DENSE: &str = "these components are stored in tables";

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
        let mut total = 0;
        for (numbers, mut sums) in accumulators.contiguous_iter_mut().expect(DENSE) {
            for (number, sum) in numbers.iter().zip(sums.bypass_change_detection()) {
                sum.0 = sum.0.wrapping_add(t ^ number.0);
                total += sum.0;
            }
        }
        total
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
        let mut total = 0;
        let tables = particles.contiguous_iter_mut().expect(DENSE);
        for (entities, mut ages, mut velocities, mut positions) in tables {
            let velocities = velocities.bypass_change_detection().iter_mut();
            for (velocity, position) in velocities.zip(positions.bypass_change_detection()) {
                velocity.0 = velocity.0.wrapping_add(t);
                position.0 = position.0.wrapping_add(velocity.0);
                total += position.0;
            }
            for (&entity, age) in entities.iter().zip(ages.bypass_change_detection()) {
                age.0 += 1;
                if age.0 == LIFETIME {
                    commands.entity(entity).despawn();
                }
            }
        }
        total
    }

    let mut world = World::new();
    let system = world.register_system(advance);
    time_steps(STEPS, |t| {
        world.spawn_batch((0..births).map(|j| (Age(0), Velocity(j), Position(0))));
        Ok(world.run_system_with(system, t)?)
    })
}
