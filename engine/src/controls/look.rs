//! Looking around with the mouse.

use nalgebra::{UnitQuaternion, Vector3};
use tidewheel_frp::{Signal, SignalExpr, SignalGen};

use crate::event::{Pad, PadAxis};
use crate::input::{Mouse, capture_pointer, stick_tilt};

/// Radians for each pixel that the mouse moves.
const MOUSE_TURN: f32 = 0.0025;
/// Radians a second for a stick at full tilt.
const STICK_TURN: f32 = 2.5;
/// How far up or down one can look, in radians.
const STEEPEST: f32 = 1.45;

/// Which way a player looks. The default is level, along -z.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Look {
    /// The turn to the left from -z, in radians.
    pub heading: f32,
    /// The angle above the horizon, in radians.
    pub pitch: f32,
}

impl Look {
    /// Turned left by `heading` and up by `pitch`, in radians.
    pub fn new(heading: f32, pitch: f32) -> Self {
        Self { heading, pitch }
    }

    /// The rotation that takes -z to the line of sight.
    pub fn rotation(self) -> UnitQuaternion<f32> {
        UnitQuaternion::from_euler_angles(self.pitch, self.heading, 0.0)
    }

    /// The unit vector along the line of sight.
    pub fn direction(self) -> Vector3<f32> {
        self.rotation() * -Vector3::z()
    }

    /// The level direction that is `right` to the right and `ahead` ahead, no longer than 1: the
    /// way to walk for two axes of input.
    pub fn walk(self, right: f32, ahead: f32) -> Vector3<f32> {
        let level = Self::new(self.heading, 0.0).rotation();
        level * Vector3::new(right, 0.0, -ahead).cap_magnitude(1.0)
    }
}

#[track_caller]
pub(super) fn look(
    g: &SignalGen<'_>,
    start: Look,
    active: impl SignalExpr<Value = bool>,
) -> Signal<Look> {
    let active = g.effectful(active, |world, active| {
        if active {
            capture_pointer(world);
        }
        active
    });
    let stick = (Pad(0).stick(PadAxis::RightX), Pad(0).stick(PadAxis::RightY));
    let input = (Mouse.motion(), stick, g.dt()).when(active);
    g.transfer_mut(start, input, |input, look| {
        if let Some((motion, (x, y), dt)) = input {
            look.heading -= motion.x * MOUSE_TURN + stick_tilt(x) * STICK_TURN * dt;
            look.pitch -= motion.y * MOUSE_TURN - stick_tilt(y) * STICK_TURN * dt;
            look.pitch = look.pitch.clamp(-STEEPEST, STEEPEST);
        }
    })
}
