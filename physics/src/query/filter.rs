//! Which bodies a query looks at.

use rapier3d::geometry::{Collider, ColliderHandle};
use rapier3d::pipeline::{QueryFilter, QueryPipeline};
use tidewheel_frp::World;

use crate::groups::Groups;
use crate::id::BodyId;
use crate::state::Physics;

/// What a cast or another query can find. By default, any body but a sensor, at any distance.
#[derive(Clone, Debug, PartialEq)]
#[must_use]
pub struct CastFilter {
    range: f32,
    sensors: bool,
    groups: Groups,
    skipped: Vec<BodyId>,
}

impl CastFilter {
    /// Any body but a sensor.
    pub const fn solid() -> Self {
        Self {
            range: f32::MAX,
            sensors: false,
            groups: Groups::ALL,
            skipped: Vec::new(),
        }
    }

    /// Sensors too.
    pub fn with_sensors(self) -> Self {
        Self {
            sensors: true,
            ..self
        }
    }

    /// Nothing farther than `range`.
    pub fn within(self, range: f32) -> Self {
        Self { range, ..self }
    }

    /// Only bodies that one with these groups would meet.
    pub fn groups(self, groups: Groups) -> Self {
        Self { groups, ..self }
    }

    /// Not this body: usually, the one that the cast starts from.
    pub fn without(mut self, body: impl Into<BodyId>) -> Self {
        self.skipped.push(body.into());
        self
    }

    /// Runs `query`, with the range, on the bodies that pass.
    pub(super) fn search<T>(
        &self,
        world: &World,
        query: impl FnOnce(QueryPipeline<'_>, f32) -> Option<T>,
    ) -> Option<T> {
        let physics = world.get::<Physics>().filter(|_| self.range >= 0.0)?;
        let passes = |_: ColliderHandle, collider: &Collider| {
            (self.sensors || !collider.is_sensor())
                && collider
                    .parent()
                    .is_some_and(|body| !self.skipped.contains(&BodyId(body)))
        };
        let filter = QueryFilter::new()
            .groups(self.groups.raw())
            .predicate(&passes);
        query(
            physics.rapier.query_pipeline_with_filter(filter),
            self.range.min(f32::MAX),
        )
    }
}

impl Default for CastFilter {
    fn default() -> Self {
        Self::solid()
    }
}
