//! Dividing a tick.
//!
//! rapier's solver divides each substep again, into *iterations*, and can give an island of bodies
//! more of those than the rest. So a substep more costs only another search for contacts: however
//! many substeps a stride has, a loose body gets the same four iterations in it, and a jointed one
//! sixteen. Only a fast wheel raises the four to eight.

use std::collections::BTreeSet;
use std::f32::consts::FRAC_PI_4;

use crate::id::BodyId;
use crate::state::{DEFAULT_SUBSTEP, Physics};

/// Bounds the work of one tick, however long it is.
const MAX_SUBSTEPS: f32 = 10_000.0;
/// Seconds: the step that rapier is tuned for.
const LONGEST_STRIDE: f32 = 1.0 / 60.0;
/// The most that a body turns in a substep, in radians.
pub(super) const MAX_TURN: f32 = FRAC_PI_4;
/// The same for a wheel, which would trip on its rim.
pub(super) const WHEEL_TURN: f32 = 0.15;

#[derive(Clone, Copy)]
pub(super) struct Pace {
    /// Whether a stride has only the substeps that it needs, and not always the most.
    pub(super) is_adaptive: bool,
    pub(super) strides: u32,
    /// Seconds.
    pub(super) stride: f32,
    pub(super) most_substeps: u32,
    /// rapier's own setting.
    pub(super) iterations: usize,
}

impl Pace {
    pub(super) fn of(physics: &Physics) -> Self {
        let seconds = physics.last_tick;
        let uniform = Self {
            is_adaptive: false,
            strides: 1,
            stride: seconds,
            most_substeps: parts(seconds, physics.settings.longest_substep()),
            iterations: physics.rapier.integration_parameters.num_solver_iterations,
        };
        if !physics.is_adaptive() {
            return uniform;
        }
        let strides = parts(seconds, LONGEST_STRIDE);
        let stride = seconds / strides as f32;
        Self {
            is_adaptive: true,
            strides,
            stride,
            most_substeps: parts(stride, DEFAULT_SUBSTEP).next_power_of_two().min(4),
            ..uniform
        }
    }

    /// Seconds.
    pub(super) fn shortest_substep(self) -> f32 {
        self.stride / self.most_substeps as f32
    }
}

/// Into how many parts `seconds` must be cut so that none is longer than `longest`.
fn parts(seconds: f32, longest: f32) -> u32 {
    // A tick of exactly n parts must not round up to n + 1.
    (seconds / longest - 1e-3).ceil().clamp(1.0, MAX_SUBSTEPS) as u32
}

impl Physics {
    /// Sets rapier up for a stride of `count` substeps.
    pub(super) fn set_pace(&mut self, pace: Pace, count: u32) {
        self.last_substep = pace.stride / count as f32;
        self.rapier.integration_parameters.dt = self.last_substep;
        self.joint_iterations = pace.iterations * (pace.most_substeps / count) as usize;
        if pace.is_adaptive {
            let mut loose = pace.iterations.div_ceil(count as usize);
            // With a single iteration a fast wheel veers.
            if loose == 1 && self.has_fast_wheel(pace) {
                loose = self.joint_iterations.min(2);
            }
            self.rapier.integration_parameters.num_solver_iterations = loose;
            self.refine_joints(self.joint_iterations - loose);
        }
    }

    fn has_fast_wheel(&self, pace: Pace) -> bool {
        let mut wheels = self.awake_dynamic_bodies().filter(|body| body.is_wheel());
        wheels.any(|wheel| wheel.rigid.angvel().length() * pace.stride > 2.0 * WHEEL_TURN)
    }

    /// Gives `extra` iterations to every jointed body, and so to all that it touches. It also looks
    /// ahead for its contacts, since a limb that sinks into the floor pulls its joints apart.
    fn refine_joints(&mut self, extra: usize) {
        let rapier = &mut *self.rapier;
        let joints = &rapier.impulse_joints;
        let refinement = Some([extra, joints.len()]);
        if std::mem::replace(&mut self.work_lists.refinement, refinement) == refinement {
            return;
        }
        let holding = joints.iter().filter(|(_, it)| it.data.is_enabled());
        let ends = holding.flat_map(|(_, joint)| [joint.body1(), joint.body2()]);
        let dynamic = ends.filter(|&end| rapier.bodies[end].is_dynamic());
        let jointed: BTreeSet<_> = dynamic.map(BodyId).collect();
        let reach = rapier.integration_parameters.max_linear_velocity() * LONGEST_STRIDE;
        for id in self.work_lists.refined.union(&jointed) {
            let (extra, reach) = if jointed.contains(id) {
                (extra, reach)
            } else {
                (0, 0.0)
            };
            if let Some(body) = rapier.bodies.get_mut(id.0) {
                body.set_additional_solver_iterations(extra);
                body.set_soft_ccd_prediction(reach);
            }
        }
        self.work_lists.refined = jointed;
    }
}
