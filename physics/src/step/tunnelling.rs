//! Putting back a body that has gone through fixed ground.
//!
//! rapier sweeps a fast body, but not a cylinder or a cone within a compound or against a height
//! field, and not against what it already touches. So the body's core is swept again here. Only a
//! fault brings that to the ground.

use rapier3d::math::{Pose, Vector};
use rapier3d::parry::shape::Shape;

use super::motion::Start;
use crate::body::BodyView;
use crate::contact::{is_solved, may_touch};
use crate::geometry::{SHRINKAGE, Strike, sweep, swept_bounds};
use crate::id::BodyId;
use crate::state::Physics;

/// Where a body should have stopped.
pub(super) struct Stop {
    pose: Pose,
    velocity: Vector,
}

pub(super) fn missed_stop(body: BodyView<'_>, start: &Start) -> Option<Stop> {
    let travel = start.travel(body);
    let depth = body.record.thickness * SHRINKAGE;
    if travel.length_squared() < depth * depth {
        return None;
    }
    let strike = first_strike(body, &start.pose, travel)?;
    // A pole that topples about its foot would sink only if it did not turn.
    let turned = body.rigid.position().append_translation(-travel);
    let is_sunk = |ground: BodyView<'_>| {
        sweep((core(body), &turned), travel, ground.placed(), |_| true).is_some()
    };
    grounds(body, &turned, travel).find(|&ground| is_sunk(ground))?;

    let closing = -strike.normal.dot(travel);
    let fraction = strike.fraction - depth / closing.max(f32::MIN_POSITIVE);
    let velocity = body.rigid.linvel();
    if fraction > 0.0 {
        // The solver will find the contact here, and do the rest.
        let pose = start.pose.append_translation(travel * fraction);
        return Some(Stop { pose, velocity });
    }
    // It had the contact already and could not hold it, so it slides.
    let slide = travel + strike.normal * closing;
    let is_free = first_strike(body, &start.pose, slide).is_none();
    let slide = if is_free { slide } else { Vector::ZERO };
    let inward = strike.normal * velocity.dot(strike.normal).min(0.0);
    Some(Stop {
        pose: start.pose.append_translation(body.free_linear(slide)),
        velocity: body.free_linear(velocity - inward),
    })
}

fn core(body: BodyView<'_>) -> &dyn Shape {
    let core = body.shape().core();
    core.map_or(body.collider().shape(), |core| &**core)
}

fn grounds<'a>(
    body: BodyView<'a>,
    from: &Pose,
    travel: Vector,
) -> impl Iterator<Item = BodyView<'a>> + use<'a> {
    let region = swept_bounds(core(body), from, travel);
    let near = body.physics.grounds_near(region);
    near.filter(move |&it| it.rigid.is_fixed() && is_solved(body, it) && may_touch(body, it))
}

/// Where its core would enter the ground.
fn first_strike(body: BodyView<'_>, from: &Pose, travel: Vector) -> Option<Strike> {
    let strikes = grounds(body, from, travel).filter_map(|ground| {
        // A height field stops nothing from below.
        let up = ground.rigid.rotation().mul_vec3(Vector::Y);
        let is_one_sided = ground.collider().shape().as_heightfield().is_some();
        let enters = |it: &Strike| it.fraction > 0.0 && (!is_one_sided || it.normal.dot(up) >= 0.0);
        sweep((core(body), from), travel, ground.placed(), enters)
    });
    strikes.min_by(|a, b| a.fraction.total_cmp(&b.fraction))
}

impl Physics {
    pub(super) fn stop(&mut self, body: BodyId, stop: Stop) {
        let collider = self.bodies[body.index()].collider;
        self.rapier.place(body, collider, stop.pose);
        self.rapier.bodies[body.0].set_linvel(stop.velocity, false);
    }
}
