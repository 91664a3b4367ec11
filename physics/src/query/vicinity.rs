//! Finding the bodies in a region, and the one nearest to a point.

use nalgebra::{Isometry3, Point3};
use rapier3d::geometry::Collider;
use rapier3d::math::{Pose, Vector};
use rapier3d::parry::query;
use rapier3d::parry::shape::Shape as RawShape;
use tidewheel_frp::{List, Refusal, World};

use super::cast::Hit;
use super::filter::CastFilter;
use crate::check;
use crate::convert::{self, raw_point, raw_pose};
use crate::geometry::{parts, pieces};
use crate::id::BodyId;
use crate::shape::Shape;

/// The bodies that reach into a shape at `place`, which is a point or a pose: those in a blast, or
/// in the arc of a sword. Unlike a sensor's contacts, the answer needs no body.
///
/// Those with the nearest origins come first. The filter's range plays no part. For a signal, use
/// [`PhysicsSignals::bodies_within`](crate::PhysicsSignals::bodies_within).
///
/// ```
/// # use tidewheel_frp::prelude::*;
/// # use tidewheel_physics::prelude::*;
/// let mut network = Network::new();
/// let [near, _far] = network.step_with(|g| {
///     [2.0, 9.0].map(|x| g.make(Body::dynamic(Shape::ball(0.5)).at(x, 0.0, 0.0), attrs![]))
/// })?;
/// let blast = Shape::ball(3.0);
/// let caught = bodies_within(network.world(), &blast, Point3::origin(), &CastFilter::solid());
/// assert_eq!(*caught.unwrap(), [near]);
/// # Ok::<(), tidewheel_frp::Error>(())
/// ```
///
/// # Errors
/// If the shape is not valid, or is not solid. A place that is not valid finds nothing.
pub fn bodies_within(
    world: &World,
    shape: &Shape,
    place: impl Into<Isometry3<f32>>,
    filter: &CastFilter,
) -> Result<List<BodyId>, Refusal> {
    let shape = &**shape.region()?;
    let Ok(pose) = check::pose("place", place.into()).map(raw_pose) else {
        return Ok(List::new());
    };
    let found = filter.clone().within(f32::MAX).search(world, |bodies, _| {
        let near = bodies.intersect_aabb_conservative(shape.compute_aabb(&pose));
        let inside = near.filter(|(_, collider)| overlaps(shape, pose, collider));
        let found = inside.filter_map(|(_, collider)| {
            let distance = collider.translation().distance_squared(pose.translation);
            Some((distance, BodyId(collider.parent()?)))
        });
        Some(found.collect::<Vec<_>>())
    });
    let mut found = found.unwrap_or_default();
    found.sort_by(|a, b| a.0.total_cmp(&b.0).then(a.1.cmp(&b.1)));
    Ok(found.into_iter().map(|(_, body)| body).collect())
}

fn overlaps(shape: &dyn RawShape, pose: Pose, collider: &Collider) -> bool {
    parts(shape, pose).any(|(pose, part)| {
        let mut meets = false;
        let region = part.compute_aabb(&pose);
        pieces(
            collider.shape(),
            collider.position(),
            &region,
            &mut |piece| {
                let test = || query::intersection_test(&pose, part, &piece.pose, piece.shape());
                meets = meets || test().is_ok_and(|it| it.intersecting);
            },
        );
        meets
    })
}

/// The body whose surface is nearest to `point`, within the filter's range: a target to lock onto,
/// or a ledge to grab. From inside a solid body, that is the one, at a distance of 0.
///
/// For a signal, use [`PhysicsSignals::nearest_body`](crate::PhysicsSignals::nearest_body).
pub fn nearest_body(world: &World, point: Point3<f32>, filter: &CastFilter) -> Option<Hit> {
    let from = raw_point(check::point("point", point).ok()?);
    filter.search(world, |bodies, range| {
        let (collider, nearest) = bodies.project_point(from, range, true)?;
        let collider = &bodies.colliders[collider];
        let distance = from.distance(nearest.point);
        let from_centre = (from - collider.translation()).normalize_or(Vector::Y);
        (distance <= range).then_some(Hit {
            body: BodyId(collider.parent()?),
            point: convert::point(nearest.point),
            normal: convert::vector((from - nearest.point).normalize_or(from_centre)),
            distance,
        })
    })
}
