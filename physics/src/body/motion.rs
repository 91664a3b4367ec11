//! The attributes of where a body is and how it moves.

use nalgebra::{Isometry3, Point3, UnitQuaternion, Vector3};
use rapier3d::dynamics::{RigidBodyActivation, RigidBodyVelocity};
use tidewheel_frp::{Attr, ReadOnly, SignalExpr, World, observe};

use super::view::BodyView;
use crate::attribute::{read_only, writable};
use crate::axes::Axes;
use crate::check::{self, Checked};
use crate::convert::{raw_point, raw_vector, vector};
use crate::id::BodyId;
use crate::state::{BodyKind, WorkLists};

/// rapier lets a body sleep at up to this many times its threshold.
const SLEEP_SPEED: f32 = 2.0;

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
        Attr::new(
            self,
            "velocity",
            |world, id| Self::read(world, id, |body| vector(body.velocities().linvel)),
            |world, id, new| {
                let new = raw_vector(check::vector("velocity", new)?);
                id.write_velocities(world, |old| old.linvel = new)
            },
        )
    }

    /// The axis of its spin, as long as its rate in radians a second.
    ///
    /// No body turns more than π/4 in the shortest [`substep`](crate::Simulation::substep), which by
    /// default is 188 radians a second.
    #[track_caller]
    pub fn angular_velocity(self) -> Attr<Self, Vector3<f32>> {
        Attr::new(
            self,
            "angular_velocity",
            |world, id| Self::read(world, id, |body| vector(body.velocities().angvel)),
            |world, id, new| {
                let new = raw_vector(check::vector("angular_velocity", new)?);
                id.write_velocities(world, |old| old.angvel = new)
            },
        )
    }

    /// A signal of the velocity of whichever point of it is at `point`, in the world: for the drag
    /// on a float, or the damper of a wheel. It is zero once the body has ended.
    pub fn velocity_at<P: SignalExpr<Value = Point3<f32>>>(
        self,
        point: P,
    ) -> impl SignalExpr<Value = Vector3<f32>> + use<P> {
        let motion = observe(move |world| {
            Self::read(world, self, |body| {
                (body.velocities(), body.rigid.center_of_mass())
            })
        });
        (motion, point).map(|(motion, point)| {
            motion.map_or_else(Vector3::zeros, |(velocities, centre)| {
                vector(velocities.velocity_at_point(raw_point(point), centre))
            })
        })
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
                WorkLists::set_membership(
                    &mut body.physics.work_lists.limited,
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

    /// A dynamic body falls asleep after half a second in which no point of it has reached this
    /// speed, together with all that it touches. The default is 0.1, and at 0 it never does.
    #[track_caller]
    pub fn sleep_threshold(self) -> Attr<Self, f32> {
        writable!(
            self,
            "sleep_threshold",
            check::non_negative,
            |body| body.rigid.activation().normalized_linear_threshold.max(0.0) * SLEEP_SPEED,
            |body, speed| {
                *body.rigid().activation_mut() = match speed > 0.0 {
                    true => {
                        let mut state = RigidBodyActivation::active();
                        state.normalized_linear_threshold = speed / SLEEP_SPEED;
                        state
                    }
                    false => RigidBodyActivation::cannot_sleep(),
                };
            },
        )
    }

    /// Whether it has come to rest. A fixed body does not sleep.
    #[track_caller]
    pub fn asleep(self) -> ReadOnly<Self, bool> {
        read_only!(self, "asleep", |body| body.is_asleep())
    }

    fn write_velocities(
        self,
        world: &mut World,
        change: impl Fn(&mut RigidBodyVelocity<f32>),
    ) -> Checked {
        self.alter(world, |body| {
            // What a kinematic body is seen to do may be the result of a write to its pose.
            let old = match body.view().kind() {
                BodyKind::Kinematic => body.view().record.glide,
                _ => *body.view().rigid.vels(),
            };
            let mut new = old;
            change(&mut new);
            if new != old {
                body.accelerate(change);
                body.wake();
            }
            Ok(())
        })
    }
}
