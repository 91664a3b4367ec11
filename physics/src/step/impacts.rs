//! Deciding how many substeps a stride needs: more than one only if something is about to bounce,
//! to strike hard, to spin fast against something else, to pull fast at a joint or to be held
//! back hard.

use rapier3d::geometry::Aabb;
use rapier3d::math::Vector;
use rapier3d::parry::bounding_volume::BoundingVolume;

use super::kinematic::KinematicMove;
use super::pace::{MAX_TURN, Pace, WHEEL_TURN};
use crate::body::BodyView;
use crate::contact::{is_solved, may_touch};
use crate::geometry::{SweepHit, sweep, swept_bounds};
use crate::state::Physics;

/// A slower bounce is not seen to pause, as each does for the rest of its substep.
const LIVELY_SPEED: f32 = 1.0;
/// How far a kinematic body may move in a substep.
const KINEMATIC_TRAVEL: f32 = 0.1;
/// How far a jointed body may move in a substep. The solver looks ahead for its contacts, but a
/// joint can turn it towards others.
const JOINTED_TRAVEL: f32 = 0.25;
/// The share by which a body may go farther than its damping or its speed limit allows.
const OVERRUN: f32 = 0.05;

/// What a body is expected to do in the coming stride.
#[derive(Clone, Copy)]
struct Course<'a> {
    body: BodyView<'a>,
    travel: Vector,
    /// Radians.
    turn: f32,
    /// How far it may go in a substep.
    safe_travel: f32,
}

impl Physics {
    pub(super) fn substeps_needed(&self, pace: Pace, kinematic_moves: &[KinematicMove]) -> u32 {
        let share = 1.0 / pace.strides as f32;
        let driven = kinematic_moves.iter().filter_map(|planned| {
            Some(Course {
                body: self.body(planned.body)?,
                travel: planned.travel() * share,
                turn: planned.turn() * share,
                safe_travel: KINEMATIC_TRAVEL,
            })
        });
        let free = self.awake_dynamic_bodies().map(|body| Course {
            body,
            travel: expected_travel(body, pace.stride),
            turn: body.rigid.angvel().length() * pace.stride,
            safe_travel: match body.looks_ahead() {
                true => JOINTED_TRAVEL,
                false => body.safe_travel(),
            },
        });
        let mut count = 1;
        for course in driven.chain(free) {
            if count >= pace.most_substeps {
                break;
            }
            count = count.max(course.substeps(pace).min(pace.most_substeps));
        }
        count.next_power_of_two()
    }
}

fn expected_travel(body: BodyView<'_>, seconds: f32) -> Vector {
    (body.rigid.linvel() + body.acceleration() * seconds) * seconds
}

impl Course<'_> {
    fn substeps(self, pace: Pace) -> u32 {
        self.substeps_for_contact(pace)
            .max(self.substeps_for_drag(pace))
    }

    /// Damping and a speed limit act only between substeps, so a body outruns them within one.
    fn substeps_for_drag(self, pace: Pace) -> u32 {
        let body = self.body;
        let distance = self.travel.length();
        let is_damped = body.rigid.linear_damping() * pace.stride > OVERRUN;
        let is_limited = distance > (1.0 + OVERRUN) * body.record.speed_limit * pace.stride;
        let is_lively = body.rigid.linvel().length() > LIVELY_SPEED * OVERRUN;
        match body.rigid.is_dynamic() && is_lively && (is_damped || is_limited) {
            true => pace.most_substeps,
            false => 1,
        }
    }

    fn substeps_for_contact(self, pace: Pace) -> u32 {
        let for_spin = self.substeps_for_spin();
        let distance = self.travel.length();
        if distance > JOINTED_TRAVEL && self.is_jointed() {
            return for_spin.max((distance / JOINTED_TRAVEL).ceil() as u32);
        }
        let may_bounce = !self.body.physics.work_lists.bouncy.is_empty()
            && distance > LIVELY_SPEED * pace.stride;
        let may_strike = may_bounce || distance > self.safe_travel;
        if for_spin <= 1 && !may_strike {
            return 1;
        }
        let mut count = 1;
        for other in self.neighbours(for_spin > 1) {
            count = count.max(for_spin);
            if may_strike {
                count = count.max(self.substeps_to_strike(other, pace));
            }
            if count >= pace.most_substeps {
                break;
            }
        }
        count
    }

    fn is_jointed(self) -> bool {
        let joints = &self.body.physics.rapier.impulse_joints;
        joints.attached_enabled_joints(self.body.id.0).count() > 0
    }

    fn substeps_for_spin(self) -> u32 {
        // A contact follows one point of a body, which a spin soon lifts off the ground.
        let by_angle = match self.body.is_wheel() {
            true => self.turn / WHEEL_TURN,
            false => self.turn / MAX_TURN,
        };
        let swing = self.turn * self.body.rigid.mass_properties().max_extent();
        let by_swing = swing / (2.0 * self.safe_travel);
        if by_swing > 1.0 && self.body.collider().shape().as_ball().is_none() {
            return by_angle.max(by_swing).ceil() as u32;
        }
        by_angle.ceil() as u32
    }

    /// The bodies that it could push, or be pushed by.
    fn neighbours(&self, spins: bool) -> impl Iterator<Item = BodyView<'_>> {
        let body = self.body;
        let mut region = swept_bounds(body.collider().shape(), body.rigid.position(), self.travel);
        // What comes to meet it as fast is found too. Anything faster finds it.
        region.merge(&region.translated(self.travel));
        if spins {
            let reach = Vector::splat(body.rigid.mass_properties().max_extent());
            region.merge(&Aabb::from_half_extents(body.rigid.center_of_mass(), reach));
        }
        let near = body.physics.bodies_near(region);
        near.filter(move |&other| is_solved(body, other) && may_touch(body, other))
    }

    fn substeps_to_strike(self, other: BodyView<'_>, pace: Pace) -> u32 {
        let is_bouncy = self.body.restitution_with(other) > 0.0;
        let safe_travel = match is_bouncy {
            true => self.safe_travel.min(LIVELY_SPEED * pace.stride),
            false => self.safe_travel,
        };
        let travel = self.travel - other.rigid.linvel() * pace.stride;
        if travel.length() <= safe_travel {
            return 1;
        }
        let depth = |hit: &SweepHit| -hit.normal.dot(travel);
        let hit = sweep(self.body.placed(), travel, other.placed(), |hit| {
            depth(hit) > safe_travel
        });
        match hit {
            Some(_) if is_bouncy => pace.most_substeps,
            Some(hit) => (depth(&hit) / safe_travel).ceil() as u32,
            None => 1,
        }
    }
}
