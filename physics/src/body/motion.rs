//! The attributes of where a body is and how it moves.

use nalgebra::{Isometry3, Point3, UnitQuaternion, Vector3};
use rapier3d::dynamics::{RigidBodyActivation, RigidBodyVelocity};
use tidewheel_frp::Attr;

use super::view::BodyView;
use crate::attribute::{read_only, writable};
use crate::axes::Axes;
use crate::check;
use crate::convert::{raw_vector, vector};
use crate::id::BodyId;
use crate::state::Rosters;

/// # Motion
impl BodyId {
    /// Its position and rotation together.
    ///
    /// A write teleports a dynamic or fixed body, and keeps its velocities. A kinematic body
    /// travels there during the tick, pushing what is in its way.
    #[track_caller]
    pub fn pose(self) -> Attr<Self, Isometry3<f32>> {
        writable!(
            self,
            "pose",
            check::pose,
            |body| body.destination(),
            |body, pose| body.send(pose)
        )
    }

    /// The translation of its [`pose`](Self::pose).
    #[track_caller]
    pub fn position(self) -> Attr<Self, Point3<f32>> {
        writable!(
            self,
            "position",
            check::point,
            |body| Point3::from(body.destination().translation.vector),
            |body, position| {
                let rotation = body.view().destination().rotation;
                body.send(Isometry3::from_parts(position.into(), rotation));
            },
        )
    }

    /// The rotation of its [`pose`](Self::pose).
    #[track_caller]
    pub fn rotation(self) -> Attr<Self, UnitQuaternion<f32>> {
        writable!(
            self,
            "rotation",
            check::rotation,
            |body| body.destination().rotation,
            |body, rotation| {
                let translation = body.view().destination().translation;
                body.send(Isometry3::from_parts(translation, rotation));
            },
        )
    }

    /// Its [`pose`](Self::pose), except that even a kinematic body jumps there.
    #[track_caller]
    pub fn teleport(self) -> Attr<Self, Isometry3<f32>> {
        Attr::new(
            self,
            "teleport",
            |world, id| id.pose().get(world),
            |world, id, pose| {
                // A body that has been sent elsewhere must be called back.
                let settled =
                    |body: BodyView<'_>| body.record.target.is_none().then(|| body.pose());
                let check = |_| check::pose("teleport", pose).map(Some);
                Self::write(world, id, Some(pose), settled, check, |body, pose| {
                    pose.into_iter().for_each(|pose| body.teleport(pose));
                })
            },
        )
    }

    /// The velocity of its centre of mass, in units a second.
    ///
    /// A kinematic body keeps to it in every tick in which its pose is not written. A fixed body
    /// ignores it.
    #[track_caller]
    pub fn velocity(self) -> Attr<Self, Vector3<f32>> {
        writable!(
            self,
            "velocity",
            check::vector,
            |body| vector(velocities(body).linvel),
            |body, velocity| body.accelerate(|old| old.linvel = raw_vector(velocity)),
        )
    }

    /// The axis of its spin, as long as its rate in radians a second.
    #[track_caller]
    pub fn angular_velocity(self) -> Attr<Self, Vector3<f32>> {
        writable!(
            self,
            "angular_velocity",
            check::vector,
            |body| vector(velocities(body).angvel),
            |body, velocity| body.accelerate(|old| old.angvel = raw_vector(velocity)),
        )
    }

    /// The speed to which a dynamic body is held after every substep. The default is infinity,
    /// though no body exceeds 400.
    #[track_caller]
    pub fn speed_limit(self) -> Attr<Self, f32> {
        writable!(
            self,
            "speed_limit",
            check::limit,
            |body| body.record.speed_limit,
            |body, limit| {
                body.record().speed_limit = limit;
                Rosters::enrol(
                    &mut body.physics.rosters.limited,
                    body.id,
                    limit.is_finite(),
                );
            },
        )
    }

    /// The ways in which a dynamic body cannot move. The default is none.
    #[track_caller]
    pub fn locked_axes(self) -> Attr<Self, Axes> {
        writable!(
            self,
            "locked_axes",
            check::any,
            |body| Axes::of(body.rigid.locked_axes()),
            |body, axes: Axes| {
                body.rigid().set_locked_axes(axes.raw(), true);
                body.accelerate(|_| ());
            },
        )
    }

    /// Whether its path is swept, so that it does not skip past moving bodies that lack this
    /// setting. Fixed bodies stop it in any case. The default is `false`.
    #[track_caller]
    pub fn ccd(self) -> Attr<Self, bool> {
        writable!(
            self,
            "ccd",
            check::any,
            |body| body.rigid.is_ccd_enabled(),
            |body, on| body.rigid().enable_ccd(on)
        )
    }

    /// It falls asleep after half a second below this speed, together with all that it touches.
    /// The default is 0.05, and at 0 it never does.
    #[track_caller]
    pub fn sleep_threshold(self) -> Attr<Self, f32> {
        writable!(
            self,
            "sleep_threshold",
            check::non_negative,
            |body| body.rigid.activation().normalized_linear_threshold.max(0.0),
            |body, speed| {
                *body.rigid().activation_mut() = match speed > 0.0 {
                    true => {
                        let mut state = RigidBodyActivation::active();
                        state.normalized_linear_threshold = speed;
                        state
                    }
                    false => RigidBodyActivation::cannot_sleep(),
                };
            },
        )
    }

    /// Whether it has come to rest. It can only be read.
    #[track_caller]
    pub fn asleep(self) -> Attr<Self, bool> {
        read_only!(self, "asleep", |body| body.is_asleep())
    }
}

/// As written, for a kinematic body that glides, and otherwise as simulated.
fn velocities(body: BodyView<'_>) -> RigidBodyVelocity<f32> {
    match body.record.glide.is_zero() {
        true => *body.rigid.vels(),
        false => body.record.glide,
    }
}
