//! What must be checked after every substep, since a tick would be too late.

use crate::contact::solved_impulse;
use crate::state::Physics;

impl Physics {
    pub(super) fn limit_speeds(&mut self) {
        for &id in &self.rosters.limited {
            let Some(body) = self.body(id) else { continue };
            let (velocity, limit) = (body.rigid.linvel(), body.record.speed_limit);
            if body.rigid.is_dynamic() && velocity.length_squared() > limit * limit {
                self.rapier.bodies[id.0].set_linvel(velocity.clamp_length_max(limit), false);
            }
        }
    }

    pub(super) fn reset_gauges(&mut self) {
        for id in &self.rosters.gauged {
            self.bodies[id.index()].contact_force = 0.0;
        }
    }

    pub(super) fn read_gauges(&mut self) {
        for id in &self.rosters.gauged {
            let record = &mut self.bodies[id.index()];
            let pairs = self.rapier.contact_pairs_with(record.collider);
            record.contact_force += pairs.map(solved_impulse).sum::<f32>() / self.last_tick;
        }
    }
}
