//! The horde as one loop over a `Vec`, with no library.

use tidewheel::prelude::{Color, Point3};

use super::Side;
use super::rules::{DT, HEALTH, RESPITE_TICKS, entrance, faded, hero_at, is_near, steered, tint};
use crate::Outcome;

struct Foe {
    position: Point3<f32>,
    health: u32,
    /// The ticks until it can be struck again.
    cooldown: u32,
    flash: f32,
    color: Color,
}

impl Foe {
    fn new(number: u32) -> Self {
        Self {
            position: entrance(number),
            health: HEALTH,
            cooldown: 0,
            flash: 0.0,
            color: Color::RED,
        }
    }

    fn advance(&mut self, hero: Point3<f32>) {
        self.position = steered(self.position, hero, DT);
        self.cooldown = self.cooldown.saturating_sub(1);
        self.flash = faded(self.flash);
        if self.cooldown == 0 && is_near(self.position, hero) {
            self.cooldown = RESPITE_TICKS;
            self.health -= 1;
            self.flash = 1.0;
        }
        self.color = tint(self.flash);
    }
}

pub struct Horde {
    foes: Vec<Foe>,
    size: u32,
    arrived: u32,
    time: f64,
}

impl Horde {
    /// How many foes have taken the place of one that fell.
    pub fn replaced(&self) -> u32 {
        self.arrived - self.size
    }
}

impl Side for Horde {
    const NAME: &str = "the plain loop";

    fn start(foes: u32) -> Outcome<Self> {
        let mut horde = Self {
            foes: Vec::new(),
            size: foes,
            arrived: 0,
            time: 0.0,
        };
        horde.advance()?;
        Ok(horde)
    }

    fn advance(&mut self) -> Outcome {
        let first = self.arrived;
        self.arrived += self.size - self.foes.len() as u32;
        self.foes.extend((first..self.arrived).map(Foe::new));

        let hero = hero_at(self.time as f32);
        self.time += f64::from(DT);
        let mut index = 0;
        while let Some(foe) = self.foes.get_mut(index) {
            foe.advance(hero);
            if foe.health == 0 {
                self.foes.swap_remove(index);
            } else {
                index += 1;
            }
        }
        Ok(())
    }

    fn shown(&mut self) -> Vec<(Point3<f32>, Color)> {
        self.foes
            .iter()
            .map(|foe| (foe.position, foe.color))
            .collect()
    }
}
