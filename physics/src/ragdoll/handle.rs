//! A ragdoll that has been made.

use std::fmt;

use nalgebra::{Point3, Vector3};
use rapier3d::dynamics::{ImpulseJointHandle, RigidBodyHandle};
use tidewheel_frp::{Attr, ReadOnly, Refusal, World};

use crate::attribute::{read_only, writable};
use crate::body::BodyView;
use crate::check::{self, Checked};
use crate::convert::{raw_vector, vector};
use crate::id::{BodyId, JointId};
use crate::state::Physics;

/// Of parts, and of joints. They are held in place so that the handle is `Copy`.
const CAPACITY: usize = 32;

/// A ragdoll that has been made: its parts, its joints, and attributes of the whole.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct RagdollId {
    names: [&'static str; CAPACITY],
    bodies: [BodyId; CAPACITY],
    joints: [JointId; CAPACITY],
    body_count: usize,
    joint_count: usize,
}

impl RagdollId {
    /// The part named `"head"`, or if there is none the first part.
    pub fn head(&self) -> BodyId {
        self.part("head").unwrap_or(self.bodies[0])
    }

    /// The part with this name.
    pub fn part(&self, name: &str) -> Option<BodyId> {
        self.parts()
            .find_map(|(own, body)| (own == name).then_some(body))
    }

    /// Every part with its name, in the order of the description.
    pub fn parts(&self) -> impl ExactSizeIterator<Item = (&str, BodyId)> {
        self.names.into_iter().zip(self.bodies())
    }

    /// Every part, in the order of the description.
    pub fn bodies(&self) -> impl ExactSizeIterator<Item = BodyId> + use<> {
        self.bodies.into_iter().take(self.body_count)
    }

    /// Every joint, in the order of the description.
    pub fn joints(&self) -> impl ExactSizeIterator<Item = JointId> + use<> {
        self.joints.into_iter().take(self.joint_count)
    }

    /// Its centre of mass. A write teleports the whole figure.
    #[track_caller]
    pub fn position(self) -> Attr<Self, Point3<f32>> {
        writable!(
            self,
            "position",
            check::point,
            |doll| doll.centre(),
            |physics, doll, to: Point3<f32>| {
                let shift = to - RagdollView { physics, doll }.centre();
                for id in doll.bodies() {
                    if let Some(mut body) = physics.edit(id) {
                        let mut pose = body.view().pose();
                        pose.translation.vector += shift;
                        body.teleport(pose);
                    }
                }
            },
        )
    }

    /// The velocity of its centre of mass. A write gives it to every part.
    #[track_caller]
    pub fn velocity(self) -> Attr<Self, Vector3<f32>> {
        writable!(
            self,
            "velocity",
            check::vector,
            |doll| doll.mean(|part| part.velocity()),
            |physics, doll, velocity| {
                for id in doll.bodies() {
                    if let Some(mut body) = physics.edit(id) {
                        body.accelerate(|old| old.linvel = raw_vector(velocity));
                    }
                }
            },
        )
    }

    /// Whether every part has come to rest.
    #[track_caller]
    pub fn asleep(self) -> ReadOnly<Self, bool> {
        read_only!(self, "asleep", |doll| {
            doll.parts()
                .all(|part| part.is_asleep() || part.rigid.is_fixed())
        })
    }

    /// The widest [`gap`](JointId::gap) of its unbroken joints.
    #[track_caller]
    pub fn gap(self) -> ReadOnly<Self, f32> {
        read_only!(self, "gap", |RagdollView { physics, doll }| {
            let joints = doll.joints().filter_map(|id| physics.joint(id));
            let whole = joints.filter(|joint| !joint.is_broken());
            whole.map(|joint| joint.gap()).fold(0.0, f32::max)
        })
    }

    /// An empty handle, with room for this many parts and joints.
    pub(super) fn with_capacity(parts: usize, joints: usize) -> Checked<Self> {
        for (name, count, least) in [("parts", parts, 1), ("joints", joints, 0)] {
            if !(least..=CAPACITY).contains(&count) {
                return Err(Refusal::new(
                    name,
                    count,
                    format!("from {least} to {CAPACITY}"),
                ));
            }
        }
        Ok(Self {
            names: [""; CAPACITY],
            bodies: [BodyId(RigidBodyHandle::invalid()); CAPACITY],
            joints: [JointId(ImpulseJointHandle::invalid()); CAPACITY],
            body_count: 0,
            joint_count: 0,
        })
    }

    pub(super) fn add_part(&mut self, name: &'static str, body: BodyId) {
        self.names[self.body_count] = name;
        self.bodies[self.body_count] = body;
        self.body_count += 1;
    }

    pub(super) fn add_joint(&mut self, joint: JointId) {
        self.joints[self.joint_count] = joint;
        self.joint_count += 1;
    }

    fn read<T>(world: &World, doll: Self, get: impl FnOnce(RagdollView<'_>) -> T) -> Option<T> {
        let physics = world.get::<Physics>()?;
        physics.body(doll.bodies[0])?;
        Some(get(RagdollView {
            physics,
            doll: &doll,
        }))
    }

    fn write<T: PartialEq>(
        world: &mut World,
        doll: Self,
        value: T,
        get: impl FnOnce(RagdollView<'_>) -> T,
        check: impl FnOnce(T) -> Checked<T>,
        set: impl FnOnce(&mut Physics, &Self, T),
    ) -> Checked {
        if Self::read(world, doll, get).is_some_and(|old| old != value) {
            set(world.get_or_default(), &doll, check(value)?);
        }
        Ok(())
    }
}

impl fmt::Debug for RagdollId {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "RagdollId")?;
        f.debug_map().entries(self.parts()).finish()
    }
}

/// A living ragdoll.
#[derive(Clone, Copy)]
struct RagdollView<'a> {
    physics: &'a Physics,
    doll: &'a RagdollId,
}

impl<'a> RagdollView<'a> {
    fn parts(self) -> impl Iterator<Item = BodyView<'a>> {
        self.doll.bodies().filter_map(|id| self.physics.body(id))
    }

    fn centre(self) -> Point3<f32> {
        self.mean(|part| vector(part.rigid.center_of_mass())).into()
    }

    /// Weighted by mass.
    fn mean(self, of: impl Fn(BodyView<'_>) -> Vector3<f32>) -> Vector3<f32> {
        let total: f32 = self.parts().map(|part| part.rigid.mass()).sum();
        self.parts()
            .map(|part| of(part) * (part.rigid.mass() / total))
            .sum()
    }
}
