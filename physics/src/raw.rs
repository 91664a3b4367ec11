//! The escape hatch to rapier, for what has no attribute.
//!
//! Unlike the rest of the crate, this module changes whenever rapier does. Nothing done through it
//! is checked. Do not step the world, or remove bodies, colliders or joints that a scope owns.

pub use rapier3d;
use rapier3d::dynamics::{ImpulseJointHandle, RigidBodyHandle};
use rapier3d::pipeline::PhysicsWorld;

use crate::id::{BodyId, JointId};
use crate::state::Physics;

/// rapier's world. Its gravity and time step are overwritten in every tick.
pub fn world(physics: &Physics) -> &PhysicsWorld {
    &physics.rapier
}

/// rapier's world, to change.
pub fn world_mut(physics: &mut Physics) -> &mut PhysicsWorld {
    &mut physics.rapier
}

/// rapier's handle of a body.
pub fn body(body: BodyId) -> RigidBodyHandle {
    body.0
}

/// rapier's handle of a joint.
pub fn joint(joint: JointId) -> ImpulseJointHandle {
    joint.0
}
