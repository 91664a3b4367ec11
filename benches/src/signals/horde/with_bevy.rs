//! The horde in `bevy_ecs`: a schedule on one thread. Its systems loop over whole columns, which
//! the compiler can vectorise, and bypass change detection, which nothing here reads.

use bevy_ecs::prelude::*;
use tidewheel::prelude::{Color, Point3};

use super::Side;
use super::rules::{DT, HEALTH, RESPITE_TICKS, entrance, faded, hero_at, is_near, steered, tint};
use crate::Outcome;

#[derive(Resource, Default)]
struct Hero {
    position: Point3<f32>,
    time: f64,
}

#[derive(Resource)]
struct Headcount {
    arrived: u32,
    missing: u32,
}

#[derive(Component)]
struct Position(Point3<f32>);

#[derive(Component)]
struct Health(u32);

/// The ticks until it can be struck again.
#[derive(Component)]
struct Cooldown(u32);

#[derive(Component)]
struct Flash(f32);

#[derive(Component)]
struct Tint(Color);

fn foe(number: u32) -> (Position, Health, Cooldown, Flash, Tint) {
    (
        Position(entrance(number)),
        Health(HEALTH),
        Cooldown(0),
        Flash(0.0),
        Tint(Color::RED),
    )
}

fn replace(mut headcount: ResMut<Headcount>, mut commands: Commands) {
    let first = headcount.arrived;
    headcount.arrived += std::mem::take(&mut headcount.missing);
    commands.spawn_batch((first..headcount.arrived).map(foe));
}

fn move_hero(mut hero: ResMut<Hero>) {
    hero.position = hero_at(hero.time as f32);
    hero.time += f64::from(DT);
}

fn steer(hero: Res<Hero>, mut foes: Query<&mut Position>) -> Result {
    let hero = hero.position;
    for mut positions in foes.contiguous_iter_mut()? {
        for position in positions.bypass_change_detection() {
            position.0 = steered(position.0, hero, DT);
        }
    }
    Ok(())
}

fn strike(
    hero: Res<Hero>,
    mut foes: Query<(&Position, &mut Cooldown, &mut Health, &mut Flash)>,
) -> Result {
    let hero = hero.position;
    for (positions, mut respites, mut healths, mut flashes) in foes.contiguous_iter_mut()? {
        let rows = positions
            .iter()
            .zip(respites.bypass_change_detection())
            .zip(healths.bypass_change_detection())
            .zip(flashes.bypass_change_detection());
        for (((position, cooldown), health), flash) in rows {
            let left = cooldown.0.saturating_sub(1);
            let struck = (left == 0) & is_near(position.0, hero);
            cooldown.0 = if struck { RESPITE_TICKS } else { left };
            health.0 -= u32::from(struck);
            flash.0 = if struck { 1.0 } else { faded(flash.0) };
        }
    }
    Ok(())
}

fn paint(mut foes: Query<(&Flash, &mut Tint)>) -> Result {
    for (flashes, mut colors) in foes.contiguous_iter_mut()? {
        for (flash, color) in flashes.iter().zip(colors.bypass_change_detection()) {
            color.0 = tint(flash.0);
        }
    }
    Ok(())
}

fn despawn_dead(
    foes: Query<(Entity, &Health)>,
    mut headcount: ResMut<Headcount>,
    mut commands: Commands,
) {
    foes.iter().for_each(|(entity, health)| {
        if health.0 == 0 {
            commands.entity(entity).despawn();
            headcount.missing += 1;
        }
    });
}

pub struct Horde {
    world: World,
    schedule: Schedule,
}

impl Side for Horde {
    const NAME: &str = "bevy_ecs";

    fn start(foes: u32) -> Outcome<Self> {
        let mut world = World::new();
        world.init_resource::<Hero>();
        world.insert_resource(Headcount {
            arrived: 0,
            missing: foes,
        });
        let mut schedule = Schedule::default();
        schedule.add_systems((replace, move_hero, steer, strike, paint, despawn_dead).chain());
        schedule.run(&mut world);
        Ok(Self { world, schedule })
    }

    fn advance(&mut self) -> Outcome {
        self.schedule.run(&mut self.world);
        Ok(())
    }

    fn shown(&mut self) -> Vec<(Point3<f32>, Color)> {
        let mut foes = self.world.query::<(&Position, &Tint)>();
        foes.iter(&self.world)
            .map(|(position, color)| (position.0, color.0))
            .collect()
    }
}
