//! Putting back a body that has gone through fixed ground.
//!
//! rapier sweeps a fast body, but not a cylinder or a cone within a compound or against a height
//! field, and not against what it already touches. So the body's core is swept again here, and so
//! is the middle of each of its parts. Only a fault brings either to the ground.

use rapier3d::dynamics::RigidBodyVelocity;
use rapier3d::math::{Pose, Vector};
use rapier3d::parry::bounding_volume::BoundingVolume;
use rapier3d::parry::shape::Shape;

use super::motion::Start;
use crate::body::BodyView;
use crate::contact::{is_solved, may_touch};
use crate::geometry::{SHRINKAGE, SweepHit, parts, pierce, sweep, swept_bounds};
use crate::id::BodyId;
use crate::state::Physics;

/// A body that is thinner than this can sink through a surface even slowly.
const THIN: f32 = 0.1;

/// Where a body should have stopped.
pub(super) struct Stop {
    pose: Pose,
    velocity: RigidBodyVelocity<f32>,
}

/// A body's move among the fixed bodies about it.
struct Passage<'a> {
    body: BodyView<'a>,
    from: Pose,
    travel: Vector,
    grounds: Vec<BodyView<'a>>,
}

pub(super) fn missed_stop(body: BodyView<'_>, start: &Start) -> Option<Stop> {
    let travel = start.travel(body);
    let turn = start.pose.rotation.inverse() * *body.rigid.rotation();
    let reach = travel.length() + 2.0 * turn.xyz().length() * body.record.radius;
    let thickness = body.record.thickness;
    if reach == 0.0 || (thickness >= THIN && reach < thickness / 4.0) {
        return None;
    }
    let region = swept_bounds(body.collider().shape(), &start.pose, travel).loosened(reach);
    let near = body.physics.grounds_near(region);
    let near = near.filter(|&it| it.rigid.is_fixed() && is_solved(body, it) && may_touch(body, it));
    let passage = Passage {
        body,
        from: start.pose,
        travel,
        grounds: near.collect(),
    };
    passage.stop_core().or_else(|| passage.stop_middle())
}

impl Passage<'_> {
    fn stop_core(&self) -> Option<Stop> {
        let depth = self.body.record.thickness * SHRINKAGE;
        // A jointed body would be torn from its joints, so it is put back only as a last resort.
        if self.grounds.is_empty() || self.travel.length() < depth || self.body.looks_ahead() {
            return None;
        }
        let core = &**self.body.shape().core()?;
        let hit = self.first(|ground| {
            let enters = |hit: &SweepHit| hit.fraction > 0.0;
            sweep((core, &self.from), self.travel, ground.placed(), enters)
        })?;
        // A pole that topples about its foot would sink only if it did not turn.
        let turned = self.body.rigid.position().append_translation(-self.travel);
        self.first(|ground| sweep((core, &turned), self.travel, ground.placed(), |_| true))?;

        let closing = -hit.normal.dot(self.travel);
        let fraction = hit.fraction - depth / closing.max(f32::MIN_POSITIVE);
        if fraction <= 0.0 {
            return Some(self.slide(hit.normal, 0.0));
        }
        // The solver will find the contact here, and do the rest.
        Some(Stop {
            pose: self.from.append_translation(self.travel * fraction),
            velocity: *self.body.rigid.vels(),
        })
    }

    /// Catches a body that was half sunk already, and lifts it a little.
    fn stop_middle(&self) -> Option<Stop> {
        let hit = self.middles().find_map(|middle| {
            let from = self.from * middle;
            let travel = *self.body.rigid.position() * middle - from;
            self.first(|ground| pierce(from, travel, ground.placed()))
        })?;
        Some(self.slide(hit.normal, self.body.record.thickness / 2.0))
    }

    /// For a body that had its contact already, which did not hold it.
    fn slide(&self, normal: Vector, lift: f32) -> Stop {
        let outward = |vector: Vector| vector - normal * vector.dot(normal).min(0.0);
        let slide = self.body.free_linear(outward(self.travel) + normal * lift);
        let is_blocked = self.middles().any(|middle| {
            let hit = self.first(|ground| pierce(self.from * middle, slide, ground.placed()));
            hit.is_some()
        });
        let rigid = self.body.rigid;
        Stop {
            pose: match is_blocked {
                true => self.from,
                false => self.from.append_translation(slide),
            },
            velocity: RigidBodyVelocity {
                linvel: self.body.free_linear(outward(rigid.linvel())),
                // Its turn has been undone, and must not simply come again.
                angvel: rigid.angvel() / 2.0,
            },
        }
    }

    /// The earliest hit on any of the grounds. A height field stops nothing from below.
    fn first(&self, cast: impl Fn(BodyView<'_>) -> Option<SweepHit>) -> Option<SweepHit> {
        let hits = self.grounds.iter().filter_map(|&ground| {
            let up = ground.rigid.rotation().mul_vec3(Vector::Y);
            let is_one_sided = ground.collider().shape().as_heightfield().is_some();
            cast(ground).filter(|it| !is_one_sided || it.normal.dot(up) >= 0.0)
        });
        hits.min_by(|a, b| a.fraction.total_cmp(&b.fraction))
    }

    /// A point deep in each of its parts, in its own frame.
    fn middles(&self) -> impl Iterator<Item = Vector> {
        let parts = parts(self.body.collider().shape(), Pose::IDENTITY);
        parts.map(|(within, part)| within * middle(part))
    }
}

fn middle(part: &dyn Shape) -> Vector {
    match part.as_convex_polyhedron() {
        Some(hull) => hull.points().iter().sum::<Vector>() / hull.points().len() as f32,
        None => Vector::ZERO,
    }
}

impl Physics {
    pub(super) fn stop(&mut self, body: BodyId, stop: Stop) {
        let collider = self.bodies[body.index()].collider;
        self.rapier.place(body, collider, stop.pose);
        self.rapier.bodies[body.0].set_vels(stop.velocity, false);
    }
}
