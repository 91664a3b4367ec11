//! Describing a ragdoll, and making it.

use nalgebra::{Isometry3, Point3, UnitQuaternion, Vector3};
use tidewheel_frp::{Make, Refusal, SignalGen};

use super::handle::RagdollId;
use crate::body::Body;
use crate::check;
use crate::joint::Joint;

// Without these, limbs roll and twitch long after the figure has fallen.
const ANGULAR_DAMPING: f32 = 2.0;
const SLEEP_THRESHOLD: f32 = 0.5;

/// The description of a figure of up to 32 named parts and 32 joints, which [`SignalGen::make`]
/// turns into a [`RagdollId`].
///
/// Parts and joints are laid out in the figure's own frame, which is then scaled, turned and moved.
///
/// ```
/// # use tidewheel_frp::prelude::*;
/// # use tidewheel_physics::prelude::*;
/// let snowman = Ragdoll::new()
///     .part("belly", Body::dynamic(Shape::ball(1.0)).at(0.0, 1.0, 0.0))
///     .part("head", Body::dynamic(Shape::ball(0.5)).at(0.0, 2.5, 0.0))
///     .joint(Joint::cone_twist("belly", "head", 0.5).at(0.0, 2.0, 0.0).axis(Vector3::y()));
///
/// Network::new().step_with(|g| {
///     let snowman = g.make(snowman.scaled(2.0).at(3.0, 0.0, 0.0), attrs![]);
///     assert_eq!(g.get(snowman.head().position()), Point3::new(3.0, 5.0, 0.0));
/// })?;
/// # Ok::<(), tidewheel_frp::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use = "a description does nothing until it is made"]
pub struct Ragdoll {
    parts: Vec<(&'static str, Body)>,
    joints: Vec<Joint<&'static str>>,
    pose: Isometry3<f32>,
    scale: f32,
}

impl Ragdoll {
    /// A figure with no parts yet.
    pub fn new() -> Self {
        Self {
            parts: Vec::new(),
            joints: Vec::new(),
            pose: Isometry3::identity(),
            scale: 1.0,
        }
    }

    /// Adds a part.
    pub fn part(mut self, name: &'static str, body: Body) -> Self {
        self.parts.push((name, body));
        self
    }

    /// Adds a joint between two parts.
    pub fn joint(mut self, joint: Joint<&'static str>) -> Self {
        self.joints.push(joint);
        self
    }

    /// Puts the figure's origin at this position.
    pub fn at(mut self, x: f32, y: f32, z: f32) -> Self {
        self.pose.translation.vector = Vector3::new(x, y, z);
        self
    }

    /// [`at`](Self::at) for a point that is computed.
    pub fn placed(self, point: Point3<f32>) -> Self {
        self.at(point.x, point.y, point.z)
    }

    /// Puts the figure's origin in this position and rotation.
    pub fn pose(self, pose: Isometry3<f32>) -> Self {
        Self { pose, ..self }
    }

    /// Turns it about its origin, as [`Body::turned`] does.
    pub fn turned(mut self, axis_angle: Vector3<f32>) -> Self {
        self.pose.rotation = UnitQuaternion::new(axis_angle) * self.pose.rotation;
        self
    }

    /// Multiplies its lengths by `factor`. Masses that were given stay as they are.
    pub fn scaled(mut self, factor: f32) -> Self {
        self.scale *= factor;
        self
    }
}

impl Default for Ragdoll {
    fn default() -> Self {
        Self::new()
    }
}

impl Make for Ragdoll {
    type Object = RagdollId;

    fn make(self, g: &SignalGen<'_>) -> Result<RagdollId, Refusal> {
        let scale = check::between("scale", self.scale, 1e-3, 1e3)?;
        let pose = check::pose("pose", self.pose)?;
        let mut doll = RagdollId::with_capacity(self.parts.len(), self.joints.len())?;
        for (name, mut part) in self.parts {
            if doll.part(name).is_some() {
                return Err(Refusal::new("part", name, "a name that no other part has"));
            }
            part.shape = part.shape.scaled(scale);
            part.pose.translation.vector *= scale;
            part.pose = pose * part.pose;
            let body = part.make(g)?;
            g.execute(|world| {
                body.angular_damping().set(world, ANGULAR_DAMPING)?;
                body.sleep_threshold()
                    .set(world, SLEEP_THRESHOLD * scale.sqrt())
            })?;
            doll.add_part(name, body);
        }
        for joint in self.joints {
            let find = |name| {
                doll.part(name)
                    .ok_or_else(|| Refusal::new("joint", name, "the name of a part"))
            };
            let joint = joint.transformed(scale, pose, find)?.make(g)?;
            doll.add_joint(joint);
        }
        Ok(doll)
    }
}
