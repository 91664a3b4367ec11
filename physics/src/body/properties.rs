//! The attributes of what a body is.

use nalgebra::Point3;
use tidewheel_frp::expr::Observe;
use tidewheel_frp::{Attr, ReadOnly, World, observe};

use crate::attribute::{read_only, writable};
use crate::check;
use crate::convert::{point, raw_point};
use crate::groups::Groups;
use crate::id::BodyId;
use crate::shape::Shape;
use crate::state::{BodyKind, WorkLists};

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

    /// The point about which it balances and spins, in its own frame. Lower it to keep a car or a
    /// boat upright.
    ///
    /// Until it is written it is the centre of the shape; after that it outlasts a new shape. How
    /// hard the body is to spin stays as its shape and its mass say.
    ///
    /// ```
    /// # use tidewheel_frp::prelude::*;
    /// # use tidewheel_physics::prelude::*;
    /// Network::new().step_with(|g| {
    ///     let toy = Body::dynamic(Shape::ball(1.0)).at(0.0, 5.0, 0.0);
    ///     let toy = g.make(toy, attrs![center_of_mass := Point3::new(0.0, -0.5, 0.0)]);
    ///     assert_eq!(g.get(toy.world_center_of_mass()).y, 4.5);
    /// })?;
    /// # Ok::<(), tidewheel_frp::Error>(())
    /// ```
    #[track_caller]
    pub fn center_of_mass(self) -> Attr<Self, Point3<f32>> {
        Attr::new(
            self,
            "center_of_mass",
            |world, id| Self::read(world, id, |body| point(body.local_centre_of_mass())),
            |world, id, centre| {
                id.alter(world, |body| {
                    let centre = raw_point(check::point("center_of_mass", centre)?);
                    let has_moved = centre != body.view().local_centre_of_mass();
                    body.record().centre_of_mass = Some(centre);
                    if has_moved {
                        body.weigh();
                        body.renew_contacts();
                        body.wake();
                    }
                    Ok(())
                })
            },
        )
    }

    /// Where its [`center_of_mass`](Self::center_of_mass) is now.
    #[track_caller]
    pub fn world_center_of_mass(self) -> ReadOnly<Self, Point3<f32>> {
        read_only!(self, "world_center_of_mass", |body| point(
            *body.rigid.position() * body.local_centre_of_mass()
        ))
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
                WorkLists::set_membership(
                    &mut body.physics.work_lists.bouncy,
                    body.id,
                    restitution > 0.0,
                );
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
