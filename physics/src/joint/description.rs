//! Making a joint, and ending it.

use std::f32::consts::PI;
use std::ops::RangeInclusive;

use nalgebra::{Isometry3, Point3, UnitQuaternion, Vector3};
use tidewheel_frp::{Make, Refusal, SignalGen};

use crate::check::{self, Checked};
use crate::convert::raw_pose;
use crate::id::{BodyId, JointId};
use crate::motor::Motor;
use crate::state::{JointKind, JointRecord, Physics};

/// The description of a joint between two bodies, which [`SignalGen::make`] turns into a
/// [`JointId`].
///
/// It joins the bodies as they stand, at the second one's origin and along the world's x, unless
/// told otherwise. Within a [`Ragdoll`](crate::Ragdoll), `B` is the name of a part.
///
/// ```
/// # use tidewheel_frp::prelude::*;
/// # use tidewheel_physics::prelude::*;
/// Network::new().step_with(|g| {
///     let post = g.make(Body::fixed(Shape::cylinder(0.1, 1.0)), attrs![]);
///     let door = g.make(Body::dynamic(Shape::cuboid(0.5, 1.0, 0.05)).at(0.6, 0.0, 0.0), attrs![]);
///     let hinge = Joint::hinge(post, door).at(0.0, 0.0, 0.0).axis(Vector3::y());
///     g.make(hinge, attrs![limits := 0.0..=2.0, motor := Motor::spring(5.0, 1.0)]);
/// })?;
/// # Ok::<(), tidewheel_frp::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use = "a description does nothing until it is made"]
pub struct Joint<B = BodyId> {
    bodies: [B; 2],
    place: Attachment,
    axis: Vector3<f32>,
    record: JointRecord,
}

#[derive(Clone, Copy, Debug)]
enum Attachment {
    Natural,
    World(Point3<f32>),
    Anchors([Point3<f32>; 2]),
    Frames([Isometry3<f32>; 2]),
}

impl<B> Joint<B> {
    /// A ball and socket: the bodies share a point, and turn freely about it.
    pub fn point(a: B, b: B) -> Self {
        Self::new(JointKind::Point, a, b)
    }

    /// The bodies share a point, and turn about the axis.
    pub fn hinge(a: B, b: B) -> Self {
        Self::new(JointKind::Hinge, a, b)
    }

    /// A shoulder or a hip: the bodies share a point, and their axes stay within `swing_limit`
    /// radians of each other. Its limits and motor act on the twist about the axis.
    pub fn cone_twist(a: B, b: B, swing_limit: f32) -> Self {
        let mut joint = Self::new(JointKind::ConeTwist, a, b);
        joint.record.swing_limit = swing_limit;
        joint
    }

    /// The bodies move as one.
    pub fn fixed(a: B, b: B) -> Self {
        Self::new(JointKind::Fixed, a, b)
    }

    /// The bodies move along the axis, and do not turn.
    pub fn slider(a: B, b: B) -> Self {
        Self::new(JointKind::Slider, a, b)
    }

    /// A [`Motor::spring`] between two anchors, by default the bodies' origins. Its
    /// [`target`](JointId::target) is its length at rest.
    pub fn spring(a: B, b: B, stiffness: f32, damping: f32) -> Self {
        let mut joint = Self::new(JointKind::Spring, a, b);
        joint.record.motor = Motor::spring(stiffness, damping);
        joint
    }

    fn new(kind: JointKind, a: B, b: B) -> Self {
        Self {
            bodies: [a, b],
            place: Attachment::Natural,
            axis: Vector3::x(),
            record: JointRecord::new(kind),
        }
    }

    /// Joins the bodies at this point of the world.
    pub fn at(self, x: f32, y: f32, z: f32) -> Self {
        self.placed(Point3::new(x, y, z))
    }

    /// [`at`](Self::at) for a point that is computed.
    pub fn placed(self, point: Point3<f32>) -> Self {
        let place = Attachment::World(point);
        Self { place, ..self }
    }

    /// Joins a point of each body, given in that body's own frame.
    pub fn anchors(self, on_a: Point3<f32>, on_b: Point3<f32>) -> Self {
        Self {
            place: Attachment::Anchors([on_a, on_b]),
            ..self
        }
    }

    /// Lays its axis along this direction of the world.
    pub fn axis(self, axis: Vector3<f32>) -> Self {
        Self { axis, ..self }
    }

    /// Joins a frame of each body, given in that body's own frame. A frame's origin is the anchor
    /// and its x the axis, so this overrides both.
    pub fn frames(self, on_a: Isometry3<f32>, on_b: Isometry3<f32>) -> Self {
        Self {
            place: Attachment::Frames([on_a, on_b]),
            ..self
        }
    }

