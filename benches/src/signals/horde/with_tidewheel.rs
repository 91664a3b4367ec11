//! The horde as a game: each foe is a scope of a collection.

use std::ops::Range;

use tidewheel::prelude::*;

use super::Side;
use super::rules::{FADE, HEALTH, RESPITE, entrance, hero_at, is_near, steered, tint};
use crate::Outcome;

/// What else each foe has, given its visual and its health.
pub type Extra = fn(&SignalGen, VisualId, Signal<u32>);

/// What games add to a foe, and each has a cost of its own.
pub const EXTRAS: [(&str, Extra); 2] = [
    ("a generator, so that foes run in turn", |g, _, health| {
        g.on(health.equals(0), |_, ()| ());
    }),
    ("a health bar", |g, visual, health| {
        let bar = Panel::bar(0.0, 3.0).at(Anchor::over(visual, 0.5));
        g.make(
            bar,
            attrs![width :< health.map(|health| 4.0 * health as f32)],
        );
    }),
];

fn horde(g: &SignalGen, size: u32, extra: Extra) {
    let hero = g.memo(g.time().map(hero_at));
    g.feedback(0, |g, survivors: Signal<u32>| {
        let newcomers = g.transfer(0..0, survivors, move |survivors, last: Range<u32>| {
            last.end..last.end + size - survivors
        });
        let foes = g.collection(newcomers, move |g, number| foe(g, number, hero, extra));
        foes.view(|foes| foes.len() as u32)
    });
}

fn foe(g: &SignalGen, number: u32, hero: Signal<Point3<f32>>, extra: Extra) -> Signal<Point3<f32>> {
    let place = g.transfer(entrance(number), (hero, g.dt()), |(hero, dt), place| {
        steered(place, hero, dt)
    });
    let near = (place, hero).map(|(place, hero)| is_near(place, hero));
    let struck = g.throttle(RESPITE, near);
    let health = g.countdown(HEALTH, struck);
    let flash = g.pulse(FADE, struck);
    let visual = g.make(
        Visual::shape(Shape::ball(0.3), Color::RED),
        attrs![position :< place, color :< flash.map(tint)],
    );
    extra(g, visual, health);
    g.end_when(health.equals(0));
    place
}

pub struct Horde {
    pub game: Game,
}

impl Horde {
    pub fn with(foes: u32, extra: Extra) -> Outcome<Self> {
        let game = Game::new(|g| horde(g, foes, extra))?;
        Ok(Self { game })
    }
}

impl Side for Horde {
    const NAME: &str = "Tidewheel";

    fn start(foes: u32) -> Outcome<Self> {
        Self::with(foes, |_, _, _| {})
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
