//! Making a body, and ending it.

use std::panic::Location;

use nalgebra::{Isometry3, Point3, UnitQuaternion, Vector3};
use rapier3d::prelude::{
    ActiveEvents, CoefficientCombineRule, ColliderBuilder, RigidBodyBuilder, RigidBodyVelocity,
};
use tidewheel_frp::{Make, Origin, Refusal, SignalGen};

use super::editor::{Editor, check_solidity};
use crate::check::{self, Checked};
use crate::convert::raw_pose;
use crate::edition::Edition;
use crate::id::{BodyId, JointId};
use crate::shape::Shape;
use crate::state::{BodyKind, BodyRecord, Physics};

/// The description of a rigid body, which [`SignalGen::make`] turns into a [`BodyId`].
///
/// ```
/// # use tidewheel_frp::prelude::*;
/// # use tidewheel_physics::prelude::*;
/// Network::new().step_with(|g| {
///     let ball = Body::dynamic(Shape::ball(0.5)).at(0.0, 3.0, 0.0);
///     let ball = g.make(ball, attrs![mass := 2.0, impulse := Vector3::x() * 8.0]);
///     assert_eq!(g.get(ball.velocity()).x, 4.0);
/// })?;
/// # Ok::<(), tidewheel_frp::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use = "a description does nothing until it is made"]
pub struct Body {
    kind: BodyKind,
    sensor: bool,
    pub(crate) shape: Shape,
    pub(crate) pose: Isometry3<f32>,
    mass: Option<f32>,
    origin: Origin,
}

impl Body {
    /// A body that falls, collides and is pushed.
    #[track_caller]
    pub fn dynamic(shape: Shape) -> Self {
        Self::new(BodyKind::Dynamic, shape)
    }

    /// A body that stays where it is put: a floor or a wall.
    #[track_caller]
    pub fn fixed(shape: Shape) -> Self {
        Self::new(BodyKind::Fixed, shape)
    }

    /// A body that goes where its pose or velocity says, and pushes dynamic bodies out of its way.
    #[track_caller]
    pub fn kinematic(shape: Shape) -> Self {
        Self::new(BodyKind::Kinematic, shape)
    }

    /// A fixed region that notices every kind of body, and stops none.
    ///
    /// For one that moves, set [`sensor`](BodyId::sensor) on a body of another kind.
    #[track_caller]
    pub fn sensor(shape: Shape) -> Self {
        Self {
            sensor: true,
            ..Self::new(BodyKind::Fixed, shape)
        }
    }

    #[track_caller]
    fn new(kind: BodyKind, shape: Shape) -> Self {
        Self {
            kind,
            sensor: false,
            shape,
            pose: Isometry3::identity(),
            mass: None,
            origin: Location::caller(),
        }
    }

    /// Starts it at this position, instead of the origin.
    pub fn at(mut self, x: f32, y: f32, z: f32) -> Self {
        self.pose.translation.vector = Vector3::new(x, y, z);
        self
    }

    /// [`at`](Self::at) for a point that is computed.
    pub fn placed(self, point: Point3<f32>) -> Self {
        self.at(point.x, point.y, point.z)
    }

    /// Starts it in this position and rotation.
    pub fn pose(self, pose: Isometry3<f32>) -> Self {
        Self { pose, ..self }
    }

    /// Turns it where it stands, about the direction of `axis_angle` by its length in radians.
    pub fn turned(mut self, axis_angle: Vector3<f32>) -> Self {
        self.pose.rotation = UnitQuaternion::new(axis_angle) * self.pose.rotation;
        self
    }

    /// Starts it with this [`mass`](BodyId::mass).
    pub fn mass(self, mass: f32) -> Self {
        Self {
            mass: Some(mass),
            ..self
        }
    }

    pub(crate) fn insert(self, physics: &mut Physics) -> Checked<BodyId> {
        let pose = raw_pose(check::pose("pose", self.pose)?);
        let mass = self
            .mass
            .map(|mass| check::mass("mass", mass))
            .transpose()?;
        check_solidity(self.kind, &self.shape)?;
        // With these rules one body's setting is enough to make it slippery, or bouncy.
        let collider = ColliderBuilder::new(self.shape.collider()?.clone())
            .friction_combine_rule(CoefficientCombineRule::GeometricMean)
            .restitution_combine_rule(CoefficientCombineRule::Max)
            .active_events(ActiveEvents::COLLISION_EVENTS);
        let rigid = RigidBodyBuilder::new(self.kind.raw())
            .pose(pose)
            .allow_fast_rotation(physics.is_adaptive());
        let (handle, collider) = physics.rapier.insert(rigid, collider);
        physics.rapier.reindex(collider);

        let id = BodyId(handle);
        let record = BodyRecord {
            collider,
            shape: self.shape,
            thickness: 0.0,
            radius: 0.0,
            is_compound: false,
            origin: self.origin,
            mass,
            centre_of_mass: None,
            speed_limit: f32::INFINITY,
            target: None,
            glide: RigidBodyVelocity::zero(),
            load: None,
            teleports: 0,
            born: physics.tick,
            disturbed: physics.tick,
            stirred: physics.tick,
            solved_in: 0.0,
            force_readers: 0,
            contact_force: 0.0,
        };
        physics.bodies.insert(id.index(), record);
        physics.work_lists.disturbed.push(id);
        let mut body = Editor { physics, id };
        body.measure();
        body.set_sensor(self.sensor);
        body.weigh();
        Ok(id)
    }
}

impl Make for Body {
    type Object = BodyId;

    fn make(self, g: &SignalGen<'_>) -> Result<BodyId, Refusal> {
        let id = g.execute(|world| self.insert(world.get_or_default()))?;
        g.on_end(move |world| remove(world.get_or_default(), id));
        Ok(id)
    }
}

fn remove(physics: &mut Physics, id: BodyId) {
    let attached = physics.rapier.impulse_joints_with(id.0);
    for joint in attached.map(|(_, _, joint, _)| JointId(joint)) {
        physics.joints.remove(joint.index());
        physics.work_lists.breakable.remove(&joint);
    }
    if physics.rapier.bodies.contains(id.0) {
        let collider = physics.bodies[id.index()].collider;
        if physics.edition != Edition::First {
            physics.end_contacts(collider);
        }
        physics.rapier.remove_body(id.0);
        physics.rapier.update_ground_index(collider);
        physics.bodies.remove(id.index());
    }
    physics.work_lists.forget(id);
    physics.disturbed = physics.tick;
}
