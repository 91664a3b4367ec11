//! Forces, which last one tick.

use crate::state::{Load, Physics};

impl Physics {
    /// Hands this tick's forces to rapier, which would otherwise keep the last tick's.
    pub(super) fn apply_loads(&mut self) {
        let Self {
            rapier,
            bodies,
            work_lists,
            ..
        } = self;
        work_lists.loaded.retain(|&id| {
            let Some(rigid) = rapier.bodies.get(id.0) else {
                return false;
            };
            let record = &mut bodies[id.index()];
            let load = record.load.take().unwrap_or_default();
            let force = load.force + load.extra_force;
            let torque = load.torque + load.extra_torque;
            if rigid.user_force() != force || rigid.user_torque() != torque {
                let rigid = &mut rapier.bodies[id.0];
                rigid.reset_forces(false);
                rigid.reset_torques(false);
                rigid.add_force(force, false);
                rigid.add_torque(torque, false);
            }
            if load != Load::default() {
                record.load = Some(Load::default());
            }
            record.load.is_some()
        });
    }
}
