//! The forms of bodies.

mod collider;
mod kind;

use std::fmt;
use std::sync::{Arc, OnceLock};

use nalgebra::{Isometry3, Point3, Vector2, Vector3};
use rapier3d::geometry::SharedShape;
use tidewheel_frp::Refusal;

pub use kind::ShapeKind;

use crate::check::Checked;
use crate::convert;
use crate::geometry::{shrunk, thickness};

/// The form of a body, in the body's own frame.
///
/// Sizes are checked when a body takes the shape. Clones share everything, the work of building
/// a hull or a mesh included.
#[derive(Clone)]
pub struct Shape(Arc<Shared>);

type Surface = (Vec<Point3<f32>>, Vec<[u32; 3]>);

struct Shared {
    kind: ShapeKind,
    collider: OnceLock<Checked<SharedShape>>,
    core: OnceLock<SharedShape>,
    thickness: OnceLock<f32>,
}

impl Shape {
    /// A box that reaches `x`, `y` and `z` from its centre.
    pub fn cuboid(x: f32, y: f32, z: f32) -> Self {
        Self::new(ShapeKind::Cuboid {
            half_extents: Vector3::new(x, y, z),
        })
    }

    /// A sphere.
    pub fn ball(radius: f32) -> Self {
        Self::new(ShapeKind::Ball { radius })
    }

    /// A [`cylinder`](Self::cylinder) with a half ball added at each end.
    pub fn capsule(radius: f32, half_height: f32) -> Self {
        Self::new(ShapeKind::Capsule {
            radius,
            half_height,
        })
    }

    /// A cylinder along y, from `-half_height` to `half_height`.
    pub fn cylinder(radius: f32, half_height: f32) -> Self {
        Self::new(ShapeKind::Cylinder {
            radius,
            half_height,
        })
    }

    /// A cone along y, with its base at `-half_height` and its tip at `half_height`.
    pub fn cone(radius: f32, half_height: f32) -> Self {
        Self::new(ShapeKind::Cone {
            radius,
            half_height,
        })
    }

    /// The smallest convex solid around `points`, which must not all lie in one plane.
    pub fn convex(points: impl IntoIterator<Item: Into<Point3<f32>>>) -> Self {
        Self::new(ShapeKind::Convex {
            points: points.into_iter().map(Into::into).collect(),
        })
    }

    /// Solid shapes, each at its own pose, joined into one.
    pub fn compound(parts: impl IntoIterator<Item = (Isometry3<f32>, Shape)>) -> Self {
        Self::new(ShapeKind::Compound {
            parts: parts.into_iter().collect(),
        })
    }

    /// Terrain that reaches `half_x` and `half_z` from its centre. No dynamic body can have it.
    ///
    /// `heights` is a grid in rows of `columns`. A row runs towards +x; the rows follow towards +z.
    pub fn height_field(
        half_x: f32,
        half_z: f32,
        columns: usize,
        heights: impl IntoIterator<Item = f32>,
    ) -> Self {
        let half_extents = Vector2::new(half_x, half_z);
        let heights = heights.into_iter().collect();
        Self::new(ShapeKind::HeightField {
            half_extents,
            columns,
            heights,
        })
    }

    /// A two-sided surface of triangles, each three indices into `vertices`.
    ///
    /// It has no inside, so no dynamic body can have it. Bodies slide smoothly from one triangle
    /// to the next if both are wound the same way.
    pub fn triangle_mesh(
        vertices: impl IntoIterator<Item: Into<Point3<f32>>>,
        triangles: impl IntoIterator<Item = [u32; 3]>,
    ) -> Self {
        Self::new(ShapeKind::TriangleMesh {
            vertices: vertices.into_iter().map(Into::into).collect(),
            triangles: triangles.into_iter().collect(),
        })
    }

    /// The same shape, `factor` times the size.
    #[must_use]
    pub fn scaled(&self, factor: f32) -> Self {
        if factor == 1.0 {
            return self.clone();
        }
        Self::new(self.kind().scaled(factor))
    }

    /// Checks its sizes, as making a body of it would.
    ///
    /// # Errors
    /// If no body could have it.
    pub fn check(&self) -> Result<(), Refusal> {
        self.collider().map(drop)
    }

    /// What it is, and its sizes.
    pub fn kind(&self) -> &ShapeKind {
        &self.0.kind
    }

    /// The least and the greatest corner of the box that holds it.
    ///
    /// # Errors
    /// As for [`check`](Self::check).
    pub fn bounds(&self) -> Result<[Point3<f32>; 2], Refusal> {
        let bounds = self.collider()?.compute_local_aabb();
        Ok([bounds.mins, bounds.maxs].map(convert::point))
    }

    /// The vertices and anticlockwise triangles of a valid convex, height-field or triangle-mesh
    /// shape, exactly as it collides.
    pub fn triangles(&self) -> Option<Surface> {
        let (vertices, triangles) = collider::triangles(self.collider().ok()?)?;
        Some((
            vertices.into_iter().map(convert::point).collect(),
            triangles,
        ))
    }

    fn new(kind: ShapeKind) -> Self {
        Self(Arc::new(Shared {
            kind,
            collider: OnceLock::new(),
            core: OnceLock::new(),
            thickness: OnceLock::new(),
        }))
    }

    pub(crate) fn collider(&self) -> Checked<&SharedShape> {
        let built = self.0.collider.get_or_init(|| self.kind().build());
        built.as_ref().map_err(Clone::clone)
    }

    pub(crate) fn thickness(&self) -> f32 {
        *self
            .0
            .thickness
            .get_or_init(|| self.collider().map_or(0.0, thickness))
    }

    /// A valid solid, [`shrunk`].
    pub(crate) fn core(&self) -> Option<&SharedShape> {
        let whole = self.collider().ok()?;
        Some(self.0.core.get_or_init(|| shrunk(whole)))
    }

    /// Its collider, if it has an inside for bodies to be in.
    pub(crate) fn region(&self) -> Checked<&SharedShape> {
        match self.is_hollow() {
            true => Err(Refusal::new("shape", self, "solid, for a region")),
            false => self.collider(),
        }
    }

    pub(crate) fn check_for_character(&self) -> Checked {
        let refusal = || Refusal::new("shape", self, "convex, for a character");
        self.collider()?
            .is_convex()
            .then_some(())
            .ok_or_else(refusal)
    }

    /// Whether it is a surface, with no volume to give it mass.
    pub(crate) fn is_hollow(&self) -> bool {
        matches!(
            self.kind(),
            ShapeKind::HeightField { .. } | ShapeKind::TriangleMesh { .. }
        )
    }
}

impl PartialEq for Shape {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0) || self.kind() == other.kind()
    }
}

/// Long lists are given by their lengths.
impl fmt::Debug for Shape {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.kind() {
            ShapeKind::Convex { points } => write!(f, "Convex({} points)", points.len()),
            ShapeKind::Compound { parts } => write!(f, "Compound({} parts)", parts.len()),
            ShapeKind::HeightField { heights, .. } => {
                write!(f, "HeightField({} heights)", heights.len())
            }
            ShapeKind::TriangleMesh { triangles, .. } => {
                write!(f, "TriangleMesh({} triangles)", triangles.len())
            }
            simple => simple.fmt(f),
        }
    }
}
