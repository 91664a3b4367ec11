//! The agents' part in a tick.

use std::cell::LazyCell;

use tidewheel::plugin::{Plugin, Report, StateHasher, Store};
use tidewheel::prelude::*;

use super::avoidance::{Disc, Neighbours, huddles, is_in_huddle};
use super::planning::Planner;
use super::walker::{Progress, Walker};

/// The share of the way to the velocity that it wants which a walker goes in a second.
const AGILITY: f32 = 12.0;

#[derive(Clone, Default)]
pub(crate) struct Crowd {
    pub(super) walkers: Store<Walker>,
    /// The rank of the first walker whose search had to wait.
    next_to_plan: usize,
}

impl Plugin for Crowd {
    fn physics(&mut self, world: &mut World) {
        let seconds = Simulation.tick_seconds().get(world).unwrap_or(0.0);
        if seconds == 0.0 {
            return;
        }
        for walker in self.walkers.values_mut() {
            match walker.level.find(world) {
                Some(level) => walker.find_itself(world, level),
                None => walker.spot = None,
            }
        }
        self.plan(world);
        self.walk(world, seconds);
        for walker in self.walkers.values_mut() {
            walker.show(world, seconds);
        }
    }

    fn hash_state(&self, _: &World, hasher: &mut StateHasher) {
        for spot in self.walkers.values().filter_map(|it| it.spot) {
            spot.point.iter().for_each(|&it| hasher.write_f32(it));
        }
    }

    fn inspect(&self, _: &World, report: &mut Report) {
        let count = |progress| {
            self.walkers
                .values()
                .filter(|it| it.progress == progress)
                .count()
        };
        report.add("agents", self.walkers.len());
        report.add("walking", count(Progress::Walking));
        report.add("with no way", count(Progress::Unreachable));
    }
}

impl Crowd {
    /// Starts with those who had to wait, so that all get a turn.
    fn plan(&mut self, world: &World) {
        let mut planner = Planner::default();
        let mut first_waiting = None;
        for ranks in [self.next_to_plan..usize::MAX, 0..self.next_to_plan] {
            let walkers = self.walkers.values_mut().enumerate();
            for (rank, walker) in walkers.take(ranks.end).skip(ranks.start) {
                if let Some(level) = walker.level.find(world)
                    && !planner.update(walker, level)
                {
                    first_waiting.get_or_insert(rank);
                }
            }
        }
        self.next_to_plan = first_waiting.unwrap_or(0);
    }

    /// Each heeds the others as they were before any moved.
    fn walk(&mut self, world: &World, seconds: f32) {
        let disc = |(rank, walker): (u32, &Walker)| {
            Some(Disc {
                position: walker.spot?.point,
                velocity: walker.velocity,
                radius: walker.radius,
                rests_at: walker.goal.filter(|_| walker.is_resting),
                rank,
            })
        };
        let discs = Vec::from_iter((0..).zip(self.walkers.values()).filter_map(disc));
        let neighbours = Neighbours::new(&discs);
        let huddles = LazyCell::new(|| huddles(&discs));
        let mut discs = discs.iter().peekable();
        for (rank, walker) in (0..).zip(self.walkers.values_mut()) {
            let (Some(disc), Some(level)) = (
                discs.next_if(|it| it.rank == rank),
                walker.level.find(world),
            ) else {
                walker.velocity = Vector2::zeros();
                continue;
            };
            let wish = walker.wish(level, seconds);
            let response = neighbours.respond(disc, wish, walker.goal, level.mesh.height());
            if response.has_joined
                && !walker.is_resting
                && is_in_huddle(disc, walker.goal, &huddles)
            {
                walker.rest();
            }
            let pace = wish.norm();
            let wanted = (wish + response.swerve * pace).cap_magnitude(pace);
            walker.velocity += (wanted - walker.velocity) * (AGILITY * seconds).min(1.0);
            if pace == 0.0 && walker.velocity.norm() < 0.01 * walker.speed {
                walker.velocity = Vector2::zeros();
            }
            walker.advance(level, response.push, seconds);
        }
    }
}
