//! Breaking joints that bear too much.
//!
//! rapier reports only the end of a substep, by when a blow may be over. What a blow did is still
//! in the momentum of the bodies, so that is measured too.

use rapier3d::math::Vector;

use super::pace::Pace;
use crate::body::BodyView;
use crate::contact::{other_side, solved_points};
use crate::id::JointId;
use crate::state::Physics;

/// A breakable joint before a substep.
pub(super) struct JointSample {
    joint: JointId,
    velocities: [Vector; 2],
    force: f32,
}

impl Physics {
    pub(super) fn sample_joints(&self, joint_samples: &mut Vec<JointSample>, pace: Pace) {
        let is_long = self.last_substep > pace.shortest_substep();
        let breakable = self.work_lists.breakable.iter();
        for joint in breakable.filter_map(|&id| self.joint(id)) {
            joint_samples.push(JointSample {
                joint: joint.id(),
                velocities: joint.bodies().map(|it| self.rapier.bodies[it.0].linvel()),
                force: if is_long { joint.force() } else { 0.0 },
            });
        }
    }

    pub(super) fn break_joints(&mut self, joint_samples: &mut Vec<JointSample>, pace: Pace) {
        // All are judged before any breaks, since a break changes how a load is shared.
        joint_samples.retain(|sample| self.is_overloaded(sample, pace));
        for sample in joint_samples.drain(..) {
            let mut record = self.joints[sample.joint.index()].clone();
            record.broken = true;
            self.update_joint(sample.joint, record);
        }
    }

    fn is_overloaded(&self, sample: &JointSample, pace: Pace) -> bool {
        let Some(joint) = self.joint(sample.joint) else {
            return false;
        };
        let strength = joint.record.break_force;
        let bodies = joint.bodies().into_iter().filter_map(|it| self.body(it));
        let mut awake = bodies
            .zip(sample.velocities)
            .filter(|(body, _)| body.rigid.is_dynamic() && !body.is_asleep());
        joint.force() > strength
            || awake.any(|(body, before)| {
                let mean = least_joint_force(body, before);
                // A blow counts as lasting the shortest substep, however long this one was.
                let sharpness = self.last_substep / pace.shortest_substep();
                if mean > strength || mean * sharpness <= strength {
                    return mean > strength;
                }
                let steady = sample.force.max(self.greatest_joint_force(body));
                steady + (mean - steady) * sharpness > strength && mean > steady
            })
    }

    fn greatest_joint_force(&self, body: BodyView<'_>) -> f32 {
        let attached = self.rapier.impulse_joints_with(body.id.0);
        let joints = attached.filter_map(|(_, _, joint, _)| self.joint(JointId(joint)));
        joints.map(|joint| joint.force()).fold(0.0, f32::max)
    }
}

/// A force that at least one of a body's joints must have borne, over the last substep, to account
/// for its change in momentum.
fn least_joint_force(body: BodyView<'_>, before: Vector) -> f32 {
    let rapier = &body.physics.rapier;
    let rigid = body.rigid;
    let seconds = body.physics.last_substep;
    let undamped = rigid.linvel() * (1.0 + seconds * rigid.linear_damping());
    let fall = rapier.gravity * rigid.gravity_scale() * seconds;
    let mut unexplained = (undamped - before - fall) * rigid.mass() - rigid.user_force() * seconds;
    let mut friction = 0.0;
    for pair in rapier.contact_pairs_with(body.record.collider) {
        let (_, sign) = other_side(pair, body.record.collider);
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
    let unexplained = body.free_linear(unexplained);
    (unexplained.length() - friction) / (seconds * joints as f32)
}
