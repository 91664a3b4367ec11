//! A body's contacts, as signals read them.

use nalgebra::{Point3, Vector3};
use rapier3d::geometry::ContactPair;
use rapier3d::parry::bounding_volume::BoundingVolume;
use tidewheel_frp::expr::Observe;
use tidewheel_frp::{List, World, observe};

use super::geometry::{
    REACH, impulse_over, is_solved, may_touch, meeting, other_side, solved_impact, solver_pair,
};
use crate::body::BodyView;
use crate::convert;
use crate::id::BodyId;
use crate::state::{ContactLog, Impact, Physics};

/// One body touching another.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Contact {
    /// The body whose contact this is.
    pub body: BodyId,
    /// The body that it touches.
    pub other: BodyId,
    /// Where, in the world.
    pub point: Point3<f32>,
    /// The unit direction from `other` into `body`.
    pub normal: Vector3<f32>,
    /// How hard they pushed each other along the normal during the last tick; 0 with a sensor.
    ///
    /// In a contact's first tick this is the sum over the substeps. Later it is estimated from the
    /// last one.
    pub impulse: f32,
}

/// # Contacts
impl BodyId {
    /// A signal of whether two bodies touch, or did at any moment of the last tick. It is false
    /// once either has ended, and if both are fixed and solid.
    ///
    /// It agrees with the poses that the same step reads, even for a body that was only just made
    /// or teleported. A dynamic body that runs into a solid one touches it from the tick in which
    /// it is first pushed back.
    pub fn touches<B: Into<BodyId>>(
        self,
        other: B,
    ) -> Observe<impl Fn(&World) -> bool + Copy + use<B>> {
        let other = other.into();
        observe(move |world| {
            let touch = Self::read(world, self, |body| touch(body, body.physics.body(other)?));
            touch.flatten().is_some()
        })
    }

    /// A signal of one contact for each body that this one [`touches`](Self::touches).
    pub fn contacts(self) -> Observe<impl Fn(&World) -> List<Contact> + Copy> {
        observe(move |world| {
            let mut contacts = Vec::new();
            Self::read(world, self, |body| gather(body, &mut contacts));
            contacts.into()
        })
    }

    /// The present tick, and the last in which the set of bodies that it touches may have changed.
    pub(crate) fn contact_clock(self, world: &World) -> Option<(u64, u64)> {
        Self::read(world, self, |body| {
            let Physics {
                tick, disturbed, ..
            } = *body.physics;
            let stirred = body.record.stirred.max(disturbed);
            (tick, if is_all_solved(body) { stirred } else { tick })
        })
    }
}

impl Physics {
    /// Every pair of bodies that touch, once each.
    pub fn contacts(&self) -> impl Iterator<Item = Contact> {
        self.bodies().flat_map(|body| {
            let mut contacts = Vec::new();
            gather(body, &mut contacts);
            contacts
                .into_iter()
                .filter(|contact| contact.body < contact.other)
        })
    }
}

fn touch(a: BodyView<'_>, b: BodyView<'_>) -> Option<Impact> {
    touch_with(a, b, || solver_pair(a, b))
}

fn touch_with<'a>(
    a: BodyView<'a>,
    b: BodyView<'_>,
    solver: impl FnOnce() -> Option<&'a ContactPair>,
) -> Option<Impact> {
    let Physics {
        contact_log,
        last_tick,
        ..
    } = a.physics;
    let now = || meeting(a, b).filter(|_| may_touch(a, b));
    if a.is_disturbed() || b.is_disturbed() {
        return now();
    }
    let met = contact_log.met.get(&(a.id, b.id)).copied();
    if !is_solved(a, b) {
        return now().or(met.filter(|_| may_touch(a, b)));
    }
    met.or_else(|| {
        let pair =
            solver().filter(|_| !contact_log.near.contains(&ContactLog::pair(a.id, b.id)))?;
        let mut impact = solved_impact(a, pair);
        impact.impulse = impulse_over(a.physics, pair, *last_tick);
        Some(impact)
    })
}

/// Whether the solver alone knows all that a body touches.
fn is_all_solved(body: BodyView<'_>) -> bool {
    let Physics {
        work_lists,
        disturbed,
        tick,
        ..
    } = body.physics;
    body.rigid.is_dynamic() && work_lists.sensors.is_empty() && disturbed != tick
}

/// Lists them in the order of the other bodies' handles.
fn gather(body: BodyView<'_>, contacts: &mut Vec<Contact>) {
    let physics = body.physics;
    let owner = |collider| physics.body_of(collider);
    let mut add = |other: BodyView<'_>, impact: Option<Impact>| {
        contacts.extend(impact.map(|impact| Contact {
            body: body.id,
            other: other.id,
            point: convert::point(impact.point),
            normal: convert::vector(impact.normal),
            impulse: impact.impulse,
        }));
    };

    let own = body.record.collider;
    let pairs = physics.rapier.contact_pairs_with(own);
    for pair in pairs.filter(|pair| pair.has_any_active_contact()) {
        let (other, _) = other_side(pair, own);
        if let Some(other) = owner(other).filter(|&other| is_solved(body, other)) {
            add(other, touch_with(body, other, || Some(pair)));
        }
    }
    for other in physics
        .contact_log
        .met_by(body.id)
        .filter_map(|id| physics.body(id))
    {
        add(other, touch(body, other));
    }
    if !is_all_solved(body) {
        let bounds = body.collider().compute_aabb().loosened(REACH);
        for other in physics.bodies_near(bounds) {
            let by_shape = !is_solved(body, other) || body.is_disturbed() || other.is_disturbed();
            if by_shape && other.id != body.id {
                add(other, touch(body, other));
            }
        }
    }
    contacts.sort_unstable_by_key(|contact| contact.other);
    contacts.dedup_by_key(|contact| contact.other);
}
