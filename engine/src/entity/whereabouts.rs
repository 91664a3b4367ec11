//! Asking after anything with a place, whatever its kind.

use nalgebra::{Isometry3, Point3};
use tidewheel_frp::{ReadOnly, World};
use tidewheel_physics::{BodyId, Contact, Hit};

use crate::scene::{NodeId, Place, Target};

impl Place {
    /// Where it is in the world, as the last tick left it.
    #[track_caller]
    pub fn world_pose(self) -> ReadOnly<Self, Isometry3<f32>> {
        ReadOnly::new(self, "world_pose", |world, place| match place.0 {
            Target::World => Some(Isometry3::identity()),
            Target::Body(body) => body.pose().get(world),
            Target::Pivot(pivot) => pivot.world_pose().get(world),
            Target::Node(model, index) => NodeId { model, index }.world_pose().get(world),
        })
    }

    /// The body that it is, if it is a body or a character.
    pub fn body(self) -> Option<BodyId> {
        match self.0 {
            Target::Body(body) => Some(body),
            _ => None,
        }
    }

    pub(super) fn position(self, world: &World) -> Option<Point3<f32>> {
        Some(self.world_pose().get(world)?.translation.vector.into())
    }

    pub(super) fn exists(self, world: &World) -> bool {
        match self.0 {
            Target::World => true,
            Target::Body(body) => body.pose().get(world).is_some(),
            Target::Pivot(pivot) | Target::Node(pivot, _) => pivot.visible().get(world).is_some(),
        }
    }
}

/// The other body.
impl From<Contact> for Place {
    fn from(contact: Contact) -> Self {
        contact.other.into()
    }
}

/// The body that was hit.
impl From<Hit> for Place {
    fn from(hit: Hit) -> Self {
        hit.body.into()
    }
}
