//! A camera that swings round a point.

use nalgebra::{ComplexField, Point3, RealField, Vector3};
use tidewheel_frp::{SignalExpr, SignalGen, attrs};

use crate::event::MouseButton;
use crate::input::{Mouse, Window};
use crate::plugin::check::finite;
use crate::scene::{Place, Staging};

/// The radians by which a drag from the top of the window to its bottom turns the camera.
const TURN: f32 = 3.0;
/// The share of the distance that is left after one notch of the wheel.
const ZOOM: f32 = 0.9;
/// How far from straight up or down the camera stays, where it would have no heading.
const STEEPEST: f32 = 1.5;
/// The lowest that the camera goes, in radians above its target, unless it may go below.
const LOWEST: f32 = 0.02;

/// Where an [orbiting camera](super::Controls::orbit_camera) starts, and how far it may go.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Orbit {
    target: Point3<f32>,
    heading: f32,
    pitch: f32,
    distance: f32,
    lowest: f32,
    range: [f32; 2],
}

impl Orbit {
    /// Starts at `eye` and circles `target`. It stays above the target, and between an eighth and
    /// four times its first distance.
    pub fn new(eye: Point3<f32>, target: Point3<f32>) -> Self {
        let offset = eye - target;
        let pitch = RealField::atan2(offset.y, offset.xz().norm());
        let distance = offset.norm();
        Self {
            target,
            heading: RealField::atan2(offset.x, offset.z),
            pitch,
            distance,
            lowest: pitch.clamp(-STEEPEST, LOWEST),
            range: [distance / 8.0, distance * 4.0],
        }
    }

    /// Lets the camera go below its target, for a scene with no floor.
    #[must_use]
    pub fn all_round(self) -> Self {
        let lowest = -STEEPEST;
        Self { lowest, ..self }
    }

    /// Sets the least and the greatest distance from the target.
    #[must_use]
    pub fn range(self, nearest: f32, farthest: f32) -> Self {
        let range = [nearest, farthest];
        Self { range, ..self }
    }

    #[track_caller]
    pub(super) fn drive(self, g: &SignalGen<'_>) {
        g.accept(finite("target", &self.target).and(finite("eye", &self.eye())));
        // The motion in the tick of the press came before it, and that of the release counts.
        let right = MouseButton::Right;
        let dragging = (right.down() & !right.pressed()) | right.released();
        let input = (dragging, Mouse.motion(), Mouse.wheel(), Window.size());
        let orbit = g.transfer_mut(self, input, |(dragging, motion, wheel, [_, height]), it| {
            if dragging {
                it.heading -= motion.x * TURN / height as f32;
                it.pitch += motion.y * TURN / height as f32;
            }
            it.pitch = it.pitch.min(STEEPEST).max(it.lowest);
            it.distance = (it.distance * ComplexField::powf(ZOOM, wheel))
                .min(it.range[1])
                .max(it.range[0]);
        });
        g.set(
            g.camera(),
            attrs![attached_to := Place::WORLD, target := self.target, position :< orbit.map(Self::eye)],
        );
    }

    fn eye(self) -> Point3<f32> {
        let (up, level) = ComplexField::sin_cos(self.pitch);
        let (x, z) = ComplexField::sin_cos(self.heading);
        self.target + Vector3::new(x * level, up, z * level) * self.distance
    }
}
