//! rapier's world, made cloneable.

use std::ops::{Deref, DerefMut};

use rapier3d::geometry::{Aabb, ColliderHandle};
use rapier3d::math::Pose;
use rapier3d::parry::bounding_volume::BoundingVolume;
use rapier3d::parry::partitioning::Bvh;
use rapier3d::pipeline::PhysicsWorld;

use crate::id::BodyId;

/// How far ground can move before it is filed anew.
const LEEWAY: f32 = 0.05;

#[derive(Default)]
pub(crate) struct Backend {
    world: PhysicsWorld,
    /// What can be *ground*, with seams between its parts: compounds, and bodies that are not
    /// dynamic. A search here does not wade through a pile.
    grounds: Bvh,
}

impl Backend {
    /// The body that a collider belongs to, unless it has ended.
    pub(crate) fn owner(&self, collider: ColliderHandle) -> Option<BodyId> {
        self.colliders.get(collider)?.parent().map(BodyId)
    }

    /// The bodies whose bounds may meet `region`.
    pub(crate) fn bodies_near(&self, region: Aabb) -> impl Iterator<Item = BodyId> {
        let found = self.intersect_aabb_conservative(region, Default::default());
        found.filter_map(|(_, collider)| collider.parent().map(BodyId))
    }

    /// Those of them that can be ground.
    pub(crate) fn grounds_near(&self, region: Aabb) -> impl Iterator<Item = BodyId> {
        let found = self
            .grounds
            .leaves(move |node| node.aabb().intersects(&region));
        found.filter_map(|key| self.colliders.get_unknown_gen(key)?.0.parent().map(BodyId))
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

    /// Corrects the pose that the solver has just given a body, which may still fall asleep.
    pub(crate) fn nudge(&mut self, body: BodyId, collider: ColliderHandle, pose: Pose) {
        self.bodies[body.0].set_position(pose, false);
        self.colliders[collider].set_position(pose);
    }

    /// Shows a collider's present bounds to queries.
    pub(crate) fn reindex(&mut self, collider: ColliderHandle) {
        let PhysicsWorld {
            integration_parameters,
            broad_phase,
            colliders,
            bodies,
            ..
        } = &mut self.world;
        let bounds = colliders[collider].compute_broad_phase_aabb(integration_parameters, bodies);
        broad_phase.set_aabb(integration_parameters, collider, bounds);
        self.update_ground_index(collider);
    }

    /// Shows a collider's present bounds to [`grounds_near`](Self::grounds_near), or takes it out
    /// if it cannot be ground or has ended.
    pub(crate) fn update_ground_index(&mut self, handle: ColliderHandle) {
        let key = handle.into_raw_parts().0;
        let ground = self.world.colliders.get(handle).filter(|collider| {
            let body = collider.parent().and_then(|body| self.bodies.get(body));
            let is_dynamic = body.is_some_and(|body| body.is_dynamic());
            !collider.is_sensor() && (!is_dynamic || collider.shape().as_compound().is_some())
        });
        match ground.map(|collider| collider.compute_aabb()) {
            Some(bounds) => {
                self.grounds
                    .reinsert_or_update_with_change_detection(bounds, key, LEEWAY);
            }
            None => self.grounds.remove(key),
        }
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
        let world = PhysicsWorld {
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
        };
        let grounds = self.grounds.clone();
        Self { world, grounds }
    }
}

impl Deref for Backend {
    type Target = PhysicsWorld;

    fn deref(&self) -> &PhysicsWorld {
        &self.world
    }
}

impl DerefMut for Backend {
    fn deref_mut(&mut self) -> &mut PhysicsWorld {
        &mut self.world
    }
}
