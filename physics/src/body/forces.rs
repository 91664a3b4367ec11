//! The attributes that push a body.

use nalgebra::{Point3, Vector3};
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
    #[inline]
    fn load(&mut self) -> &mut Load {
        if self.record().load.is_none() {
            self.physics.rosters.loaded.push(self.id);
        }
        self.record().load.get_or_insert_default()
    }
}
