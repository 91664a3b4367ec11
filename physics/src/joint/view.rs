//! Looking at a joint.

use std::fmt;

use nalgebra::Point3;
use rapier3d::dynamics::ImpulseJoint;
use rapier3d::math::Pose;
use tidewheel_frp::World;

use crate::convert;
use crate::id::{BodyId, JointId};
use crate::state::{JointKind, JointRecord, Physics};

/// A living joint, as an inspector needs it.
#[derive(Clone, Copy)]
pub struct JointView<'a> {
    pub(super) physics: &'a Physics,
    id: JointId,
    pub(super) raw: &'a ImpulseJoint,
    pub(crate) record: &'a JointRecord,
}

impl Physics {
    /// A joint, unless it has ended.
    pub fn joint(&self, id: JointId) -> Option<JointView<'_>> {
        let raw = self.rapier.impulse_joints.get(id.0)?;
        let record = self.joints.get(id.index())?;
        Some(JointView {
            physics: self,
            id,
            raw,
            record,
        })
    }

    /// Every joint, in an order that is the same in every run.
    pub fn joints(&self) -> impl Iterator<Item = JointView<'_>> {
        self.rapier
            .impulse_joints
            .iter()
            .filter_map(|(handle, _)| self.joint(JointId(handle)))
    }
}

impl JointId {
    pub(crate) fn read<T>(
        world: &World,
        id: Self,
        get: impl FnOnce(JointView<'_>) -> T,
    ) -> Option<T> {
        world.get::<Physics>()?.joint(id).map(get)
    }
}

impl JointView<'_> {
    /// Its handle.
    pub fn id(self) -> JointId {
        self.id
    }

    /// What it lets its bodies do.
    pub fn kind(self) -> JointKind {
        self.record.kind
    }

    /// The bodies that it joins.
    pub fn bodies(self) -> [BodyId; 2] {
        [self.raw.body1(), self.raw.body2()].map(BodyId)
    }

    /// Where it holds each body, in the world.
    pub fn anchors(self) -> [Point3<f32>; 2] {
        self.frames().map(|frame| convert::point(frame.translation))
    }

    /// See [`JointId::broken`].
    pub fn is_broken(self) -> bool {
        self.record.broken
    }

    /// See [`JointId::gap`].
    pub fn gap(self) -> f32 {
        let offset = self.relative().translation;
        match self.kind() {
            JointKind::Spring => 0.0,
            JointKind::Slider => offset.with_x(0.0).length(),
            _ => offset.length(),
        }
    }

    pub(crate) fn travel(self) -> f32 {
        let Pose {
            translation,
            rotation,
            ..
        } = self.relative();
        let sign = rotation.w.signum();
        match self.kind() {
            JointKind::Spring => translation.length(),
            JointKind::Slider => translation.x,
            _ => 2.0 * nalgebra::RealField::atan2(rotation.x * sign, rotation.w * sign),
        }
    }

    pub(super) fn frames(self) -> [Pose; 2] {
        let bodies = self.bodies();
        let rigids = &self.physics.rapier.bodies;
        [0, 1].map(|i| *rigids[bodies[i].0].position() * self.record.frames[i])
    }

    /// The second frame, seen from the first.
    pub(super) fn relative(self) -> Pose {
        let [first, second] = self.frames();
        first.inv_mul(&second)
    }
}

impl fmt::Debug for JointView<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("JointView")
            .field("id", &self.id)
            .field("kind", &self.kind())
            .field("bodies", &self.bodies())
            .finish_non_exhaustive()
    }
}
