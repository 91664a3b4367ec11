//! The horde as a game: each foe is a scope of a collection.

use std::ops::Range;

use tidewheel::prelude::*;

use super::Side;
use super::rules::{FADE, HEALTH, RESPITE, entrance, hero_at, is_near, steered, tint};
use crate::Outcome;

fn horde(g: &SignalGen, size: u32) {
    let hero = g.memo(g.time().map(hero_at));
    g.feedback(0, |g, survivors: Signal<u32>| {
        let newcomers = g.transfer(0..0, survivors, move |survivors, last: Range<u32>| {
            last.end..last.end + size - survivors
        });
        let foes = g.collection(newcomers, move |g, number| foe(g, number, hero));
        foes.view(|foes| foes.len() as u32)
    });
}

fn foe(g: &SignalGen, number: u32, hero: Signal<Point3<f32>>) -> Signal<Point3<f32>> {
    let place = g.transfer(entrance(number), (hero, g.dt()), |(hero, dt), place| {
        steered(place, hero, dt)
    });
    let near = (place, hero).map(|(place, hero)| is_near(place, hero));
    let struck = g.throttle(RESPITE, near);
    let health = g.countdown(HEALTH, struck);
    let flash = g.pulse(FADE, struck);
    g.make(
        Visual::shape(Shape::ball(0.3), Color::RED),
        attrs![position :< place, color :< flash.map(tint)],
    );
    g.end_when(health.equals(0));
    place
}

pub struct Horde {
    pub game: Game,
}

impl Side for Horde {
    const NAME: &str = "Tidewheel";

    fn start(foes: u32) -> Outcome<Self> {
        let game = Game::new(|g| horde(g, foes))?;
        Ok(Self { game })
    }

    fn advance(&mut self) -> Outcome {
        Ok(self.game.tick([])?)
    }

    fn shown(&mut self) -> Vec<(Point3<f32>, Color)> {
        let objects = self.game.scene(1.0).objects.into_iter();
        objects
            .map(|object| (object.pose.translation.vector.into(), object.material.color))
            .collect()
    }
}