    /// Starts it with these [`limits`](JointId::limits).
    pub fn limits(mut self, limits: RangeInclusive<f32>) -> Self {
        self.record.limits = limits;
        self
    }

    /// The same joint between the bodies that `find` gives, once they have been scaled about the
    /// origin and then moved by `pose`.
    pub(crate) fn transformed(
        self,
        scale: f32,
        pose: Isometry3<f32>,
        find: impl FnMut(B) -> Checked<BodyId>,
    ) -> Checked<Joint> {
        let [a, b] = self.bodies.map(find);
        let place = match self.place {
            Attachment::Natural => Attachment::Natural,
            Attachment::World(point) => Attachment::World(pose * (point * scale)),
            Attachment::Anchors(anchors) => {
                Attachment::Anchors(anchors.map(|anchor| anchor * scale))
            }
            Attachment::Frames(mut frames) => {
                frames
                    .iter_mut()
                    .for_each(|frame| frame.translation.vector *= scale);
                Attachment::Frames(frames)
            }
        };
        let mut record = self.record;
        if let JointKind::Slider | JointKind::Spring = record.kind {
            record.limits = record.limits.start() * scale..=record.limits.end() * scale;
        }
        Ok(Joint {
            bodies: [a?, b?],
            place,
            axis: pose * self.axis,
            record,
        })
    }
}

impl Joint {
    /// Its frames within bodies that stand at `poses`.
    fn local_frames(&self, poses: [Isometry3<f32>; 2]) -> Checked<[Isometry3<f32>; 2]> {
        let within = |point: Point3<f32>| poses.map(|pose| pose.inverse_transform_point(&point));
        let anchors = match self.place {
            Attachment::Frames([a, b]) => {
                return Ok([check::pose("frames", a)?, check::pose("frames", b)?]);
            }
            Attachment::Natural if self.record.kind == JointKind::Spring => [Point3::origin(); 2],
            Attachment::Natural => within(poses[1].translation.vector.into()),
            Attachment::World(point) => within(check::point("at", point)?),
            Attachment::Anchors([a, b]) => {
                [check::point("anchors", a)?, check::point("anchors", b)?]
            }
        };
        let axis = check::vector("axis", self.axis)?.try_normalize(1e-9);
        let axis = axis.ok_or_else(|| {
            Refusal::new(
                "axis",
                self.axis.as_slice(),
                "a direction, which zero is not",
            )
        })?;
        let turn = UnitQuaternion::rotation_between(&Vector3::x(), &axis)
            .unwrap_or_else(|| UnitQuaternion::new(Vector3::y() * PI));
        Ok([0, 1]
            .map(|i| Isometry3::from_parts(anchors[i].into(), poses[i].rotation.inverse() * turn)))
    }

    fn insert(mut self, physics: &mut Physics) -> Checked<JointId> {
        let [a, b] = self.bodies;
        let (Some(pose_a), Some(pose_b), true) = (physics.pose(a), physics.pose(b), a != b) else {
            return Err(Refusal::new(
                "bodies",
                self.bodies,
                "two different bodies that have not ended",
            ));
        };
        let frames = self.local_frames([pose_a, pose_b])?;
        self.record.frames = frames.map(raw_pose);
        if self.record.kind == JointKind::Spring {
            let span = (pose_a * frames[0]).inv_mul(&(pose_b * frames[1]));
            self.record.target = span.translation.vector.norm();
        }
        self.record.check()?;

        let id = JointId(
            physics
                .rapier
                .insert_impulse_joint(a.0, b.0, self.record.constraint()),
        );
        if !self.record.collides {
            physics.refilter_contact(self.bodies);
        }
        physics.joints.insert(id.index(), self.record);
        physics.work_lists.refinement = None;
        Ok(id)
    }
}

impl Make for Joint {
    type Object = JointId;

    fn make(self, g: &SignalGen<'_>) -> Result<JointId, Refusal> {
        let id = g.execute(|world| self.insert(world.get_or_default()))?;
        g.on_end(move |world| remove(world.get_or_default(), id));
        Ok(id)
    }
}

fn remove(physics: &mut Physics, id: JointId) {
    let Some(joint) = physics.joint(id) else {
        return;
    };
    if !joint.record.collides {
        physics.refilter_contact(joint.bodies());
    }
    physics.rapier.remove_impulse_joint(id.0);
    physics.joints.remove(id.index());
    physics.work_lists.breakable.remove(&id);
}
