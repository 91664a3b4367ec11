//! Keeping the energy of a body that flies and bounces.
//!
//! The solver's arcs sag a little, and a bounce takes a whole substep in which gravity is ignored.
//! Each error is small, but an elastic ball meets them for ever.

use rapier3d::math::Vector;
use rapier3d::parry::bounding_volume::BoundingVolume;

use super::motion::Start;
use super::pace::Pace;
use crate::body::BodyView;
use crate::contact::{REACH, other_side};
use crate::id::BodyId;
use crate::state::Physics;

/// The share by which a result may differ from the plain one, if nothing else had a part in it.
const TOLERANCE: f32 = 0.02;

pub(super) enum Correction {
    Shift(Vector),
    Velocity(Vector),
}

/// A loose body's substep under a steady acceleration.
struct Flight<'a> {
    body: BodyView<'a>,
    start: &'a Start,
    seconds: f32,
    acceleration: Vector,
    /// The velocity that it ended with, before damping.
    velocity: Vector,
    /// By how much its velocity trails that of the arc that it is on.
    lag: Vector,
    /// A bounce with less restitution than this is left as it is.
    least_restitution: f32,
}

pub(super) fn correction(body: BodyView<'_>, start: &Start, pace: Pace) -> Option<Correction> {
    let physics = body.physics;
    let acceleration = body.acceleration();
    let seconds = physics.last_substep;
    if acceleration == Vector::ZERO || body.rigid.additional_solver_iterations() > 0 {
        return None;
    }
    let mut flight = Flight {
        body,
        start,
        seconds,
        acceleration,
        velocity: body.rigid.linvel() * (1.0 + seconds * body.rigid.linear_damping()),
        lag: Vector::ZERO,
        least_restitution: f32::MIN_POSITIVE,
    };
    // A game that has set its substep keeps the solver's arcs, and only perfect bounces are mended.
    if !pace.is_adaptive {
        flight.lag = acceleration * seconds / (2 * pace.iterations) as f32;
        flight.least_restitution = 1.0;
    }
    let gain = acceleration * seconds;
    let surprise = flight.velocity - start.velocity - gain;
    if surprise.length_squared() > TOLERANCE * TOLERANCE * gain.length_squared() {
        return flight.after_bounce();
    }
    let sag = start.travel(body) - (start.velocity + gain / 2.0) * seconds;
    let rounding = f32::EPSILON * start.centre_of_mass.abs().max_element();
    if sag.length() > gain.length() * seconds + rounding {
        return flight.after_being_cut_short();
    }
    pace.is_adaptive.then_some(Correction::Shift(-sag))
}

impl Flight<'_> {
    /// rapier stops a fast body at a surface, but lets it gain the speed of the whole way.
    fn after_being_cut_short(&self) -> Option<Correction> {
        let region = self.body.collider().compute_aabb().loosened(REACH);
        let mut near = self.body.physics.bodies_near(region);
        near.find(|&other| self.body.restitution_with(other) >= self.least_restitution)?;
        let down = self.acceleration.normalize();
        let before = (self.start.velocity + self.lag).dot(down);
        let work = self.acceleration.dot(self.start.travel(self.body));
        let after = (before * before + 2.0 * work).max(0.0).sqrt();
        self.set_speed(down, after.copysign(before))
    }

    fn after_bounce(&self) -> Option<Correction> {
        let physics = self.body.physics;
        let arriving = self.start.velocity.length_squared();
        let gain = self.acceleration.length_squared() * self.seconds * self.seconds;
        if physics.work_lists.bouncy.is_empty() || arriving < 4.0 * gain {
            return None;
        }
        let own = self.body.record.collider;
        physics.rapier.contact_pairs_with(own).find_map(|pair| {
            let (other, sign) = other_side(pair, own);
            let other = physics.body_of(other)?;
            pair.solver_manifolds().iter().find_map(|manifold| {
                let gaps = manifold.data.solver_contacts.iter().map(|it| it.dist);
                let gap = gaps.min_by(f32::total_cmp)?;
                self.rebound(other, manifold.data.normal * sign, gap)
            })
        })
    }

    /// The speed that its energy allows, if it has bounced squarely off `other`, `gap` away.
    fn rebound(&self, other: BodyView<'_>, normal: Vector, gap: f32) -> Option<Correction> {
        let restitution = self.body.restitution_with(other);
        let pull = self.acceleration.dot(normal);
        if restitution < self.least_restitution || pull == 0.0 || other.rigid.is_dynamic() {
            return None;
        }
        let surface = other.rigid.velocity_at_point(self.start.centre_of_mass);
        let approach = (surface - self.start.velocity).dot(normal);
        let retreat = (self.velocity - surface).dot(normal);
        let is_square = (retreat - restitution * approach).abs() < TOLERANCE * approach;
        if !is_square || approach < 2.0 * pull.abs() * self.seconds {
            return None;
        }
        let approach = approach - self.lag.dot(normal);
        let rise = (self.start.travel(self.body) - surface * self.seconds).dot(normal);
        let at_surface = approach * approach - 2.0 * pull * gap;
        let now = restitution * restitution * at_surface + 2.0 * pull * (gap + rise);
        self.set_speed(normal, surface.dot(normal) + now.max(0.0).sqrt())
    }

    fn set_speed(&self, direction: Vector, speed: f32) -> Option<Correction> {
        let change = speed - (self.velocity + self.lag).dot(direction);
        let velocity = self.body.rigid.linvel() + direction * change;
        Some(Correction::Velocity(self.body.free_linear(velocity)))
    }
}

impl Physics {
    pub(super) fn correct(&mut self, body: BodyId, correction: Correction) {
        match correction {
            Correction::Shift(shift) => {
                let pose = *self.rapier.bodies[body.0].position();
                let collider = self.bodies[body.index()].collider;
                self.rapier
                    .nudge(body, collider, pose.append_translation(shift));
            }
            Correction::Velocity(velocity) => {
                self.rapier.bodies[body.0].set_linvel(velocity, false);
            }
        }
    }
}
