//! The force that a joint bears.
//!
//! rapier makes each of a joint's constraints independent of the locks before it, and reports the
//! impulses of those mixtures. Unmixing them takes the same steps again.

use nalgebra::{Matrix6, Vector6};
use rapier3d::dynamics::JointAxesMask;
use rapier3d::math::{Rotation, Vector};

use super::view::JointView;

/// The order in which rapier lists the six axes: turning, and then moving.
const ORDER: [usize; 6] = [3, 4, 5, 0, 1, 2];

impl JointView<'_> {
    pub(crate) fn force(self) -> f32 {
        if self.is_broken() || self.physics.last_substep == 0.0 {
            return 0.0;
        }
        let data = &self.raw.data;
        let response = self.response();
        let among = |mask: JointAxesMask| {
            ORDER
                .into_iter()
                .filter(move |axis| mask.bits() & 1 << axis != 0)
        };
        let unmixed = |row: Vector6<f32>, locks: &[Vector6<f32>]| {
            locks.iter().fold(row, |row, lock| {
                let effect = response * lock;
                row - lock * (row.dot(&effect) / lock.dot(&effect).max(f32::MIN_POSITIVE))
            })
        };

        let mut locks = Vec::with_capacity(6);
        let mut impulse = Vector6::zeros();
        for axis in among(data.locked_axes) {
            let row = unmixed(Vector6::ith(axis, 1.0), &locks);
            impulse += row * self.raw.impulses[axis];
            locks.push(row);
        }
        for axis in among(data.limit_axes - data.locked_axes) {
            let is_cone = axis > 3;
            let row = if is_cone {
                self.swing()
            } else {
                Vector6::ith(axis, 1.0)
            };
            impulse += unmixed(row, &locks) * data.limits[axis].impulse;
        }
        for axis in among(data.motor_axes - data.locked_axes) {
            impulse[axis] += data.motors[axis].impulse;
        }
        // The solver divides a substep further, and keeps the impulses of the last part.
        let parts = self.physics.joint_iterations as f32;
        impulse.xyz().norm() * parts / self.physics.last_substep
    }

    /// The axis about which the second frame has swung from the first.
    fn swing(self) -> Vector6<f32> {
        let swung = Rotation::from_rotation_arc(Vector::X, self.relative().rotation * Vector::X);
        let axis = swung.xyz().normalize_or_zero();
        Vector6::new(0.0, 0.0, 0.0, axis.x, axis.y, axis.z)
    }

    /// How an impulse on each axis changes the bodies' relative velocity on each.
    fn response(self) -> Matrix6<f32> {
        let [first, second] = self.frames();
        let axes = Vector::AXES.map(|axis| first.rotation * axis);
        let of_body = |body: &rapier3d::dynamics::RigidBody| {
            let mass = body.mass_properties();
            let arm = second.translation - body.center_of_mass();
            let push = |i: usize| if i < 3 { axes[i] } else { Vector::ZERO };
            let turn = |i: usize| {
                if i < 3 {
                    arm.cross(axes[i])
                } else {
                    axes[i - 3]
                }
            };
            Matrix6::from_fn(|i, j| {
                push(i).dot(mass.effective_inv_mass * push(j))
                    + turn(i).dot(mass.effective_world_inv_inertia.mul_vec(turn(j)))
            })
        };
        let bodies = self
            .bodies()
            .map(|body| &self.physics.rapier.bodies[body.0]);
        bodies
            .into_iter()
            .filter(|body| body.is_dynamic())
            .map(of_body)
            .sum()
    }
}
