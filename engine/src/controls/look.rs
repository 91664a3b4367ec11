//! Looking around with the mouse, and the cameras that follow a body.

use nalgebra::{Isometry3, Point3, UnitQuaternion, Vector3};
use tidewheel_frp::{Signal, SignalExpr, SignalGen, World, attrs};
use tidewheel_physics::{BodyId, BodyKind, CastFilter, Ray, cast_ray};

use crate::event::{Pad, PadAxis};
use crate::input::{Mouse, stick_tilt};
use crate::scene::Staging;

/// Radians for each pixel that the mouse moves.
const MOUSE_TURN: f32 = 0.0025;
/// Radians a second for a stick at full tilt.
const STICK_TURN: f32 = 2.5;
/// How far up or down one can look, in radians.
const STEEPEST: f32 = 1.45;
/// How far a following camera stays in front of a wall.
const CLEARANCE: f32 = 0.3;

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

/// The world's resource that names the last step in which the game wanted the pointer.
#[derive(Clone)]
struct Captured(u64);

/// Whether the latest tick wanted the pointer hidden and held.
pub(crate) fn wants_pointer(world: &World) -> bool {
    world
        .get::<Captured>()
        .is_some_and(|captured| captured.0 + 1 == world.step_number())
}

#[track_caller]
pub(super) fn look(
    g: &SignalGen<'_>,
    start: Look,
    active: impl SignalExpr<Value = bool>,
) -> Signal<Look> {
    let active = g.effectful(active, |world, active| {
        if active {
            world.insert(Captured(world.step_number()));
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

/// Puts the camera at `offset` from a body: up from its origin, and right and back as one looks.
#[track_caller]
pub(super) fn follow(
    g: &SignalGen<'_>,
    body: BodyId,
    look: impl SignalExpr<Value = Look>,
    offset: Vector3<f32>,
) {
    let pose = g.query(
        (body.position().optional(), look),
        move |world, (position, look)| {
            let pivot = position? + Vector3::y() * offset.y;
            let arm = look.rotation() * Vector3::new(offset.x, 0.0, offset.z);
            let eye = unobstructed(world, body, pivot, arm);
            Some(Isometry3::from_parts(eye.into(), look.rotation()))
        },
    );
    // The camera cuts to the body, instead of flying in from wherever it was.
    let first = g.snapshot(pose).unwrap_or_default();
    g.set(g.camera(), attrs![teleport := first, pose :< pose]);
}

/// The end of `arm` from `pivot`, or a place short of the first scenery along it.
fn unobstructed(world: &World, body: BodyId, pivot: Point3<f32>, arm: Vector3<f32>) -> Point3<f32> {
    let ray = Ray::new(pivot, arm);
    let reach = arm.norm() + CLEARANCE;
    let hit = cast_ray(world, ray, &CastFilter::solid().without(body).within(reach));
    match hit.filter(|hit| hit.body.kind().get(world) != Some(BodyKind::Dynamic)) {
        Some(wall) => ray.at((wall.distance - CLEARANCE).max(0.0)),
        None => pivot + arm,
    }
}
