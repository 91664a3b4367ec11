//! Advancing the simulation.

mod bracing;
mod breaking;
mod kinematic;
mod substep;

use tidewheel_frp::World;

use crate::contact::Events;
use crate::convert::raw_vector;
use crate::id::BodyId;
use crate::state::{FASTEST, Load, Physics};

/// Bounds the work of one tick, however long it is.
const MAX_SUBSTEPS: f32 = 10_000.0;
/// Seconds. A tick shorter than this is a pause, since the solver divides by its length.
const SHORTEST_TICK: f32 = 1e-6;

/// Advances every body by one tick of [`World::dt`]. Call it once after each step of the network.
///
/// A body whose state is no longer finite is stopped where it was, with a warning, until its pose
/// is next written.
pub fn step(world: &mut World) {
    let dt = world.dt();
    let Some(physics) = world.get_mut::<Physics>() else {
        return;
    };
    let speed = physics.settings.time_scale * physics.speeds.values().product::<f32>();
    let seconds = dt * speed.min(FASTEST);
    let runs = !physics.settings.paused && seconds >= SHORTEST_TICK;
    physics.apply_loads();
    if !runs {
        physics
            .characters
            .values_mut()
            .for_each(|character| character.jump = 0.0);
        return physics.settle_kinematic_bodies();
    }
    let quarantined = physics.advance(seconds);
    let origins = quarantined
        .iter()
        .filter_map(|&id| Some(physics.body(id)?.record.origin));
    for origin in origins.collect::<Vec<_>>() {
        world.warn(format_args!(
            "the body described at {origin} was stopped, because its motion was no longer finite; \
             look for a huge force, stiffness or ratio of masses, and write its pose to revive it"
        ));
    }
}

impl Physics {
    /// Returns the bodies that rapier has put in quarantine.
    fn advance(&mut self, seconds: f32) -> Vec<BodyId> {
        // A tick of exactly n substeps must not round up to n + 1.
        let count = (seconds / self.settings.substep - 1e-3)
            .ceil()
            .clamp(1.0, MAX_SUBSTEPS);
        (self.last_tick, self.last_substep) = (seconds, seconds / count);
        self.rapier.gravity = raw_vector(self.settings.gravity);
        self.rapier.integration_parameters.dt = self.last_substep;
        self.ledger.met.clear();
        self.reset_gauges();
        self.limit_speeds();
        self.brace_fast_joints();

        let journeys = self.plan_journeys(seconds);
        let (mut events, mut quarantined, mut watches) =
            (Events::default(), Vec::new(), Vec::new());
        for substep in 1..=count as u32 {
            for journey in &journeys {
                journey.advance(&mut self.rapier, substep as f32 / count);
            }
            self.watch_joints(&mut watches);
            self.rapier.step_with_events(&bracing::Bracing, &events);
            quarantined.extend(
                self.rapier
                    .quarantine()
                    .bodies()
                    .iter()
                    .copied()
                    .map(BodyId),
            );
            self.record_contacts(&mut events, substep == 1);
            self.break_joints(&mut watches);
            self.limit_speeds();
            self.read_gauges();
        }
        self.move_characters(seconds);
        self.close_contacts();
        self.tick += 1;
        quarantined
    }

    /// Hands this tick's forces to rapier, which would otherwise keep the last tick's.
    fn apply_loads(&mut self) {
        let Self {
            rapier,
            bodies,
            rosters,
            ..
        } = self;
        rosters.loaded.retain(|&id| {
            let Some(rigid) = rapier.bodies.get(id.0) else {
                return false;
            };
            let record = &mut bodies[id.index()];
            let load = record.load.take().unwrap_or_default();
            if (rigid.user_force(), rigid.user_torque()) != (load.force, load.torque) {
                let rigid = &mut rapier.bodies[id.0];
                rigid.reset_forces(false);
                rigid.reset_torques(false);
                rigid.add_force(load.force, false);
                rigid.add_torque(load.torque, false);
            }
            if load != Load::default() {
                record.load = Some(Load::default());
            }
            record.load.is_some()
        });
    }
}
