//! Keeping joints closed at high speed.
//!
//! rapier keeps a fast body out of a wall by cutting its motion short, which leaves it behind the
//! bodies that it is joined to. So while a jointed body is fast it is *braced*: the solver looks
//! ahead for its contacts instead, and works harder on its joints.

use std::collections::BTreeSet;

use rapier3d::dynamics::{RigidBody, RigidBodyHandle};
use rapier3d::geometry::SolverFlags;
use rapier3d::pipeline::{ActiveHooks, PairFilterContext, PhysicsHooks};

use crate::id::BodyId;
use crate::state::Physics;

/// A body is fast if a point of it moves this far in a substep.
const FAST: f32 = 0.1;
const EXTRA_ITERATIONS: usize = 3;

/// Exempts braced bodies from having their motion cut short.
pub(super) struct Bracing;

impl PhysicsHooks for Bracing {
    fn filter_contact_pair(&self, pair: &PairFilterContext<'_>) -> Option<SolverFlags> {
        // rapier asks both when it finds contacts and when it sweeps. Only in a sweep does a
        // dynamic body have a next position that differs from its present one.
        let body = pair.rigid_body1.and_then(|body| pair.bodies.get(body));
        let swept = body.is_some_and(|body| {
            body.is_dynamic()
                && body.soft_ccd_prediction() > 0.0
                && body.next_position() != body.position()
        });
        (!swept).then(SolverFlags::default)
    }
}

impl Physics {
    pub(super) fn brace_fast_joints(&mut self) {
        let mut fast = BTreeSet::new();
        for (_, joint) in self.rapier.impulse_joints.iter() {
            let ends = [joint.body1(), joint.body2()];
            if joint.data.is_enabled()
                && ends
                    .iter()
                    .any(|&end| self.is_fast(&self.rapier.bodies[end]))
            {
                fast.extend(
                    ends.into_iter()
                        .filter(|&end| self.can_brace(end))
                        .map(BodyId),
                );
            }
        }
        let braced = std::mem::take(&mut self.rosters.braced);
        for &id in braced.symmetric_difference(&fast) {
            self.brace(id, fast.contains(&id));
        }
        self.rosters.braced = fast;
    }

    fn is_fast(&self, body: &RigidBody) -> bool {
        let speed =
            body.linvel().length() + body.angvel().length() * body.mass_properties().max_extent();
        speed * self.last_substep > FAST
    }

    /// A body that has asked for `ccd` keeps it.
    fn can_brace(&self, body: RigidBodyHandle) -> bool {
        let body = &self.rapier.bodies[body];
        body.is_dynamic() && !body.is_ccd_enabled()
    }

    fn brace(&mut self, id: BodyId, on: bool) {
        let reach = self.rapier.integration_parameters.max_linear_velocity() * self.last_substep;
        let Some(mut body) = self.edit(id) else {
            return;
        };

        let (reach, iterations, hooks) = match on {
            true => (reach, EXTRA_ITERATIONS, ActiveHooks::FILTER_CONTACT_PAIRS),
            false => (0.0, 0, ActiveHooks::empty()),
        };
        body.rigid().set_soft_ccd_prediction(reach);
        body.rigid().set_additional_pgs_iterations(iterations);
        body.collider().set_active_hooks(hooks);
    }
}
