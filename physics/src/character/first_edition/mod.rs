//! How characters move under [`Edition::First`](crate::Edition::First).
//!
//! Recordings hold the results bit for bit, so nothing here may change, not even a fault.

mod walker;

use rapier3d::dynamics::RigidBodySet;
use rapier3d::geometry::{Collider, ColliderHandle};
use rapier3d::pipeline::QueryFilter;

use crate::contact::may_touch;
use crate::id::BodyId;
use crate::state::{BodyKind, CharacterRecord, Impact, Physics};
use walker::{Walker, controller};

impl Physics {
    pub(crate) fn move_first_edition_characters(&mut self) {
        for (id, record) in self.characters.clone() {
            self.move_first_edition_character(id, record, self.last_tick);
        }
    }

    fn move_first_edition_character(&mut self, id: BodyId, record: CharacterRecord, seconds: f32) {
        let Some(body) = self
            .body(id)
            .filter(|body| body.kind() == BodyKind::Kinematic)
        else {
            return;
        };
        let is_obstacle = |collider: ColliderHandle, _: &Collider| {
            let other = self
                .rapier
                .owner(collider)
                .and_then(|other| self.body(other));
            other.is_some_and(|other| !other.is_sensor() && may_touch(body, other))
        };
        let mut obstacles = self
            .rapier
            .query_pipeline_with_filter(QueryFilter::new().predicate(&is_obstacle));
        // Given the bodies, rapier adds a platform's motion too, though only in some ticks.
        let no_bodies = RigidBodySet::new();
        obstacles.bodies = &no_bodies;

        let pose = *body.rigid.position();
        let mut walker = Walker {
            body,
            record,
            obstacles,
            seconds,
            pose,
            bumps: Vec::new(),
        };
        let floor = walker.advance();
        let Walker {
            record,
            pose,
            bumps,
            ..
        } = walker;

        let collider = body.record.collider;
        let shape = body.collider().shared_shape().clone();
        let mass = body.rigid.mass();
        if pose != *body.rigid.position() {
            self.rapier.place(id, collider, pose);
        }
        self.characters.insert(id, record);
        // It stops short of what it meets, so the solver knows nothing of these.
        for (other, hit) in bumps
            .iter()
            .map(|bump| (bump.handle, bump.hit))
            .chain(floor)
        {
            if let Some(other) = self.rapier.owner(other) {
                self.contact_log.note(
                    id,
                    other,
                    Impact {
                        point: hit.witness1,
                        normal: hit.normal1,
                        impulse: 0.0,
                    },
                );
            }
        }

        let rapier = &mut *self.rapier;
        let groups = rapier.colliders[collider].collision_groups();
        let mut pushed = rapier.broad_phase.as_query_pipeline_mut(
            rapier.narrow_phase.query_dispatcher(),
            &mut rapier.bodies,
            &mut rapier.colliders,
            QueryFilter::only_dynamic().exclude_sensors().groups(groups),
        );
        controller(&record).solve_character_collision_impulses(
            seconds,
            &mut pushed,
            &*shape,
            mass,
            &bumps,
        );
    }
}
