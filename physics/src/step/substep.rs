//! One step of rapier's, and what must be seen to around each, since a tick would be too late.

use rapier3d::math::Vector;

use super::breaking::JointSample;
use super::hooks::Hooks;
use super::kinematic::KinematicMove;
use super::motion::Start;
use super::pace::{MAX_TURN, Pace};
use super::{bouncing, seams, tunnelling};
use crate::body::BodyView;
use crate::character::Encounter;
use crate::contact::{Events, impulse_over};
use crate::edition::Edition;
use crate::id::BodyId;
use crate::state::Physics;

/// What the substeps of a tick share.
#[derive(Default)]
pub(super) struct Tick {
    pub(super) kinematic_moves: Vec<KinematicMove>,
    pub(super) encounters: Vec<Encounter>,
    pub(super) quarantined: Vec<BodyId>,
    has_begun: bool,
    starts: Vec<Start>,
    joint_samples: Vec<JointSample>,
    hooks: Hooks,
    events: Events,
}

impl Tick {
    pub(super) fn new(kinematic_moves: Vec<KinematicMove>) -> Self {
        Self {
            kinematic_moves,
            ..Self::default()
        }
    }
}

impl Physics {
    /// Runs the substep that ends `fraction` of the way through the tick.
    pub(super) fn substep(&mut self, tick: &mut Tick, pace: Pace, fraction: f32) {
        for planned in &tick.kinematic_moves {
            planned.advance(&mut self.rapier, fraction);
        }
        if self.edition != Edition::First {
            self.look_ahead(tick, pace);
        }
        self.sample_joints(&mut tick.joint_samples, pace);
        self.step_rapier(&mut tick.hooks, &tick.events);
        let quarantined = self.rapier.quarantine().bodies().iter();
        tick.quarantined.extend(quarantined.copied().map(BodyId));
        self.record_contacts(&mut tick.events, !tick.has_begun);
        self.break_joints(&mut tick.joint_samples, pace);
        for start in &tick.starts {
            self.look_back(start, pace);
        }
        self.note_crossings(&tick.starts);
        for encounter in &mut tick.encounters {
            encounter.accumulate_impulses(self);
        }
        self.limit_speeds();
        self.measure_contact_forces();
        tick.has_begun = true;
    }

    fn look_ahead(&mut self, tick: &mut Tick, pace: Pace) {
        tick.starts.clear();
        tick.starts.reserve(self.rapier.islands.num_active_bodies());
        let mut whirling = Vec::new();
        for body in self.awake_dynamic_bodies() {
            whirling.extend(limited_spin(body, pace).map(|spin| (body.id, spin)));
            if pace.is_adaptive && body.would_be_clamped() {
                tick.hooks.spared.push(body.record.collider);
            }
            tick.starts.push(Start::of(body));
            let travel = body.rigid.linvel() * self.last_substep;
            seams::find(body, travel, &mut tick.hooks.seams);
        }
        for (body, spin) in whirling {
            self.rapier.bodies[body.0].set_angvel(spin, false);
        }
        let driven = tick
            .kinematic_moves
            .iter()
            .filter_map(|it| self.body(it.body));
        tick.starts.extend(driven.map(Start::of));
        tick.hooks.riders = tick.encounters.iter().filter_map(|it| it.rides).collect();
    }

    /// Mends what the solver has just done to a body.
    fn look_back(&mut self, start: &Start, pace: Pace) {
        let Some(body) = self.body(start.body) else {
            return;
        };
        if !body.rigid.is_dynamic() || body.record.is_compound {
            self.rapier.update_ground_index(body.record.collider);
        }
        let is_moving = |it: &BodyView<'_>| it.is_free() && !it.is_asleep();
        let Some(body) = self.body(start.body).filter(is_moving) else {
            return;
        };
        if let Some(stop) = tunnelling::missed_stop(body, start) {
            self.stop(start.body, stop);
        }
        let body = self.body(start.body);
        if let Some(correction) = body.and_then(|it| bouncing::correction(it, start, pace)) {
            self.correct(start.body, correction);
        }
        if let Some(spin) = self.body(start.body).and_then(|it| limited_spin(it, pace)) {
            self.rapier.bodies[start.body.0].set_angvel(spin, false);
        }
        self.bodies[start.body.index()].solved_in = self.last_substep;
    }

    pub(super) fn limit_speeds(&mut self) {
        for &id in &self.work_lists.limited {
            let Some(body) = self.body(id) else { continue };
            let velocity = body.rigid.linvel();
            let limit = body.record.speed_limit;
            if body.rigid.is_dynamic() && velocity.length_squared() > limit * limit {
                self.rapier.bodies[id.0].set_linvel(velocity.clamp_length_max(limit), false);
            }
        }
    }

    pub(super) fn reset_contact_forces(&mut self) {
        for id in &self.work_lists.force_reporting {
            self.bodies[id.index()].contact_force = 0.0;
        }
    }

    fn measure_contact_forces(&mut self) {
        for id in &self.work_lists.force_reporting {
            let pairs = self
                .rapier
                .contact_pairs_with(self.bodies[id.index()].collider);
            let impulses = pairs.map(|pair| impulse_over(self, pair, self.last_substep));
            let impulse = impulses.sum::<f32>();
            self.bodies[id.index()].contact_force += impulse / self.last_tick;
        }
    }
}

/// The spin that a body must be slowed to, if any. rapier's own limit would fall with the number of
/// substeps.
fn limited_spin(body: BodyView<'_>, pace: Pace) -> Option<Vector> {
    let limit = MAX_TURN / pace.shortest_substep();
    let spin = body.rigid.angvel();
    (pace.is_adaptive && spin.length_squared() > limit * limit)
        .then(|| spin.clamp_length_max(limit))
}
