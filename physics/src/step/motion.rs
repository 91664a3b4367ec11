//! A body's motion through one substep.

use rapier3d::math::{Pose, Vector};
use rapier3d::parry::shape::ShapeType;

use crate::body::BodyView;
use crate::id::BodyId;

/// No substep should carry a body into a blow by more than this, however thick it is.
const LONGEST_SAFE_TRAVEL: f32 = 0.2;

/// How a body that may move began a substep.
#[derive(Clone, Copy)]
pub(super) struct Start {
    pub(super) body: BodyId,
    pub(super) pose: Pose,
    pub(super) centre_of_mass: Vector,
    pub(super) velocity: Vector,
}

impl Start {
    pub(super) fn of(body: BodyView<'_>) -> Self {
        Self {
            body: body.id,
            pose: *body.rigid.position(),
            centre_of_mass: body.rigid.center_of_mass(),
            velocity: body.rigid.linvel(),
        }
    }

    /// How far its centre of mass has gone since.
    pub(super) fn travel(&self, body: BodyView<'_>) -> Vector {
        body.rigid.center_of_mass() - self.centre_of_mass
    }
}

impl BodyView<'_> {
    /// How far it can go in a substep and still meet, near its surface, whatever is in its way.
    pub(super) fn safe_travel(self) -> f32 {
        (self.record.thickness / 2.0).min(LONGEST_SAFE_TRAVEL)
    }

    /// rapier sweeps it in a substep in which it goes about this far, or farther.
    pub(super) fn swept_travel(self) -> f32 {
        0.4 * self.record.thickness
    }

    /// Whether it rolls on a rim.
    pub(super) fn is_wheel(self) -> bool {
        let kind = self.collider().shape().shape_type();
        matches!(kind, ShapeType::Cylinder | ShapeType::Cone)
    }

    /// What gravity and forces do to a dynamic body that touches nothing.
    pub(super) fn acceleration(self) -> Vector {
        let weight = self.physics.rapier.gravity * self.rigid.gravity_scale() * self.rigid.mass();
        (weight + self.rigid.user_force()) * self.rigid.mass_properties().effective_inv_mass
    }
}
