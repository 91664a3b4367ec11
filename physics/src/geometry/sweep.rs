//! Where one shape first meets another, as it moves without turning.

use rapier3d::geometry::{Aabb, Ray};
use rapier3d::math::{Pose, Vector};
use rapier3d::parry::bounding_volume::BoundingVolume;
use rapier3d::parry::query::{self, ShapeCastOptions};
use rapier3d::parry::shape::Shape;

use super::piece::{Piece, pieces};

/// Keeps the faces at which pieces are cut off clear of the shape that moves.
const MARGIN: f32 = 0.05;

#[derive(Clone, Copy)]
pub(crate) struct SweepHit {
    /// The share of the way that was free: 0 if the shapes met from the start.
    pub(crate) fraction: f32,
    pub(crate) point: Vector,
    /// Out of the shape that stands still.
    pub(crate) normal: Vector,
}

pub(crate) fn swept_bounds(shape: &dyn Shape, from: &Pose, travel: Vector) -> Aabb {
    let bounds = shape.compute_aabb(from);
    bounds.merged(&bounds.translated(travel)).loosened(MARGIN)
}

/// The earliest hit, on any piece of `target`, that `counts`.
pub(crate) fn sweep(
    (shape, from): (&dyn Shape, &Pose),
    travel: Vector,
    (target, place): (&dyn Shape, &Pose),
    counts: impl Fn(&SweepHit) -> bool,
) -> Option<SweepHit> {
    let origin = from.translation;
    let from = Pose::from_rotation(from.rotation);
    let place = place.append_translation(-origin);
    let mut first: Option<SweepHit> = None;
    let mut test_piece = |piece: Piece<'_>| {
        let options = ShapeCastOptions {
            max_time_of_impact: first.map_or(1.0, |first| first.fraction),
            compute_impact_geometry_on_penetration: true,
            ..Default::default()
        };
        let target = piece.shape();
        let cast = query::cast_shapes(
            &piece.pose,
            Vector::ZERO,
            target,
            &from,
            travel,
            shape,
            options,
        );
        let found = cast.ok().flatten().map(|hit| SweepHit {
            fraction: hit.time_of_impact,
            point: origin + piece.pose * hit.witness1,
            normal: (piece.pose.rotation * hit.normal1).normalize_or(Vector::Y),
        });
        first = found.filter(&counts).or(first);
    };
    let region = swept_bounds(shape, &from, travel);
    pieces(target, &place, &region, &mut test_piece);
    first
}

/// Where a point that begins outside `target` first enters it.
pub(crate) fn pierce(
    from: Vector,
    travel: Vector,
    (target, place): (&dyn Shape, &Pose),
) -> Option<SweepHit> {
    let ray = Ray::new(Vector::ZERO, travel);
    let region = Aabb::from_points([Vector::ZERO, travel]).loosened(MARGIN);
    let mut first: Option<SweepHit> = None;
    pieces(
        target,
        &place.append_translation(-from),
        &region,
        &mut |piece| {
            let limit = first.map_or(1.0, |first| first.fraction);
            let shape = piece.shape();
            let hit = shape.cast_ray_and_get_normal(&piece.pose, &ray, limit, true);
            let found = hit.map(|hit| SweepHit {
                fraction: hit.time_of_impact,
                point: from + ray.point_at(hit.time_of_impact),
                normal: hit.normal.normalize_or(Vector::Y),
            });
            first = found.or(first);
        },
    );
    first.filter(|hit| hit.fraction > 0.0)
}
