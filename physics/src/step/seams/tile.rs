//! A piece of ground, and the surface with which it holds a body off.

use rapier3d::geometry::ContactManifold;
use rapier3d::math::{Pose, Vector};
use rapier3d::parry::query::{DefaultQueryDispatcher, PersistentQueryDispatcher};
use rapier3d::parry::shape::Shape;

use crate::body::BodyView;
use crate::geometry::Piece;

/// How far a piece may stand proud of a surface, and still be flush with it.
pub(super) const FLUSH: f32 = 0.005;
/// Radians. Normals that differ by less are the same.
pub(super) const SAME_NORMAL: f32 = 0.005;
/// Radians. parry's normal for a round body that lies flat on a face can be this far off.
pub(super) const NOISE: f32 = 0.03;

#[derive(Clone, Copy)]
pub(super) struct Surface {
    pub(super) point: Vector,
    pub(super) normal: Vector,
    /// Whether the body lies flat on a face, whose exact normal that is.
    pub(super) is_flat: bool,
}

/// A piece of ground near a convex part of a body.
pub(super) struct Tile<'a> {
    pub(super) ground: BodyView<'a>,
    piece: Piece<'a>,
    /// Where the solver will find a contact, deepest first.
    pub(super) points: Vec<Vector>,
    pub(super) normal: Vector,
    is_flat: bool,
    pub(super) gap: f32,
}

impl Surface {
    /// Whether `point` is in front of it, and not just flush.
    pub(super) fn is_behind(self, point: Vector) -> bool {
        let offset = point - self.point;
        offset.dot(self.normal) > FLUSH + SAME_NORMAL * offset.length()
    }

    pub(super) fn faces(self, normal: Vector) -> bool {
        self.normal.distance_squared(normal) < SAME_NORMAL * SAME_NORMAL
    }
}

impl<'a> Tile<'a> {
    pub(super) fn new(
        ground: BodyView<'a>,
        piece: Piece<'a>,
        (part, pose): (&dyn Shape, &Pose),
        prediction: f32,
    ) -> Self {
        let mut manifold = ContactManifold::new();
        // A pair that parry cannot test has no contacts.
        _ = DefaultQueryDispatcher.contact_manifold_convex_convex(
            &piece.pose.inv_mul(pose),
            piece.shape(),
            part,
            None,
            None,
            prediction,
            &mut manifold,
        );
        let points = &mut manifold.points;
        points.retain(|it| it.dist < prediction);
        points.sort_by(|a, b| a.dist.total_cmp(&b.dist));
        let normal = piece.pose.rotation * manifold.local_n1;
        let face = piece.face_towards(normal);
        let face = face.filter(|it| points.len() > 1 && it.distance(normal) < NOISE);
        Self {
            ground,
            piece,
            points: points.iter().map(|it| piece.pose * it.local_p1).collect(),
            normal: face.unwrap_or(normal),
            is_flat: face.is_some(),
            gap: points.first().map_or(f32::INFINITY, |it| it.dist),
        }
    }

    fn surface(&self) -> Option<Surface> {
        Some(Surface {
            point: *self.points.first()?,
            normal: self.normal,
            is_flat: self.is_flat,
        })
    }

    /// Whether its own contact has another normal.
    pub(super) fn differs_from(&self, surface: Surface) -> bool {
        !self.points.is_empty() && !surface.faces(self.normal)
    }

    fn protrudes_from(&self, surface: Surface) -> bool {
        surface.is_behind(self.piece.extreme(surface.normal))
    }

    /// Its surface, if `other` lies behind that.
    pub(super) fn hides(&self, other: &Self) -> Option<Surface> {
        let surface = self.surface().filter(|&it| !other.protrudes_from(it))?;
        if other.is_flat && !self.is_flat && other.normal.distance(self.normal) < NOISE {
            return None;
        }
        // Of two that disagree and hide each other, the nearer stays.
        let rival = other.surface().filter(|it| !surface.faces(it.normal));
        let is_mutual = rival.is_some_and(|it| !self.protrudes_from(it));
        (!is_mutual || self.gap < other.gap).then_some(surface)
    }
}
