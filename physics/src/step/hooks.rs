//! Where we overrule rapier's contacts during a substep.

use rapier3d::dynamics::RigidBody;
use rapier3d::geometry::{ColliderHandle, SolverFlags};
use rapier3d::pipeline::{
    ActiveHooks, ContactModificationContext, PairFilterContext, PhysicsHooks,
};

use super::seams::Seam;
use crate::contact::Events;
use crate::state::Physics;

#[derive(Default)]
pub(super) struct Hooks {
    pub(super) seams: Vec<Seam>,
    /// Jointed bodies that must not be swept.
    pub(super) spared: Vec<ColliderHandle>,
    /// Characters, each with the dynamic body that it stands on, and so must not hold down.
    pub(super) riders: Vec<[ColliderHandle; 2]>,
}

impl Hooks {
    fn seams_of(&self, body: ColliderHandle, ground: ColliderHandle) -> &[Seam] {
        let pair = order(body, ground);
        let key = |seam: &Seam| order(seam.body, seam.ground);
        let rest = &self.seams[self.seams.partition_point(|seam| key(seam) < pair)..];
        &rest[..rest.partition_point(|seam| key(seam) == pair)]
    }
}

fn order(a: ColliderHandle, b: ColliderHandle) -> [(u32, u32); 2] {
    [a.into_raw_parts(), b.into_raw_parts()]
}

impl PhysicsHooks for Hooks {
    fn filter_contact_pair(&self, pair: &PairFilterContext<'_>) -> Option<SolverFlags> {
        let [a, b] = [pair.collider1, pair.collider2];
        let is_ridden = self.riders.iter().any(|it| *it == [a, b] || *it == [b, a]);
        // rapier asks both when it finds contacts and when it sweeps. Only in a sweep does a
        // dynamic body have a next position that differs from its present one.
        let swept = pair.rigid_body1.and_then(|body| pair.bodies.get(body));
        let swept = swept.filter(|it| it.is_dynamic() && it.next_position() != it.position());
        let is_clear = || self.seams_of(a, b).iter().any(|seam| seam.is_clear);
        let is_spared = |it: &RigidBody| it.soft_ccd_prediction() > 0.0 && !it.is_ccd_enabled();
        let is_exempt = swept.is_some_and(|body| is_spared(body) || is_clear());
        (!is_ridden && !is_exempt).then(SolverFlags::default)
    }

    fn modify_solver_contacts(&self, pair: &mut ContactModificationContext<'_>) {
        let [a, b] = [pair.collider1, pair.collider2];
        if let Some(manifold) = pair.rigid_mut() {
            for seam in self.seams_of(a, b).iter().chain(self.seams_of(b, a)) {
                seam.mend(manifold, a);
            }
        }
    }
}

impl Physics {
    /// Runs a step of rapier's. A collider asks for hooks only while it needs them, since rapier
    /// then finds all of its contacts afresh.
    pub(super) fn step_rapier(&mut self, hooks: &mut Hooks, events: &Events) {
        hooks.seams.sort_by_key(|it| order(it.body, it.ground));
        let both = ActiveHooks::FILTER_CONTACT_PAIRS | ActiveHooks::MODIFY_SOLVER_CONTACTS;
        let gliders = hooks.seams.iter().map(|seam| seam.body);
        let riders = hooks.riders.iter().map(|[rider, _]| *rider);
        let mut earlier = Vec::new();
        for handle in gliders.chain(riders).chain(hooks.spared.drain(..)) {
            let had = self.rapier.colliders[handle].active_hooks();
            if had != both {
                self.rapier.colliders[handle].set_active_hooks(both);
                earlier.push((handle, had));
            }
        }
        self.rapier.step_with_events(hooks, events);
        for (handle, had) in earlier {
            self.rapier.colliders[handle].set_active_hooks(had);
        }
        hooks.seams.clear();
    }
}
