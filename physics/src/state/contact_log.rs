//! What the last tick's substeps saw, and rapier does not keep.

use std::collections::{BTreeMap, BTreeSet};

use rapier3d::math::Vector;

use crate::id::BodyId;

/// Only pairs in transition are listed, so a steady pile costs nothing.
#[derive(Clone, Default)]
pub(crate) struct ContactLog {
    /// Pairs that rapier counts as in contact, but which have neither met nor pushed yet. The
    /// lesser handle is first.
    pub(crate) near: BTreeSet<(BodyId, BodyId)>,
    /// Pairs that met during the last tick, whether or not they have parted. During a tick the
    /// lesser handle is first; after it, each pair is listed both ways.
    pub(crate) met: BTreeMap<(BodyId, BodyId), Impact>,
}

/// A touch as the first body of a pair feels it.
#[derive(Clone, Copy)]
pub(crate) struct Impact {
    pub(crate) point: Vector,
    /// From the second body towards the first.
    pub(crate) normal: Vector,
    pub(crate) impulse: f32,
}

impl Impact {
    pub(crate) fn flipped(self) -> Self {
        Self {
            normal: -self.normal,
            ..self
        }
    }
}

impl ContactLog {
    pub(crate) fn pair(a: BodyId, b: BodyId) -> (BodyId, BodyId) {
        (a.min(b), a.max(b))
    }

    /// Notes a meeting, unless the pair has already met in this tick.
    pub(crate) fn note(&mut self, a: BodyId, b: BodyId, impact: Impact) {
        let impact = if a < b { impact } else { impact.flipped() };
        self.met.entry(Self::pair(a, b)).or_insert(impact);
    }

    /// Notes a meeting, or adds its impulse to the pair's earlier one.
    pub(crate) fn add(&mut self, a: BodyId, b: BodyId, impact: Impact) {
        match self.met.get_mut(&Self::pair(a, b)) {
            Some(earlier) => earlier.impulse += impact.impulse,
            None => self.note(a, b, impact),
        }
    }

    pub(crate) fn close_tick(&mut self) {
        let mirror = self
            .met
            .iter()
            .map(|(&(a, b), impact)| ((b, a), impact.flipped()));
        self.met.append(&mut mirror.collect());
    }

    /// Those that `body` met during the last tick.
    pub(crate) fn met_by(&self, body: BodyId) -> impl Iterator<Item = BodyId> {
        let least = BodyId(rapier3d::dynamics::RigidBodyHandle::from_raw_parts(0, 0));
        let pairs = self.met.range((body, least)..).map(|(pair, _)| *pair);
        pairs.map_while(move |(first, other)| (first == body).then_some(other))
    }
}
