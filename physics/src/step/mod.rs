//! Advancing the simulation.
//!
//! A tick is one or more *strides*, and a stride one or more *substeps*, each a step of rapier's.

mod bouncing;
mod breaking;
mod crossing;
mod fast_joints;
mod hooks;
mod impacts;
mod kinematic;
mod loads;
mod motion;
mod pace;
mod seams;
mod substep;
mod tunnelling;
#[cfg(not(target_family = "wasm"))]
mod workers;

use tidewheel_frp::World;

use crate::convert::raw_vector;
use crate::edition::Edition;
use crate::id::BodyId;
use crate::state::Physics;
use pace::Pace;
use substep::Tick;

/// Advances every body by one tick of [`World::dt`]. Call it once after each step of the network.
///
/// A body whose state is no longer finite is stopped where it was, with a warning, until its pose
/// is next written.
pub fn step(world: &mut World) {
    let dt = world.dt();
    let Some(physics) = world.get_mut::<Physics>() else {
        return;
    };
    let seconds = physics.tick_seconds(dt);
    if seconds == 0.0 {
        return physics.stand_still();
    }
    #[cfg(not(target_family = "wasm"))]
    let quarantined = workers::run(physics, move |physics| physics.advance(seconds));
    #[cfg(target_family = "wasm")]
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
    fn stand_still(&mut self) {
        self.apply_loads();
        for character in self.characters.values_mut() {
            character.jump = 0.0;
        }
        self.settle_kinematic_bodies();
        let bodies = &self.rapier.bodies;
        self.work_lists.disturbed.retain(|id| bodies.contains(id.0));
    }

    /// Returns the bodies that rapier has put in quarantine.
    fn advance(&mut self, seconds: f32) -> Vec<BodyId> {
        self.last_tick = seconds;
        self.rapier.gravity = raw_vector(self.settings.gravity);
        self.contact_log.met.clear();
        self.reset_contact_forces();
        if self.edition != Edition::First {
            self.weigh_characters();
        }
        self.apply_loads();
        self.limit_speeds();
        let mut tick = Tick::new(self.plan_kinematic_moves(seconds));
        match self.edition {
            Edition::First => {
                self.run_strides(&mut tick);
                self.move_first_edition_characters();
            }
            Edition::Second => {
                self.ready_characters(&mut tick);
                self.run_strides(&mut tick);
                self.finish_characters(&tick);
            }
        }
        self.close_contacts();
        self.work_lists.disturbed.clear();
        self.tick += 1;
        tick.quarantined
    }

    /// Has characters give way to dynamic bodies while those move.
    fn ready_characters(&mut self, tick: &mut Tick) {
        if self.characters.is_empty() {
            return;
        }
        tick.encounters = self.meet_characters();
        for encounter in &tick.encounters {
            self.shift(
                &mut tick.kinematic_moves,
                encounter.character,
                encounter.shift,
            );
        }
    }

    fn run_strides(&mut self, tick: &mut Tick) {
        let pace = Pace::of(self);
        for stride in 0..pace.strides {
            self.brace_fast_joints(pace);
            let count = match pace.is_adaptive {
                true => self.substeps_needed(pace, &tick.kinematic_moves),
                false => pace.most_substeps,
            };
            self.set_pace(pace, count);
            for substep in 1..=count {
                let fraction =
                    (stride as f32 + substep as f32 / count as f32) / pace.strides as f32;
                self.substep(tick, pace, fraction);
            }
        }
        self.rapier.integration_parameters.num_solver_iterations = pace.iterations;
    }

    fn finish_characters(&mut self, tick: &Tick) {
        if self.characters.is_empty() {
            return;
        }
        let farthest = tick.kinematic_moves.iter().map(|it| it.reach(self));
        let farthest = farthest.fold(0.0, f32::max);
        let paths = self.move_characters(&tick.encounters, farthest);
        self.note_crossings_by_characters(&paths, &tick.kinematic_moves, farthest);
    }
}
