//! How a joint pursues its target.

use rapier3d::dynamics::{GenericJoint, JointAxis, MotorModel};

use crate::check::{self, Checked};

/// Per second. So high that only `max_force` holds a velocity motor back.
const VELOCITY_GAIN: f32 = 1e6;

/// How a joint pursues its [`target`](crate::JointId::target). About an axis, forces are torques.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Motor {
    mode: Mode,
    max_force: f32,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
enum Mode {
    #[default]
    Off,
    Velocity,
    Spring {
        stiffness: f32,
        damping: f32,
    },
}

impl Motor {
    /// Leaves the joint free. This is the default.
    pub const OFF: Self = Self {
        mode: Mode::Off,
        max_force: 0.0,
    };

    /// Takes the target as a velocity, and holds it with up to `max_force`.
    ///
    /// With a target of 0 it is a brake, or the joint's friction.
    pub const fn velocity(max_force: f32) -> Self {
        Self {
            mode: Mode::Velocity,
            max_force,
        }
    }

    /// Takes the target as a place, and pulls with `stiffness × distance - damping × velocity`.
    pub const fn spring(stiffness: f32, damping: f32) -> Self {
        Self {
            mode: Mode::Spring { stiffness, damping },
            max_force: f32::INFINITY,
        }
    }

    /// The same motor, never stronger than `max_force`.
    #[must_use]
    pub const fn max_force(self, max_force: f32) -> Self {
        Self { max_force, ..self }
    }

    pub(crate) fn check(self) -> Checked {
        check::limit("max_force", self.max_force)?;
        if let Mode::Spring { stiffness, damping } = self.mode {
            check::non_negative("stiffness", stiffness)?;
            check::non_negative("damping", damping)?;
        }
        Ok(())
    }

    pub(crate) fn is_spring(self) -> bool {
        matches!(self.mode, Mode::Spring { .. })
    }

    pub(crate) fn fit(self, joint: &mut GenericJoint, axis: JointAxis, target: f32) {
        match self.mode {
            // rapier would take a spring of no strength for a rigid one.
            Mode::Off
            | Mode::Spring {
                stiffness: 0.0,
                damping: 0.0,
            } => return,
            Mode::Velocity => joint.set_motor_velocity(axis, target, VELOCITY_GAIN),
            Mode::Spring { stiffness, damping } => joint
                .set_motor_position(axis, target, stiffness, damping)
                .set_motor_model(axis, MotorModel::ForceBased),
        }
        .set_motor_max_force(axis, self.max_force.min(f32::MAX));
    }
}
