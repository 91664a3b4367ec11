//! Looking at a body.

use std::fmt;

use nalgebra::{Isometry3, Point3, Vector3};
use rapier3d::dynamics::{RigidBody, RigidBodyVelocity};
use rapier3d::geometry::ColliderHandle;
use rapier3d::geometry::{Aabb, Collider};
use rapier3d::math::{Pose, Vector};
use rapier3d::parry::shape::Shape as RawShape;
use tidewheel_frp::World;

use crate::axes::Axes;
use crate::convert;
use crate::id::BodyId;
use crate::shape::Shape;
use crate::state::{BodyKind, BodyRecord, Physics};

/// A living body, as a renderer or an inspector needs it.
#[derive(Clone, Copy)]
pub struct BodyView<'a> {
    pub(crate) physics: &'a Physics,
    pub(crate) id: BodyId,
    pub(crate) rigid: &'a RigidBody,
    pub(crate) record: &'a BodyRecord,
}

impl Physics {
    /// A body, unless it has ended.
    #[inline]
    pub fn body(&self, id: BodyId) -> Option<BodyView<'_>> {
        let rigid = self.rapier.bodies.get(id.0)?;
        let record = self.bodies.get(id.index())?;
        Some(BodyView {
            physics: self,
            id,
            rigid,
            record,
        })
    }

    /// Every body, in an order that is the same in every run.
    pub fn bodies(&self) -> impl Iterator<Item = BodyView<'_>> {
        let all = self.rapier.bodies.iter();
        all.filter_map(|(handle, _)| self.body(BodyId(handle)))
    }

    pub(crate) fn body_of(&self, collider: ColliderHandle) -> Option<BodyView<'_>> {
        self.body(self.rapier.owner(collider)?)
    }

    /// The bodies whose bounds may meet `region`.
    pub(crate) fn bodies_near(&self, region: Aabb) -> impl Iterator<Item = BodyView<'_>> {
        let near = self.rapier.bodies_near(region);
        near.filter_map(|id| self.body(id))
    }

    /// The solid ones of them that are compounds, or are not dynamic.
    pub(crate) fn grounds_near(&self, region: Aabb) -> impl Iterator<Item = BodyView<'_>> {
        let near = self.rapier.grounds_near(region);
        near.filter_map(|id| self.body(id))
    }

    /// rapier lists a new body among the awake only once it has stepped, so the disturbed are
    /// taken from our own roster.
    pub(crate) fn awake_dynamic_bodies(&self) -> impl Iterator<Item = BodyView<'_>> {
        let active = self.rapier.islands.active_bodies();
        let active = active.filter_map(|handle| self.body(BodyId(handle)));
        let disturbed = self.work_lists.disturbed.iter();
        active
            .filter(|body| !body.is_disturbed())
            .chain(disturbed.filter_map(|&id| self.body(id)))
            .filter(|body| body.is_free() && !body.is_asleep())
    }
}

impl BodyId {
    #[inline]
    pub(crate) fn read<T>(
        world: &World,
        id: Self,
        get: impl FnOnce(BodyView<'_>) -> T,
    ) -> Option<T> {
        world.get::<Physics>()?.body(id).map(get)
    }
}

impl<'a> BodyView<'a> {
    /// Its handle.
    pub fn id(self) -> BodyId {
        self.id
    }

    /// What moves it.
    #[inline]
    pub fn kind(self) -> BodyKind {
        BodyKind::of(self.rigid.body_type())
    }

    /// Whether other bodies pass through it.
    pub fn is_sensor(self) -> bool {
        self.collider().is_sensor()
    }

    /// Whether it has come to rest, and costs nothing until something wakes it.
    pub fn is_asleep(self) -> bool {
        self.rigid.is_sleeping()
    }

    /// Where it is.
    #[inline]
    pub fn pose(self) -> Isometry3<f32> {
        convert::isometry(self.rigid.position())
    }

    /// The velocity of its centre of mass.
    pub fn velocity(self) -> Vector3<f32> {
        convert::vector(self.rigid.linvel())
    }

    /// The velocity of the point of it that is at `point` in the world.
    pub fn velocity_at(self, point: Point3<f32>) -> Vector3<f32> {
        convert::vector(self.rigid.velocity_at_point(convert::raw_point(point)))
    }

    /// The mass that a push at `point`, along a unit `direction`, seems to meet. It is less than the
    /// body's own where the push would turn it. A force that brakes that point must go by this, or
    /// it overshoots.
    pub fn mass_at(self, point: Point3<f32>, direction: Vector3<f32>) -> f32 {
        let properties = self.rigid.mass_properties();
        let direction = convert::raw_vector(direction);
        let turn = (convert::raw_point(point) - properties.world_com).cross(direction);
        let linear = direction.dot(properties.effective_inv_mass * direction);
        1.0 / (linear + turn.dot(properties.effective_world_inv_inertia * turn))
    }

    /// Its shape.
    pub fn shape(self) -> &'a Shape {
        &self.record.shape
    }

    /// How often it has jumped to a new pose. Do not blend two poses across a change in this.
    #[inline]
    pub fn teleports(self) -> u32 {
        self.record.teleports
    }

    pub(crate) fn collider(self) -> &'a Collider {
        &self.physics.rapier.colliders[self.record.collider]
    }

    /// Its shape and its pose, as a query takes them.
    pub(crate) fn placed(self) -> (&'a dyn RawShape, &'a Pose) {
        (self.collider().shape(), self.rigid.position())
    }

    /// Whether the solver moves it: it is dynamic, and not in quarantine.
    pub(crate) fn is_free(self) -> bool {
        self.rigid.is_dynamic() && self.rigid.is_enabled()
    }

    pub(crate) fn restitution_with(self, other: Self) -> f32 {
        let own = self.collider().restitution();
        own.max(other.collider().restitution())
    }

    /// A vector without the parts along which it is locked.
    pub(crate) fn free_linear(self, vector: Vector) -> Vector {
        Axes::of(self.rigid.locked_axes()).free_linear(vector)
    }

    pub(super) fn local_centre_of_mass(self) -> Vector {
        let natural = self.rigid.local_center_of_mass();
        self.record.centre_of_mass.unwrap_or(natural)
    }

    /// Where it is, or for a kinematic body where it has been sent.
    pub(crate) fn destination(self) -> Isometry3<f32> {
        convert::isometry(self.record.target.as_ref().unwrap_or(self.rigid.position()))
    }

    /// As written, for a kinematic body that glides, and otherwise as simulated.
    pub(super) fn velocities(self) -> RigidBodyVelocity<f32> {
        match self.record.glide.is_zero() {
            true => *self.rigid.vels(),
            false => self.record.glide,
        }
    }

    /// Whether it is a [`Character`](crate::Character)'s.
    pub fn is_character(self) -> bool {
        self.physics.characters.contains_key(&self.id)
    }

    pub(crate) fn mass(self) -> f32 {
        let natural = || {
            if self.rigid.is_dynamic() || self.is_character() {
                self.rigid.mass()
            } else {
                0.0
            }
        };
        self.record.mass.unwrap_or_else(natural)
    }

    /// Whether it has changed so that what the solver knew of its contacts no longer holds.
    pub(crate) fn is_disturbed(self) -> bool {
        self.record.disturbed == self.physics.tick
    }
}

impl fmt::Debug for BodyView<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("BodyView")
            .field("id", &self.id)
            .field("kind", &self.kind())
            .field("shape", self.shape())
            .field("pose", &self.pose())
            .finish_non_exhaustive()
    }
}
