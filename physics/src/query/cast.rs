//! Finding the first body along a line.

use nalgebra::{Isometry3, Point3, Vector3};
use rapier3d::geometry::ColliderHandle;
use rapier3d::parry::bounding_volume::BoundingVolume;
use rapier3d::parry::query::{self, ShapeCastOptions};
use tidewheel_frp::{Refusal, World};

use super::filter::CastFilter;
use crate::check;
use crate::convert::{self, raw_point, raw_pose, raw_vector};
use crate::id::BodyId;
use crate::shape::Shape;

/// A half-line.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Ray {
    origin: Point3<f32>,
    direction: Vector3<f32>,
}

impl Ray {
    /// A ray along `direction`, whose length does not matter.
    ///
    /// One whose direction is zero, or that is not finite, hits nothing.
    pub fn new(origin: Point3<f32>, direction: Vector3<f32>) -> Self {
        let direction = direction.try_normalize(0.0).unwrap_or_default();
        Self { origin, direction }
    }

    /// Where it starts.
    pub fn origin(self) -> Point3<f32> {
        self.origin
    }

    /// Its direction, of unit length.
    pub fn direction(self) -> Vector3<f32> {
        self.direction
    }

    /// The point at `distance` along it.
    pub fn at(self, distance: f32) -> Point3<f32> {
        self.origin + self.direction * distance
    }

    /// Where it meets the plane through `point` that faces along `normal`, from either side: for
    /// aiming at the ground where there may be no body.
    ///
    /// ```
    /// # use tidewheel_physics::prelude::*;
    /// let ray = Ray::new(Point3::new(0.0, 4.0, 0.0), Vector3::new(3.0, -4.0, 0.0));
    /// assert_eq!(ray.meet_plane(Point3::origin(), Vector3::y()), Some(Point3::new(3.0, 0.0, 0.0)));
    /// assert_eq!(ray.meet_plane(Point3::new(0.0, 9.0, 0.0), Vector3::y()), None);
    /// ```
    pub fn meet_plane(self, point: Point3<f32>, normal: Vector3<f32>) -> Option<Point3<f32>> {
        let distance = (point - self.origin).dot(&normal) / self.direction.dot(&normal);
        (0.0..f32::INFINITY)
            .contains(&distance)
            .then(|| self.at(distance))
    }

    pub(crate) fn is_valid(self) -> bool {
        check::point("origin", self.origin).is_ok() && self.direction.norm_squared() > 0.5
    }
}

/// Where a cast met a body, or where the nearest one is.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Hit {
    /// What it met.
    pub body: BodyId,
    /// The point of that body, in the world.
    pub point: Point3<f32>,
    /// The unit direction out of the body there.
    pub normal: Vector3<f32>,
    /// How far it had gone: 0 if it started inside.
    pub distance: f32,
}

/// The first body that a ray meets. It sees bodies that were only just made or teleported.
///
/// For a signal, use [`PhysicsSignals::cast_ray`](crate::PhysicsSignals::cast_ray).
pub fn cast_ray(world: &World, ray: Ray, filter: &CastFilter) -> Option<Hit> {
    let raw = ray
        .is_valid()
        .then(|| query::Ray::new(raw_point(ray.origin), raw_vector(ray.direction)))?;
    filter.search(world, |bodies, range| {
        let first = bodies.cast_ray_and_get_normal(&raw, range, true);
        // parry tests one cell of a height field at a time, so a ray along the line between two
        // can miss both. A second ray, a hair to the side, catches that.
        let hair = 1e-6 * (raw.origin.abs().max_element() + 100.0);
        let aside = query::Ray::new(
            raw.origin + raw_vector(Vector3::new(1.0, 0.0, 0.6)) * hair,
            raw.dir,
        );
        let short_of_first = first.map_or(range, |(_, hit)| hit.time_of_impact * 0.999);
        let slipped = bodies.cast_ray_and_get_normal(&aside, short_of_first, true);
        let is_terrain = |(collider, _): &(ColliderHandle, _)| {
            bodies.colliders[*collider]
                .shape()
                .as_heightfield()
                .is_some()
        };
        let (collider, hit) = slipped.filter(is_terrain).or(first)?;
        Some(Hit {
            body: BodyId(bodies.colliders[collider].parent()?),
            point: ray.at(hit.time_of_impact),
            normal: convert::vector(hit.normal.normalize_or(-raw.dir)),
            distance: hit.time_of_impact,
        })
    })
}

/// The first body that a shape meets as it moves from a pose, along `direction`, without turning.
///
/// For a signal, use [`PhysicsSignals::cast_shape`](crate::PhysicsSignals::cast_shape).
///
/// # Errors
/// If the shape is not valid. A pose or a direction that is not valid hits nothing.
pub fn cast_shape(
    world: &World,
    shape: &Shape,
    from: Isometry3<f32>,
    direction: Vector3<f32>,
    filter: &CastFilter,
) -> Result<Option<Hit>, Refusal> {
    let shape = shape.collider()?;
    let ray = Ray::new(from.translation.vector.into(), direction);
    let (Ok(from), true) = (check::pose("from", from), ray.is_valid()) else {
        return Ok(None);
    };
    let direction = raw_vector(ray.direction);
    Ok(filter.search(world, |bodies, range| {
        let from = raw_pose(from);
        // A cast that is square to a height field's grid goes on through cells beyond its edge,
        // until the range ends. Nothing can be hit from farther away than this.
        let everything = bodies.bvh.root_aabb().merged(&shape.compute_aabb(&from));
        let farthest = 2.0 * everything.extents().length();
        let options = ShapeCastOptions::with_max_time_of_impact(range.min(farthest));
        let (collider, hit) = bodies.cast_shape(&from, direction, &**shape, options)?;
        Some(Hit {
            body: BodyId(bodies.colliders[collider].parent()?),
            point: convert::point(hit.witness1),
            normal: convert::vector(hit.normal1.normalize_or(-direction)),
            distance: hit.time_of_impact,
        })
    }))
}
