//! Breaking joints that bear too much.
//!
//! rapier reports only the end of a substep, by when a blow may be over. What a blow did is still
//! in the momentum of the bodies, so that is measured too.

use rapier3d::math::Vector;

use crate::axes::Axes;
use crate::body::BodyView;
use crate::contact::solved_points;
use crate::id::JointId;
use crate::state::Physics;

/// A breakable joint, and the velocities of its bodies before a substep.
pub(super) type Watch = (JointId, [Vector; 2]);

impl Physics {
    pub(super) fn watch_joints(&self, watches: &mut Vec<Watch>) {
        let joints = self
            .rosters
            .breakable
            .iter()
            .filter_map(|&id| self.joint(id));
        watches.extend(joints.map(|joint| {
            (
                joint.id(),
                joint
                    .bodies()
                    .map(|body| self.rapier.bodies[body.0].linvel()),
            )
        }));
    }

    pub(super) fn break_joints(&mut self, watches: &mut Vec<Watch>) {
        // All are judged before any breaks, since a break changes how a load is shared.
        watches.retain(|&(id, before)| {
            self.joint(id).is_some_and(|joint| {
                let bodies = joint
                    .bodies()
                    .into_iter()
                    .filter_map(|body| self.body(body));
                let mut awake = bodies
                    .zip(before)
                    .filter(|(body, _)| body.rigid.is_dynamic() && !body.is_asleep());
                let strength = joint.record.break_force;
                joint.force() > strength
                    || awake.any(|(body, before)| least_joint_force(body, before) > strength)
            })
        });
        for (id, _) in watches.drain(..) {
            let mut record = self.joints[id.index()].clone();
            record.broken = true;
            self.refit(id, record);
        }
    }
}

/// A force that at least one of a body's joints must have borne, over the last substep, to account
/// for its change in momentum.
fn least_joint_force(body: BodyView<'_>, before: Vector) -> f32 {
    let (rapier, rigid, seconds) = (&body.physics.rapier, body.rigid, body.physics.last_substep);
    let undamped = rigid.linvel() * (1.0 + seconds * rigid.linear_damping());
    let fall = rapier.gravity * rigid.gravity_scale() * seconds;
    let mut unexplained = (undamped - before - fall) * rigid.mass() - rigid.user_force() * seconds;
    let mut friction = 0.0;
    for pair in rapier.contact_pairs_with(body.record.collider) {
        let sign = if pair.collider2 == body.record.collider {
            1.0
        } else {
            -1.0
        };
        for (manifold, impulse) in solved_points(pair) {
            unexplained -= manifold.data.normal * impulse * sign;
            friction += manifold.data.friction * impulse;
        }
    }
    let joints = rapier
        .impulse_joints
        .attached_enabled_joints(body.id.0)
        .count()
        .max(1);
    let unexplained = Axes::of(rigid.locked_axes()).free_linear(unexplained);
    (unexplained.length() - friction) / (seconds * joints as f32)
}
