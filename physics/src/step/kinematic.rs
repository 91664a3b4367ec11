//! Taking kinematic bodies where they have been sent.

use rapier3d::dynamics::RigidBodyVelocity;
use rapier3d::math::{Pose, Vector};
use rapier3d::pipeline::PhysicsWorld;

use crate::edition::Edition;
use crate::id::BodyId;
use crate::state::Physics;

/// How far the squared length of a rotation may stray from 1.
const DRIFT: f32 = 2e-5;

/// A kinematic body's motion during one tick.
pub(super) struct KinematicMove {
    pub(super) body: BodyId,
    pub(super) from: Pose,
    motion: Motion,
    /// Whether a rotation whose length has drifted is mended.
    renormalises: bool,
}

enum Motion {
    To(Pose),
    /// Velocities a tick, about a centre of mass.
    Gliding(RigidBodyVelocity<f32>, Vector),
}

impl KinematicMove {
    /// Has the coming substep end `fraction` of the way along.
    pub(super) fn advance(&self, rapier: &mut PhysicsWorld, fraction: f32) {
        rapier.bodies[self.body.0].set_next_kinematic_position(self.pose_at(fraction));
    }

    pub(super) fn travel(&self) -> Vector {
        self.pose_at(1.0).translation - self.from.translation
    }

    /// About how many radians it turns.
    pub(super) fn turn(&self) -> f32 {
        match self.motion {
            Motion::To(to) => 2.0 * (self.from.rotation.inverse() * to.rotation).xyz().length(),
            Motion::Gliding(velocity, _) => velocity.angvel.length(),
        }
    }

    /// How far any point of the body goes.
    pub(super) fn reach(&self, physics: &Physics) -> f32 {
        self.travel().length() + self.turn() * physics.bodies[self.body.index()].radius
    }

    fn pose_at(&self, fraction: f32) -> Pose {
        let from = &self.from;
        match self.motion {
            Motion::To(to) if fraction == 1.0 => to,
            Motion::To(to) => Pose::from_parts(
                from.translation + (to.translation - from.translation) * fraction,
                from.rotation.lerp(to.rotation, fraction),
            ),
            Motion::Gliding(velocity, centre) => {
                let mut pose = velocity.integrate(fraction, from, &centre);
                if self.renormalises && (pose.rotation.length_squared() - 1.0).abs() > DRIFT {
                    pose.rotation = pose.rotation.normalize();
                }
                pose
            }
        }
    }
}

impl Physics {
    pub(super) fn plan_kinematic_moves(&mut self, seconds: f32) -> Vec<KinematicMove> {
        let renormalises = self.edition != Edition::First;
        let gliders = self
            .work_lists
            .gliding
            .iter()
            .filter_map(|&id| self.body(id));
        let mut kinematic_moves: Vec<_> = gliders
            .filter(|body| body.record.target.is_none())
            .map(|body| KinematicMove {
                body: body.id,
                from: *body.rigid.position(),
                motion: Motion::Gliding(
                    body.record.glide * seconds,
                    body.rigid.local_center_of_mass(),
                ),
                renormalises,
            })
            .collect();
        self.take_targets(|physics, body, to| {
            let from = *physics.rapier.bodies[body.0].position();
            kinematic_moves.push(KinematicMove {
                body,
                from,
                motion: Motion::To(to),
                renormalises,
            });
        });
        kinematic_moves
    }

    /// Has a body end the tick `shift` away from where it otherwise would.
    pub(super) fn shift(
        &self,
        kinematic_moves: &mut Vec<KinematicMove>,
        body: BodyId,
        shift: Vector,
    ) {
        if shift == Vector::ZERO {
            return;
        }
        match kinematic_moves
            .iter_mut()
            .find(|planned| planned.body == body)
        {
            Some(planned) => {
                planned.motion = Motion::To(planned.pose_at(1.0).append_translation(shift))
            }
            None => {
                let from = *self.rapier.bodies[body.0].position();
                kinematic_moves.push(KinematicMove {
                    body,
                    from,
                    motion: Motion::To(from.append_translation(shift)),
                    renormalises: true,
                });
            }
        }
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
        let mut bound = std::mem::take(&mut self.work_lists.bound);
        for id in bound.drain(..) {
            if let Some(target) = self
                .edit(id)
                .and_then(|mut body| body.record().target.take())
            {
                visit(self, id, target);
            }
        }
        self.work_lists.bound = bound;
    }
}
