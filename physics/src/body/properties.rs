//! The attributes of what a body is.

use tidewheel_frp::expr::Observe;
use tidewheel_frp::{Attr, World, observe};

use crate::attribute::writable;
use crate::check;
use crate::groups::Groups;
use crate::id::BodyId;
use crate::shape::Shape;
use crate::state::BodyKind;

/// # Properties
impl BodyId {
    /// A signal that is true until the body has ended.
    pub fn exists(self) -> Observe<impl Fn(&World) -> bool + Copy> {
        observe(move |world| Self::read(world, self, |_| ()).is_some())
    }

    /// What moves it. A body that becomes dynamic keeps the velocity that it had.
    #[track_caller]
    pub fn kind(self) -> Attr<Self, BodyKind> {
        Attr::new(
            self,
            "kind",
            |world, id| Self::read(world, id, |body| body.kind()),
            |world, id, kind| {
                id.alter(world, |body| match body.view().kind() == kind {
                    true => Ok(()),
                    false => body.convert(kind),
                })
            },
        )
    }

    /// Its shape.
    #[track_caller]
    pub fn shape(self) -> Attr<Self, Shape> {
        Attr::new(
            self,
            "shape",
            |world, id| Self::read(world, id, |body| body.shape().clone()),
            |world, id, shape| {
                id.alter(world, |body| match *body.view().shape() == shape {
                    true => Ok(()),
                    false => body.reshape(shape),
                })
            },
        )
    }

    /// Whether other bodies pass through it. It still [`touches`](Self::touches) them.
    #[track_caller]
    pub fn sensor(self) -> Attr<Self, bool> {
        writable!(
            self,
            "sensor",
            check::any,
            |body| body.is_sensor(),
            |body, sensor| body.set_sensor(sensor)
        )
    }

    /// Its mass. Until it is written, that of a dynamic body or a character is its volume, and any
    /// other's is 0.
    #[track_caller]
    pub fn mass(self) -> Attr<Self, f32> {
        Attr::new(
            self,
            "mass",
            |world, id| Self::read(world, id, |body| body.mass()),
            |world, id, mass| {
                id.alter(world, |body| {
                    if mass != body.view().mass() {
                        body.record().mass = Some(check::mass("mass", mass)?);
                        body.weigh();
                        body.wake();
                    } else if mass > 0.0 {
                        // Even the natural mass, once written, outlasts a new shape.
                        body.record().mass = Some(mass);
                    }
                    Ok(())
                })
            },
        )
    }

    /// How much it resists sliding. Two bodies use the geometric mean of theirs. The default is
    /// 0.5.
    #[track_caller]
    pub fn friction(self) -> Attr<Self, f32> {
        writable!(
            self,
            "friction",
            check::non_negative,
            |body| body.collider().friction(),
            |body, friction| {
                body.collider().set_friction(friction);
                body.renew_contacts();
            },
        )
    }

    /// The share of its speed that it keeps in a bounce. Two bodies use the greater of theirs.
    /// The default is 0.
    #[track_caller]
    pub fn restitution(self) -> Attr<Self, f32> {
        writable!(
            self,
            "restitution",
            check::non_negative,
            |body| body.collider().restitution(),
            |body, restitution| {
                body.collider().set_restitution(restitution);
                body.renew_contacts();
            },
        )
    }

    /// The rate, per second, at which it loses velocity. The default is 0.
    #[track_caller]
    pub fn linear_damping(self) -> Attr<Self, f32> {
        writable!(
            self,
            "linear_damping",
            check::non_negative,
            |body| body.rigid.linear_damping(),
            |body, rate| body.rigid().set_linear_damping(rate),
        )
    }

    /// The rate, per second, at which it loses spin. The default is 0.
    #[track_caller]
    pub fn angular_damping(self) -> Attr<Self, f32> {
        writable!(
            self,
            "angular_damping",
            check::non_negative,
            |body| body.rigid.angular_damping(),
            |body, rate| body.rigid().set_angular_damping(rate),
        )
    }

    /// How much gravity it feels. The default is 1.
    #[track_caller]
    pub fn gravity_scale(self) -> Attr<Self, f32> {
        writable!(
            self,
            "gravity_scale",
            check::number,
            |body| body.rigid.gravity_scale(),
            |body, scale| body.rigid().set_gravity_scale(scale, false),
        )
    }

    /// Which bodies it collides with and touches. The default is all.
    #[track_caller]
    pub fn groups(self) -> Attr<Self, Groups> {
        writable!(
            self,
            "groups",
            check::any,
            |body| Groups::of(body.collider().collision_groups()),
            |body, groups: Groups| {
                body.collider().set_collision_groups(groups.raw());
                body.disturb();
            },
        )
    }
}
