//! Taking kinematic bodies where they have been sent.

use rapier3d::dynamics::RigidBodyVelocity;
use rapier3d::math::{Pose, Vector};
use rapier3d::pipeline::PhysicsWorld;

use crate::id::BodyId;
use crate::state::Physics;

/// A kinematic body's motion during one tick.
pub(super) struct Journey {
    body: BodyId,
    from: Pose,
    way: Way,
}

enum Way {
    To(Pose),
    /// Velocities a tick, about a centre of mass.
    Gliding(RigidBodyVelocity<f32>, Vector),
}

impl Journey {
    /// Has the coming substep end `fraction` of the way along.
    pub(super) fn advance(&self, rapier: &mut PhysicsWorld, fraction: f32) {
        let from = &self.from;
        let pose = match self.way {
            Way::To(to) if fraction == 1.0 => to,
            Way::To(to) => Pose::from_parts(
                from.translation + (to.translation - from.translation) * fraction,
                from.rotation.lerp(to.rotation, fraction),
            ),
            Way::Gliding(velocity, centre) => velocity.integrate(fraction, from, &centre),
        };
        rapier.bodies[self.body.0].set_next_kinematic_position(pose);
    }
}

impl Physics {
    pub(super) fn plan_journeys(&mut self, seconds: f32) -> Vec<Journey> {
        let gliders = self.rosters.gliding.iter().filter_map(|&id| self.body(id));
        let mut journeys: Vec<_> = (gliders.filter(|body| body.record.target.is_none()))
            .map(|body| Journey {
                body: body.id,
                from: *body.rigid.position(),
                way: Way::Gliding(
                    body.record.glide * seconds,
                    body.rigid.local_center_of_mass(),
                ),
            })
            .collect();
        self.take_targets(|physics, body, to| {
            let from = *physics.rapier.bodies[body.0].position();
            journeys.push(Journey {
                body,
                from,
                way: Way::To(to),
            });
        });
        journeys
    }

    /// During a pause there are no substeps to travel in, so bodies simply arrive.
    pub(super) fn settle_kinematic_bodies(&mut self) {
        self.take_targets(|physics, body, to| {
            physics
                .rapier
                .place(body, physics.bodies[body.index()].collider, to);
            if let Some(mut body) = physics.edit(body) {
                body.disturb();
            }
        });
    }

    fn take_targets(&mut self, mut visit: impl FnMut(&mut Self, BodyId, Pose)) {
        let mut bound = std::mem::take(&mut self.rosters.bound);
        for id in bound.drain(..) {
            if let Some(target) = self
                .edit(id)
                .and_then(|mut body| body.record().target.take())
            {
                visit(self, id, target);
            }
        }
        self.rosters.bound = bound;
    }
}
