//! The attributes that push a body.

use nalgebra::{Point3, Vector3};
use rapier3d::math::Vector;
use tidewheel_frp::Attr;

use super::editor::Editor;
use crate::attribute::writable;
use crate::check;
use crate::convert::{point, raw_point, raw_vector, vector};
use crate::id::BodyId;
use crate::state::Load;

/// # Forces
///
/// These are in the world's frame, and only dynamic bodies feel them.
impl BodyId {
    /// A force on its centre of mass, for the coming tick only. Drive it to keep it up.
    ///
    /// A later write replaces an earlier one. Where several causes push one body, give each
    /// [`extra_force`](Self::extra_force) or [`force_at`](Self::force_at) instead.
    #[track_caller]
    pub fn force(self) -> Attr<Self, Vector3<f32>> {
        writable!(
            self,
            "force",
            check::vector,
            |body| vector(body.record.load.unwrap_or_default().force),
            |body, force| body.load().force = raw_vector(force),
        )
    }

    /// A torque, for the coming tick only. Drive it to keep it up.
    #[track_caller]
    pub fn torque(self) -> Attr<Self, Vector3<f32>> {
        writable!(
            self,
            "torque",
            check::vector,
            |body| vector(body.record.load.unwrap_or_default().torque),
            |body, torque| body.load().torque = raw_vector(torque),
        )
    }

    /// A force on its centre of mass for the coming tick, on top of [`force`](Self::force). Writes
    /// add up, so wind and thrust can each drive it without knowing of the other. It reads as zero.
    #[track_caller]
    pub fn extra_force(self) -> Attr<Self, Vector3<f32>> {
        writable!(
            self,
            "extra_force",
            check::vector,
            |_| Vector3::zeros(),
            |body, force| body.load().extra_force += raw_vector(force),
        )
    }

    /// A torque that adds up, as [`extra_force`](Self::extra_force) does.
    #[track_caller]
    pub fn extra_torque(self) -> Attr<Self, Vector3<f32>> {
        writable!(
            self,
            "extra_torque",
            check::vector,
            |_| Vector3::zeros(),
            |body, torque| body.load().extra_torque += raw_vector(torque),
        )
    }

    /// An [`extra_force`](Self::extra_force), and the point in the world at which it acts: for a
    /// thruster, a float or a wheel. Off the centre of mass it turns the body too.
    ///
    /// ```
    /// # use tidewheel_frp::prelude::*;
    /// # use tidewheel_physics::prelude::*;
    /// let mut network = Network::new();
    /// let raft = network.step_with(|g| {
    ///     let raft = g.make(Body::dynamic(Shape::cuboid(2.0, 0.1, 1.0)).mass(2.0), attrs![]);
    ///     for end in [-2.0, 2.0] {
    ///         let lift = raft.pose().map(move |pose| (Vector3::y() * 10.0, pose * Point3::new(end, 0.0, 0.0)));
    ///         g.set(raft, attrs![force_at :< lift]);
    ///     }
    ///     raft
    /// })?;
    /// tidewheel_physics::step(network.world_mut());
    /// assert!(network.sample(raft.velocity())?.norm() < 1e-4);
    /// # Ok::<(), tidewheel_frp::Error>(())
    /// ```
    #[track_caller]
    pub fn force_at(self) -> Attr<Self, (Vector3<f32>, Point3<f32>)> {
        Attr::new(
            self,
            "force_at",
            |world, id| Some((Vector3::zeros(), id.world_center_of_mass().get(world)?)),
            |world, id, (force, at)| {
                id.alter(world, |body| {
                    let force = raw_vector(check::vector("force_at", force)?);
                    let at = raw_point(check::point("force_at", at)?);
                    if force != Vector::ZERO {
                        body.push_at(force, at);
                        body.wake();
                    }
                    Ok(())
                })
            },
        )
    }

    /// A kick to its centre of mass. Each write acts at once, so they add up, and it reads as zero.
    #[track_caller]
    pub fn impulse(self) -> Attr<Self, Vector3<f32>> {
        writable!(
            self,
            "impulse",
            check::vector,
            |_| Vector3::zeros(),
            |body, impulse| body.rigid().apply_impulse(raw_vector(impulse), true),
        )
    }

    /// An [`impulse`](Self::impulse) that sets it spinning.
    #[track_caller]
    pub fn angular_impulse(self) -> Attr<Self, Vector3<f32>> {
        writable!(
            self,
            "angular_impulse",
            check::vector,
            |_| Vector3::zeros(),
            |body, impulse| body.rigid().apply_torque_impulse(raw_vector(impulse), true),
        )
    }

    /// An [`impulse`](Self::impulse), and the point at which it strikes.
    #[track_caller]
    pub fn impulse_at(self) -> Attr<Self, (Vector3<f32>, Point3<f32>)> {
        writable!(
            self,
            "impulse_at",
            |name, (impulse, at)| Ok((check::vector(name, impulse)?, check::point(name, at)?)),
            |body| (Vector3::zeros(), point(body.rigid.center_of_mass())),
            |body, (impulse, at)| {
                body.rigid()
                    .apply_impulse_at_point(raw_vector(impulse), raw_point(at), true);
            },
        )
    }
}

impl Editor<'_> {
    pub(crate) fn push_at(&mut self, force: Vector, at: Vector) {
        let arm = at - self.view().rigid.center_of_mass();
        let load = self.load();
        load.extra_force += force;
        load.extra_torque += arm.cross(force);
    }

    #[inline]
    fn load(&mut self) -> &mut Load {
        if self.record().load.is_none() {
            self.physics.work_lists.loaded.push(self.id);
        }
        self.record().load.get_or_insert_default()
    }
}
