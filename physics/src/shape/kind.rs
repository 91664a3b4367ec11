//! The kinds of shape, and what each is made of.

use nalgebra::{Isometry3, Point3, Vector2, Vector3};
use rapier3d::geometry::SharedShape;

use super::{Shape, collider};
use crate::check::{self, Checked};

/// What a [`Shape`] is. Each variant holds what its constructor was given.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum ShapeKind {
    /// See [`Shape::cuboid`].
    #[non_exhaustive]
    Cuboid {
        /// From the centre to the faces.
        half_extents: Vector3<f32>,
    },
    /// See [`Shape::ball`].
    #[non_exhaustive]
    Ball {
        /// From the centre to the surface.
        radius: f32,
    },
    /// See [`Shape::capsule`].
    #[non_exhaustive]
    Capsule {
        /// Of the cylinder and of its ends.
        radius: f32,
        /// Of the cylinder alone.
        half_height: f32,
    },
    /// See [`Shape::cylinder`].
    #[non_exhaustive]
    Cylinder {
        /// From the axis to the side.
        radius: f32,
        /// From the centre to the ends.
        half_height: f32,
    },
    /// See [`Shape::cone`].
    #[non_exhaustive]
    Cone {
        /// Of the base.
        radius: f32,
        /// From the centre to the base, and to the tip.
        half_height: f32,
    },
    /// See [`Shape::convex`].
    #[non_exhaustive]
    Convex {
        /// Those inside the hull too.
        points: Vec<Point3<f32>>,
    },
    /// See [`Shape::compound`].
    #[non_exhaustive]
    Compound {
        /// Each with its pose within the whole.
        parts: Vec<(Isometry3<f32>, Shape)>,
    },
    /// See [`Shape::height_field`].
    #[non_exhaustive]
    HeightField {
        /// Along x and z.
        half_extents: Vector2<f32>,
        /// The length of a row.
        columns: usize,
        /// Row after row.
        heights: Vec<f32>,
    },
    /// See [`Shape::triangle_mesh`].
    #[non_exhaustive]
    TriangleMesh {
        /// The corners.
        vertices: Vec<Point3<f32>>,
        /// Indices into `vertices`.
        triangles: Vec<[u32; 3]>,
    },
}

impl ShapeKind {
    pub(super) fn scaled(&self, factor: f32) -> Self {
        let mut kind = self.clone();
        match &mut kind {
            Self::Cuboid { half_extents } => *half_extents *= factor,
            Self::Ball { radius } => *radius *= factor,
            Self::Capsule {
                radius,
                half_height,
            }
            | Self::Cylinder {
                radius,
                half_height,
            }
            | Self::Cone {
                radius,
                half_height,
            } => {
                *radius *= factor;
                *half_height *= factor;
            }
            Self::Convex { points }
            | Self::TriangleMesh {
                vertices: points, ..
            } => {
                points.iter_mut().for_each(|point| *point *= factor);
            }
            Self::Compound { parts } => {
                for (pose, part) in parts {
                    pose.translation.vector *= factor;
                    *part = part.scaled(factor);
                }
            }
            Self::HeightField {
                half_extents,
                heights,
                ..
            } => {
                *half_extents *= factor;
                heights.iter_mut().for_each(|height| *height *= factor);
            }
        }
        kind
    }

    pub(super) fn build(&self) -> Checked<SharedShape> {
        match *self {
            Self::Cuboid { half_extents } => collider::cuboid(half_extents),
            Self::Ball { radius } => check::size("radius", radius).map(SharedShape::ball),
            Self::Capsule {
                radius,
                half_height: 0.0,
            } => Self::Ball { radius }.build(),
            Self::Capsule {
                radius,
                half_height,
            } => collider::round(SharedShape::capsule_y, radius, half_height),
            Self::Cylinder {
                radius,
                half_height,
            } => collider::round(SharedShape::cylinder, radius, half_height),
            Self::Cone {
                radius,
                half_height,
            } => collider::round(SharedShape::cone, radius, half_height),
            Self::Convex { ref points } => collider::convex(points),
            Self::Compound { ref parts } => {
                collider::compound(parts.iter().map(|(pose, part)| (*pose, part.collider())))
            }
            Self::HeightField {
                half_extents,
                columns,
                ref heights,
            } => collider::height_field(half_extents, columns, heights),
            Self::TriangleMesh {
                ref vertices,
                ref triangles,
            } => collider::triangle_mesh(vertices, triangles),
        }
    }
}
