//! A joint's settings, and the constraint that rapier needs for them.

use std::f32::consts::PI;
use std::ops::RangeInclusive;

use rapier3d::dynamics::{GenericJoint, JointAxesMask as Mask, JointAxis};
use rapier3d::math::{Pose, Rotation, Vector};
use tidewheel_frp::Refusal;

use crate::check::{self, Checked};
use crate::motor::Motor;

/// What a joint lets its bodies do. See the constructors of [`Joint`](crate::Joint).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum JointKind {
    /// Turn freely about a point.
    Point,
    /// Turn about an axis.
    Hinge,
    /// Swing within a cone, and twist about its axis.
    ConeTwist,
    /// Nothing.
    Fixed,
    /// Move along an axis.
    Slider,
    /// Anything, against a spring between the anchors.
    Spring,
}

#[derive(Clone, Debug)]
pub(crate) struct JointRecord {
    pub(crate) kind: JointKind,
    /// In each body's own frame.
    pub(crate) frames: [Pose; 2],
    pub(crate) limits: RangeInclusive<f32>,
    pub(crate) swing_limit: f32,
    pub(crate) motor: Motor,
    pub(crate) target: f32,
    pub(crate) collides: bool,
    pub(crate) break_force: f32,
    pub(crate) broken: bool,
}

impl JointRecord {
    const UNLIMITED: RangeInclusive<f32> = f32::NEG_INFINITY..=f32::INFINITY;

    pub(crate) fn new(kind: JointKind) -> Self {
        Self {
            kind,
            frames: [Pose::IDENTITY; 2],
            limits: Self::UNLIMITED,
            swing_limit: PI,
            motor: Motor::OFF,
            target: 0.0,
            collides: kind == JointKind::Spring,
            break_force: f32::INFINITY,
            broken: false,
        }
    }

    /// The axis on which the limits and the motor act.
    fn axis(&self) -> Option<JointAxis> {
        match self.kind {
            JointKind::Hinge | JointKind::ConeTwist => Some(JointAxis::AngX),
            JointKind::Slider | JointKind::Spring => Some(JointAxis::LinX),
            JointKind::Point | JointKind::Fixed => None,
        }
    }

    pub(crate) fn check(&self) -> Checked {
        self.motor.check()?;
        check::number("target", self.target)?;
        check::limit("break_force", self.break_force)?;
        check::between("swing_limit", self.swing_limit, 0.0, PI)?;
        self.check_limits()?;
        if self.swing_limit != PI && self.kind != JointKind::ConeTwist {
            let rule = "left alone, since only a cone-twist joint swings";
            return Err(Refusal::new("swing_limit", self.swing_limit, rule));
        }
        if self.motor != Motor::OFF && self.axis().is_none() {
            let rule = "off, since point and fixed joints have no axis to drive";
            return Err(Refusal::new("motor", self.motor, rule));
        }
        Ok(())
    }

    fn check_limits(&self) -> Checked {
        let (low, high) = self.limits.clone().into_inner();
        let ordered = low <= high && low <= 1e9 && high >= -1e9;
        let (ok, rule) = match self.kind {
            _ if self.limits == Self::UNLIMITED => return Ok(()),
            JointKind::Point | JointKind::Fixed => (
                false,
                "left alone, since point and fixed joints have no axis to limit",
            ),
            JointKind::Hinge | JointKind::ConeTwist => (
                low >= -PI && high <= PI,
                "a rising range of radians, within ±π",
            ),
            JointKind::Slider => (true, "a rising range of distances"),
            JointKind::Spring => (
                low <= 0.0 && high > 0.0,
                "a range from 0 to its greatest length",
            ),
        };
        match ok && ordered {
            true => Ok(()),
            false => Err(Refusal::new("limits", &self.limits, rule)),
        }
    }

    pub(crate) fn constraint(&self) -> GenericJoint {
        let mut joint = GenericJoint::new(match self.kind {
            JointKind::ConeTwist if self.swing_limit == 0.0 => Mask::LOCKED_REVOLUTE_AXES,
            JointKind::Point | JointKind::ConeTwist => Mask::LOCKED_SPHERICAL_AXES,
            JointKind::Hinge => Mask::LOCKED_REVOLUTE_AXES,
            JointKind::Fixed => Mask::LOCKED_FIXED_AXES,
            JointKind::Slider => Mask::LOCKED_PRISMATIC_AXES,
            JointKind::Spring => Mask::empty(),
        });
        [joint.local_frame1, joint.local_frame2] = self.frames;
        joint.contacts_enabled = self.collides || self.broken;
        joint.set_enabled(!self.broken);

        if 0.0 < self.swing_limit && self.swing_limit < PI {
            joint.coupled_axes = Mask::ANG_Y | Mask::ANG_Z;
            for axis in [JointAxis::AngY, JointAxis::AngZ] {
                joint.set_limits(axis, [-self.swing_limit, self.swing_limit]);
            }
        }
        if self.kind == JointKind::Spring {
            // A spring of no length has no direction, so each axis gets a spring of its own.
            if self.target == 0.0 && self.motor.is_spring() && self.limits.end().is_infinite() {
                for axis in [JointAxis::LinX, JointAxis::LinY, JointAxis::LinZ] {
                    self.motor.fit(&mut joint, axis, 0.0);
                }
                return joint;
            }
            joint.coupled_axes = Mask::LIN_AXES;
        }
        if let Some(axis) = self.axis() {
            self.limit(&mut joint, axis);
            self.motor.fit(&mut joint, axis, self.target);
        }
        joint
    }

    fn limit(&self, joint: &mut GenericJoint, axis: JointAxis) {
        let (low, high) = self.limits.clone().into_inner();
        if low == high {
            // A limit of no width does not hold, so the axis is locked there instead.
            joint.lock_axes(axis.into());
            joint.local_frame1 *= match axis {
                JointAxis::AngX => Pose::from_rotation(Rotation::from_rotation_x(low)),
                _ => Pose::from_translation(Vector::X * low),
            };
        } else if self.limits != Self::UNLIMITED {
            joint.set_limits(axis, [low.max(f32::MIN), high.min(f32::MAX)]);
        }
    }
}
