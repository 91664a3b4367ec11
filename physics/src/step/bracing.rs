//! Keeping joints closed at high speed.
//!
//! rapier keeps a fast body out of a wall by cutting its motion short, which leaves it behind the
//! bodies that it is joined to. So while a jointed body is fast it is *braced*: the solver looks
//! ahead for its contacts instead, and if it is very fast works harder on its joints.

use std::collections::BTreeMap;

use rapier3d::pipeline::ActiveHooks;

use super::pace::Pace;
use crate::body::BodyView;
use crate::id::BodyId;
use crate::state::{Brace, Physics};

/// A body is fast if a point of it moves this far in a substep.
const FAST: f32 = 0.1;
const EXTRA_ITERATIONS: usize = 3;

impl BodyView<'_> {
    pub(super) fn is_braced(self) -> bool {
        self.rigid.soft_ccd_prediction() > 0.0
    }

    fn brace_needed(self, pace: Pace) -> Option<Brace> {
        let body = self.rigid;
        let speed =
            body.linvel().length() + body.angvel().length() * body.mass_properties().max_extent();
        if speed * pace.shortest_substep() > FAST {
            return Some(Brace::Firm);
        }
        let is_brisk = speed * pace.stride > self.safe_travel().min(FAST);
        (pace.is_adaptive && body.is_dynamic() && is_brisk).then_some(Brace::Light)
    }
}

impl Physics {
    pub(super) fn brace_fast_joints(&mut self, pace: Pace) {
        let mut fast = BTreeMap::new();
        for (_, joint) in self.rapier.impulse_joints.iter() {
            let ends = [joint.body1(), joint.body2()].map(|end| self.body(BodyId(end)));
            let ends = ends.into_iter().flatten();
            let needed = ends.clone().filter_map(|end| end.brace_needed(pace)).max();
            let Some(needed) = needed.filter(|_| joint.data.is_enabled()) else {
                continue;
            };
            // A body that has asked for `ccd` keeps it.
            for end in ends.filter(|end| end.rigid.is_dynamic() && !end.rigid.is_ccd_enabled()) {
                let brace = fast.entry(end.id).or_insert(needed);
                *brace = needed.max(*brace);
            }
        }
        let braced = std::mem::take(&mut self.rosters.braced);
        let all = braced.keys().chain(fast.keys());
        let mut changed: Vec<_> = all.filter(|id| braced.get(id) != fast.get(id)).collect();
        changed.sort_unstable();
        for &id in changed {
            self.brace(id, fast.get(&id).copied(), pace);
        }
        self.rosters.braced = fast;
    }

    fn brace(&mut self, id: BodyId, brace: Option<Brace>, pace: Pace) {
        let longest_substep = match pace.is_adaptive {
            true => pace.stride,
            false => pace.shortest_substep(),
        };
        let reach = self.rapier.integration_parameters.max_linear_velocity() * longest_substep;
        let Some(mut body) = self.edit(id) else {
            return;
        };
        let (reach, iterations, hooks) = match brace {
            Some(Brace::Firm) => (reach, EXTRA_ITERATIONS, ActiveHooks::FILTER_CONTACT_PAIRS),
            Some(Brace::Light) => (reach, 0, ActiveHooks::FILTER_CONTACT_PAIRS),
            None => (0.0, 0, ActiveHooks::empty()),
        };
        body.rigid().set_soft_ccd_prediction(reach);
        body.rigid().set_additional_pgs_iterations(iterations);
        body.collider().set_active_hooks(hooks);
    }
}
