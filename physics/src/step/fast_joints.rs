//! Keeping joints closed at high speed.
//!
//! rapier keeps a fast body out of a wall by cutting its motion short, which leaves it behind the
//! bodies that it is joined to. So while a jointed body is fast it is *braced*: the solver looks
//! ahead for its contacts instead, and works harder on its joints.

use std::collections::BTreeSet;

use rapier3d::dynamics::{RigidBody, RigidBodyHandle};
use rapier3d::pipeline::ActiveHooks;

use super::pace::Pace;
use crate::body::BodyView;
use crate::id::BodyId;
use crate::state::Physics;

/// A body is fast if a point of it moves this far in the shortest substep.
const FAST: f32 = 0.1;
const EXTRA_ITERATIONS: usize = 3;

impl BodyView<'_> {
    /// Whether the solver finds the contacts that its velocity is taking it to.
    pub(super) fn looks_ahead(self) -> bool {
        self.rigid.soft_ccd_prediction() > 0.0
    }

    /// Whether rapier would cut it short in the coming substep, though it looks ahead.
    pub(super) fn would_be_clamped(self) -> bool {
        let reach = || top_speed(self.rigid) * self.physics.last_substep;
        self.looks_ahead() && !self.rigid.is_ccd_enabled() && reach() > self.swept_travel()
    }
}

impl Physics {
    pub(super) fn brace_fast_joints(&mut self, pace: Pace) {
        if self.rapier.impulse_joints.is_empty() && self.work_lists.braced.is_empty() {
            return;
        }
        let bodies = &self.rapier.bodies;
        let is_fast = |body: &RigidBody| top_speed(body) * pace.shortest_substep() > FAST;
        let disturbed = self.work_lists.disturbed.iter().map(|id| id.0);
        let moving = self.rapier.islands.active_bodies().chain(disturbed);
        let mut fast = BTreeSet::new();
        for body in moving.filter(|&it| bodies.get(it).is_some_and(is_fast)) {
            for (a, b, ..) in self.rapier.impulse_joints.attached_enabled_joints(body) {
                let ends = [a, b].into_iter().filter(|&end| self.can_brace(end));
                fast.extend(ends.map(BodyId));
            }
        }
        let braced = std::mem::take(&mut self.work_lists.braced);
        for &id in braced.symmetric_difference(&fast) {
            self.brace(id, fast.contains(&id), pace);
        }
        self.work_lists.braced = fast;
    }

    /// A body that has asked for `ccd` keeps it.
    fn can_brace(&self, body: RigidBodyHandle) -> bool {
        let body = &self.rapier.bodies[body];
        body.is_dynamic() && !body.is_ccd_enabled()
    }

    fn brace(&mut self, id: BodyId, on: bool, pace: Pace) {
        let speed_limit = self.rapier.integration_parameters.max_linear_velocity();
        let Some(mut body) = self.edit(id) else {
            return;
        };
        let (reach, iterations, hooks) = match on {
            true => (
                speed_limit * pace.shortest_substep(),
                EXTRA_ITERATIONS,
                ActiveHooks::FILTER_CONTACT_PAIRS,
            ),
            false => (0.0, 0, ActiveHooks::empty()),
        };
        // Where substeps are few, every jointed body looks ahead all the time.
        if !pace.is_adaptive {
            body.rigid().set_soft_ccd_prediction(reach);
        }
        body.rigid().set_additional_pgs_iterations(iterations);
        body.collider().set_active_hooks(hooks);
    }
}

/// That of its fastest point.
fn top_speed(body: &RigidBody) -> f32 {
    body.linvel().length() + body.angvel().length() * body.mass_properties().max_extent()
}
