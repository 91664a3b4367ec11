//! What a game says of its particles.

use crate::nalgebra::{Point3, Vector3};
use crate::plugin::check::{Checked, amount, finite, positive, require};
use crate::render::{Color, Material};

/// The most particles in one burst, or from one emitter in one tick.
pub(super) const MOST: u32 = 10_000;

/// How particles look and move: the bursts of [`g.particles`](crate::Staging::particles), or the
/// stream from the [`EmitterId`](crate::EmitterId) that `g.make` turns this into.
///
/// Particles are tumbling cubes that touch nothing. They cost no nodes, and share a draw call.
/// They keep local time until their scope ends, and the game's after that.
#[derive(Clone, Debug, PartialEq)]
pub struct Particles {
    pub(super) material: Material,
    pub(super) count: u32,
    pub(super) size: f32,
    pub(super) speed: f32,
    pub(super) seconds: f32,
    pub(super) gravity: Vector3<f32>,
}

impl Particles {
    /// Bursts of 16, up to 0.2 across, that fly at up to 6 units a second, fall, and last up to 0.8 s.
    pub fn new(material: impl Into<Material>) -> Self {
        Self {
            material: material.into(),
            count: 16,
            size: 0.2,
            speed: 6.0,
            seconds: 0.8,
            gravity: Vector3::y() * -10.0,
        }
    }

    /// Sets how many make a burst, up to 10,000.
    #[must_use]
    pub fn count(self, count: u32) -> Self {
        Self { count, ..self }
    }

    /// Sets how large they start.
    #[must_use]
    pub fn size(self, size: f32) -> Self {
        Self { size, ..self }
    }

    /// Sets the speed of the fastest.
    #[must_use]
    pub fn speed(self, speed: f32) -> Self {
        Self { speed, ..self }
    }

    /// Sets how long the longest-lived last.
    #[must_use]
    pub fn seconds(self, seconds: f32) -> Self {
        Self { seconds, ..self }
    }

    /// Sets their acceleration.
    #[must_use]
    pub fn gravity(self, gravity: Vector3<f32>) -> Self {
        Self { gravity, ..self }
    }

    pub(super) fn check(&self) -> Checked {
        require(self.count <= MOST, "count", self.count, "at most 10,000")?;
        amount("size", &self.size)?;
        amount("speed", &self.speed)?;
        positive("seconds", &self.seconds)?;
        finite("gravity", &self.gravity)
    }
}

/// Where particles burst from: a `Point3`, or a `(Point3, Color)` to colour that burst alone.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Burst {
    pub(super) position: Point3<f32>,
    pub(super) color: Option<Color>,
}

impl From<Point3<f32>> for Burst {
    fn from(position: Point3<f32>) -> Self {
        let color = None;
        Self { position, color }
    }
}

impl From<(Point3<f32>, Color)> for Burst {
    fn from((position, color): (Point3<f32>, Color)) -> Self {
        let color = Some(color);
        Self { position, color }
    }
}
