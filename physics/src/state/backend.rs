//! rapier's world, made cloneable.

use std::ops::{Deref, DerefMut};

use rapier3d::geometry::ColliderHandle;
use rapier3d::math::Pose;
use rapier3d::pipeline::PhysicsWorld;

use crate::id::BodyId;

#[derive(Default)]
pub(crate) struct Backend(PhysicsWorld);

impl Backend {
    /// The body that a collider belongs to, unless it has ended.
    pub(crate) fn owner(&self, collider: ColliderHandle) -> Option<BodyId> {
        self.colliders.get(collider)?.parent().map(BodyId)
    }

    /// Keeps a body awake for the next `seconds`.
    ///
    /// Any change to a body makes rapier rebuild its solver's lists, so this acts only when due.
    pub(crate) fn keep_awake(&mut self, body: BodyId, seconds: f32) {
        let Some(rigid) = self.bodies.get(body.0) else {
            return;
        };
        let state = rigid.activation();
        if state.sleeping || state.time_since_can_sleep + 2.0 * seconds >= state.time_until_sleep {
            self.wake_up(body.0, true);
        }
    }

    /// Puts a body somewhere at once. Left to rapier, queries would see that only after a step.
    pub(crate) fn place(&mut self, body: BodyId, collider: ColliderHandle, pose: Pose) {
        self.bodies[body.0].set_position(pose, true);
        self.colliders[collider].set_position(pose);
        self.reindex(collider);
    }

    /// Shows a collider's present bounds to queries.
    pub(crate) fn reindex(&mut self, collider: ColliderHandle) {
        let PhysicsWorld {
            integration_parameters,
            broad_phase,
            colliders,
            bodies,
            ..
        } = &mut self.0;
        let bounds = colliders[collider].compute_broad_phase_aabb(integration_parameters, bodies);
        broad_phase.set_aabb(integration_parameters, collider, bounds);
    }

    /// Has a collider's contacts worked out afresh, and wakes what it touches.
    ///
    /// rapier reuses a resting contact, with its old friction and its old right to exist, until
    /// a shape changes.
    pub(crate) fn renew_contacts(&mut self, collider: ColliderHandle) {
        let collider = &mut self.colliders[collider];
        collider.set_shape(collider.shared_shape().clone());
    }
}

impl Clone for Backend {
    fn clone(&self) -> Self {
        Self(PhysicsWorld {
            gravity: self.gravity,
            integration_parameters: self.integration_parameters,
            islands: self.islands.clone(),
            broad_phase: self.broad_phase.clone(),
            narrow_phase: self.narrow_phase.clone(),
            bodies: self.bodies.clone(),
            colliders: self.colliders.clone(),
            impulse_joints: self.impulse_joints.clone(),
            multibody_joints: self.multibody_joints.clone(),
            soft_bodies: self.soft_bodies.clone(),
            ccd_solver: self.ccd_solver.clone(),
            // The pipelines hold only scratch space.
            physics_pipeline: Default::default(),
            collision_pipeline: Default::default(),
        })
    }
}

impl Deref for Backend {
    type Target = PhysicsWorld;

    fn deref(&self) -> &PhysicsWorld {
        &self.0
    }
}

impl DerefMut for Backend {
    fn deref_mut(&mut self) -> &mut PhysicsWorld {
        &mut self.0
    }
}
