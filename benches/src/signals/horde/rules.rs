//! The arithmetic of the game, which all sides share.

use std::time::Duration;

use tidewheel::prelude::{Color, Point3, point};

/// The seconds of a game's tick, at its default rate.
pub const DT: f32 = Duration::from_nanos(1_000_000_000 / 60).as_secs_f32();
/// The strikes that end a foe.
pub const HEALTH: u32 = 3;
/// The least seconds between two strikes on one foe.
pub const RESPITE: f32 = 0.5;
pub const RESPITE_TICKS: u32 = (RESPITE / DT).round() as u32;
/// The seconds in which a flash fades.
pub const FADE: f32 = 0.25;

/// Units a second.
const SPEED: f32 = 6.0;
/// A foe comes no nearer to the hero than this.
const GAP: f32 = 1.0;
/// The hero strikes foes that are nearer than this.
const REACH: f32 = 2.0;

pub fn hero_at(time: f32) -> Point3<f32> {
    point(3.0 * time.cos(), 0.0, 3.0 * time.sin())
}

/// Where the foe with this number arrives, from 3 to 13 units from the centre.
pub fn entrance(number: u32) -> Point3<f32> {
    let angle = (number % 1_009) as f32;
    let radius = 3.0 + (number % 101) as f32 / 10.0;
    point(radius * angle.cos(), 0.0, radius * angle.sin())
}

#[inline]
pub fn steered(foe: Point3<f32>, hero: Point3<f32>, dt: f32) -> Point3<f32> {
    let offset = hero - foe;
    let distance = offset.norm().max(GAP);
    let stride = (distance - GAP).min(SPEED * dt);
    foe + offset * (stride / distance)
}

#[inline]
pub fn is_near(foe: Point3<f32>, hero: Point3<f32>) -> bool {
    (hero - foe).norm_squared() < REACH * REACH
}

/// A flash one tick later.
#[inline]
pub fn faded(flash: f32) -> f32 {
    (flash - DT / FADE).max(0.0)
}

/// Red at no flash, and white at a full one.
#[inline]
pub fn tint(flash: f32) -> Color {
    let lit = |channel: f32| channel + (1.0 - channel) * flash;
    Color::rgb(lit(Color::RED.r), lit(Color::RED.g), lit(Color::RED.b))
}
