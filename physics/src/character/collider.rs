//! A character's shape, and how far it is from a piece of something else.

use rapier3d::geometry::Aabb;
use rapier3d::math::{Pose, Rotation, Vector};
use rapier3d::parry::query;
use rapier3d::parry::shape::{Segment, Shape};

use crate::body::BodyView;
use crate::geometry::Piece;

#[derive(Clone, Copy)]
pub(super) struct CharacterCollider<'a> {
    shape: &'a dyn Shape,
    /// A capsule is measured from its axis, which gives exact normals.
    axis: Option<(Segment, f32)>,
    rotation: Rotation,
    /// About its centre.
    pub(super) bounds: Aabb,
    pub(super) thickness: f32,
}

/// The plane that parts a character from a piece.
#[derive(Clone, Copy, Debug)]
pub(super) struct Separation {
    /// Negative if they overlap.
    pub(super) gap: f32,
    /// Out of the piece.
    pub(super) normal: Vector,
    /// On the piece.
    pub(super) point: Vector,
}

impl<'a> CharacterCollider<'a> {
    pub(super) fn of(body: BodyView<'a>) -> Self {
        let shape = body.collider().shape();
        let rotation = *body.rigid.rotation();
        Self {
            shape,
            axis: shape.as_capsule().map(|it| (it.segment, it.radius)),
            rotation,
            bounds: shape.compute_aabb(&Pose::from_rotation(rotation)),
            thickness: body.record.thickness,
        }
    }

    /// From its centre to the middle of its soles.
    pub(super) fn feet(&self) -> Vector {
        Vector::Y * self.bounds.mins.y
    }

    /// `escape` is the way out, should they overlap so evenly that no other can be found.
    pub(super) fn separation(&self, at: Vector, piece: &Piece<'_>, escape: Vector) -> Separation {
        let pose = Pose::from_parts(at, self.rotation);
        let (core, radius): (&dyn Shape, _) = match &self.axis {
            Some((axis, radius)) => (axis, *radius),
            None => (self.shape, 0.0),
        };
        let contact = query::contact(&piece.pose, piece.shape(), &pose, core, f32::MAX);
        let contact = contact.ok().flatten();
        if let Some(contact) = contact.filter(|it| it.normal1.is_normalized()) {
            return Separation {
                gap: contact.dist - radius,
                // A rotation that has been added to for long is not quite of unit length.
                normal: contact.normal1.normalize(),
                point: contact.point1,
            };
        }
        // The search has failed, but any direction gives a plane that does part them.
        let nearest = piece.shape().project_point(&piece.pose, at, true).point;
        let normal = (at - nearest).normalize_or(escape);
        let own = self.shape.as_support_map();
        let own = own.map_or(at, |it| it.support_point(&pose, -normal));
        Separation {
            gap: (own - piece.extreme(normal)).dot(normal),
            normal,
            point: nearest,
        }
    }
}
