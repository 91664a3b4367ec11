//! What is remembered of a body besides what rapier holds.

use rapier3d::dynamics::{RigidBodyType, RigidBodyVelocity};
use rapier3d::geometry::ColliderHandle;
use rapier3d::math::{Pose, Vector};
use tidewheel_frp::Origin;

use crate::shape::Shape;

/// What moves a body.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum BodyKind {
    /// Gravity, forces, contacts and joints do.
    Dynamic,
    /// Nothing does, though it can be teleported.
    Fixed,
    /// Its pose or velocity is written. It pushes dynamic bodies, and nothing pushes back.
    Kinematic,
}

impl BodyKind {
    pub(crate) fn of(raw: RigidBodyType) -> Self {
        match raw {
            RigidBodyType::Dynamic => Self::Dynamic,
            RigidBodyType::Fixed => Self::Fixed,
            _ => Self::Kinematic,
        }
    }

    pub(crate) fn raw(self) -> RigidBodyType {
        match self {
            Self::Dynamic => RigidBodyType::Dynamic,
            Self::Fixed => RigidBodyType::Fixed,
            Self::Kinematic => RigidBodyType::KinematicPositionBased,
        }
    }
}

#[derive(Clone)]
pub(crate) struct BodyRecord {
    pub(crate) collider: ColliderHandle,
    pub(crate) shape: Shape,
    /// Of its shape: the least half-width of any part, which for a surface is 0.
    pub(crate) thickness: f32,
    /// How far its shape reaches from its origin.
    pub(crate) radius: f32,
    pub(crate) is_compound: bool,
    /// Where it was described.
    pub(crate) origin: Origin,
    /// As written. Without one, its density is 1.
    pub(crate) mass: Option<f32>,
    /// As written, in its own frame. Without one, that of its shape.
    pub(crate) centre_of_mass: Option<Vector>,
    pub(crate) speed_limit: f32,
    /// Where a kinematic body will be at the end of the coming tick.
    pub(crate) target: Option<Pose>,
    /// How a kinematic body moves in ticks that have no target.
    pub(crate) glide: RigidBodyVelocity<f32>,
    /// For the coming tick. Once written it stays `Some`, until rapier's copy has been zeroed.
    pub(crate) load: Option<Load>,
    pub(crate) teleports: u32,
    /// The tick before which it was made.
    pub(crate) born: u64,
    /// The last tick before which it changed in a way that voids what the solver knew of its
    /// contacts.
    pub(crate) disturbed: u64,
    /// The last tick before which one of its contacts began or ended in the solver.
    pub(crate) stirred: u64,
    /// The length of the last substep in which it was awake, and so got its contacts' impulses.
    pub(crate) solved_in: f32,
    /// How many signals want `contact_force`, which is kept up only for them.
    pub(crate) force_readers: u32,
    pub(crate) contact_force: f32,
}

#[derive(Clone, Copy, Default, PartialEq)]
pub(crate) struct Load {
    pub(crate) force: Vector,
    pub(crate) torque: Vector,
    /// The sums of those that add up.
    pub(crate) extra_force: Vector,
    pub(crate) extra_torque: Vector,
}
