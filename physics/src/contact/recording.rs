//! Keeping the contact log during a tick.

use std::sync::{Mutex, PoisonError};

use rapier3d::dynamics::{RigidBodySet, SoftBodySet, SoftBodyTearEvent};
use rapier3d::geometry::{ColliderHandle, ColliderSet, CollisionEvent, ContactPair};
use rapier3d::pipeline::EventHandler;

use super::geometry::{guess, is_solved, meeting, solved_impact, solved_impulse, solver_pair};
use crate::body::BodyView;
use crate::id::BodyId;
use crate::state::{ContactLog, Physics};

/// What rapier reports during a substep.
#[derive(Default)]
pub(crate) struct Events(Mutex<Vec<CollisionEvent>>);

impl Events {
    fn list(&mut self) -> &mut Vec<CollisionEvent> {
        self.0.get_mut().unwrap_or_else(PoisonError::into_inner)
    }
}

impl EventHandler for Events {
    fn handle_collision_event(
        &self,
        _: &RigidBodySet,
        _: &ColliderSet,
        event: CollisionEvent,
        _: Option<&ContactPair>,
    ) {
        self.0
            .lock()
            .unwrap_or_else(PoisonError::into_inner)
            .push(event);
    }

    fn handle_contact_force_event(
        &self,
        _: f32,
        _: &RigidBodySet,
        _: &ColliderSet,
        _: &ContactPair,
        _: f32,
    ) {
    }

    fn handle_soft_body_tear_event(&self, _: &SoftBodySet, _: &SoftBodyTearEvent) {}
}

impl Physics {
    /// Takes the events of the substep that has just run.
    pub(crate) fn record_contacts(&mut self, events: &mut Events, first_substep: bool) {
        let events = events.list();
        let mut contact_log = std::mem::take(&mut self.contact_log);
        for (i, &event) in events.iter().enumerate() {
            let colliders = |event: CollisionEvent| [event.collider1(), event.collider2()];
            let [Some(a), Some(b)] =
                colliders(event).map(|collider| self.body(self.rapier.owner(collider)?))
            else {
                continue;
            };
            if event.stopped() {
                contact_log.near.remove(&ContactLog::pair(a.id, b.id));
            } else if is_solved(a, b) {
                contact_log.near.insert(ContactLog::pair(a.id, b.id));
            } else {
                // rapier tests the poses from before a substep, and the last tick has already
                // read those from before the first. Counting them again would double the touch.
                let stale = first_substep && !a.is_disturbed() && !b.is_disturbed();
                let crossed = events
                    .get(i + 1)
                    .is_some_and(|&next| colliders(next) == colliders(event));
                if !stale || crossed {
                    contact_log.note(a.id, b.id, meeting(a, b).unwrap_or_else(|| guess(a, b)));
                }
            }
        }
        self.mark_partings(events);
        self.follow_solver(&mut contact_log);
        self.contact_log = contact_log;
    }

    /// Ends the contacts of a body that is about to end.
    ///
    /// rapier would drop them without giving back their colours in its solver's graph. The other
    /// body, and the next to take this one's slot, would be solved in another order for it, and in
    /// the end run out of colours. It does give them back for a collider that turns into a sensor.
    pub(crate) fn end_contacts(&mut self, collider: ColliderHandle) {
        let world = &mut *self.rapier;
        let mut pairs = world.narrow_phase.contact_pairs_with(collider);
        let is_touching = pairs.any(ContactPair::has_any_active_contact);
        drop(pairs);
        if !is_touching {
            return;
        }
        let mut events = Events::default();
        world.colliders[collider].set_sensor(true);
        world.narrow_phase.handle_user_changes(
            Some(&mut world.islands),
            &[collider],
            &[],
            &mut world.colliders,
            &mut world.bodies,
            &events,
        );
        self.mark_partings(events.list());
    }

    fn mark_partings(&mut self, events: &mut Vec<CollisionEvent>) {
        for event in events.drain(..).filter(|event| event.stopped()) {
            for collider in [event.collider1(), event.collider2()] {
                if let Some(body) = self.rapier.owner(collider) {
                    self.mark_contacts_changed(body);
                }
            }
        }
    }

    /// To be called after a tick's last substep.
    pub(crate) fn close_contacts(&mut self) {
        let mut contact_log = std::mem::take(&mut self.contact_log);
        contact_log.close_tick();
        contact_log
            .met
            .keys()
            .for_each(|&(body, _)| self.mark_contacts_changed(body));
        self.contact_log = contact_log;
    }

    fn mark_contacts_changed(&mut self, body: BodyId) {
        let next = self.tick + 1;
        if let Some(mut body) = self.edit(body) {
            body.record().stirred = next;
        }
    }

    fn follow_solver(&self, ContactLog { near, met }: &mut ContactLog) {
        for (&pair, impact) in met.iter_mut() {
            impact.impulse += self
                .solving(pair)
                .map_or(0.0, |(_, contacts)| solved_impulse(contacts));
        }
        near.retain(|&pair| {
            let Some((first, contacts)) = self.solving(pair) else {
                return false;
            };
            let mut points = contacts
                .solver_manifolds()
                .iter()
                .flat_map(|m| &m.data.solver_contacts);
            let has_met = points.any(|point| point.dist <= 0.0) || solved_impulse(contacts) > 0.0;
            if has_met {
                met.entry(pair)
                    .or_insert_with(|| solved_impact(first, contacts));
            }
            !has_met
        });
    }

    fn solving(&self, (a, b): (BodyId, BodyId)) -> Option<(BodyView<'_>, &ContactPair)> {
        let (a, b) = (self.body(a)?, self.body(b)?);
        Some((a, solver_pair(a, b).filter(|_| is_solved(a, b))?))
    }
}
