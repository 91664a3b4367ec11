use std::fmt;
use std::sync::{Arc, Weak};

use nalgebra::{Point2, Point3, Vector3};

use super::Color;

/// Why a mesh could not be made.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum MeshError {
    /// A shape was given a negative, infinite or NaN size.
    #[error("the {what} is {value}; give a finite size of zero or more")]
    BadSize {
        /// Which size, of which shape.
        what: &'static str,
        /// The value given.
        value: f32,
    },
    /// There is nothing to draw.
    #[error("the mesh has no triangles; give at least one")]
    Empty,
    /// A triangle names a vertex that does not exist.
    #[error(
        "triangle {triangle} uses vertex {index}, but there are {vertices} vertices; \
         indices count from 0"
    )]
    IndexOutOfRange {
        /// The triangle's place in the list.
        triangle: usize,
        /// The index that is too large.
        index: u32,
        /// How many vertices there are.
        vertices: usize,
    },
    /// An attribute has too few or too many values.
    #[error("the mesh has {found} {attribute} for {vertices} positions; give one each, or none")]
    LengthMismatch {
        /// The attribute's name.
        attribute: &'static str,
        /// How many values it has.
        found: usize,
        /// How many vertices there are.
        vertices: usize,
    },
    /// An attribute holds NaN or infinity.
    #[error("the {attribute} hold NaN or infinity at vertex {vertex}; give finite numbers")]
    NotFinite {
        /// The attribute's name.
        attribute: &'static str,
        /// The first vertex at fault.
        vertex: usize,
    },
}

/// The vertices and triangles from which a [`Mesh`] is made.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct MeshData {
    /// Where each vertex is.
    pub positions: Vec<Point3<f32>>,
    /// One for each vertex, or none to have them averaged from the triangles that meet there.
    pub normals: Vec<Vector3<f32>>,
    /// Texture coordinates: one pair for each vertex, or none.
    pub uvs: Vec<Point2<f32>>,
    /// Factors on the material's base colour and opacity: one for each vertex, or none.
    pub colors: Vec<Color>,
    /// For a skinned mesh, the four of [`Object::joints`](super::Object::joints) that move each
    /// vertex. Otherwise none.
    pub joints: Vec<[u16; 4]>,
    /// The say that each of those joints has. A vertex's weights are scaled to add up to 1.
    pub weights: Vec<[f32; 4]>,
    /// Indices of vertices, anticlockwise as seen from outside.
    pub triangles: Vec<[u32; 3]>,
}

impl MeshData {
    /// Bare triangles.
    pub fn new(positions: Vec<Point3<f32>>, triangles: Vec<[u32; 3]>) -> Self {
        Self {
            positions,
            triangles,
            ..Self::default()
        }
    }

    /// Gives each vertex a normal.
    #[must_use]
    pub fn with_normals(self, normals: Vec<Vector3<f32>>) -> Self {
        Self { normals, ..self }
    }

    /// Gives each vertex texture coordinates.
    #[must_use]
    pub fn with_uvs(self, uvs: Vec<Point2<f32>>) -> Self {
        Self { uvs, ..self }
    }

    /// Gives each vertex a colour.
    #[must_use]
    pub fn with_colors(self, colors: Vec<Color>) -> Self {
        Self { colors, ..self }
    }

    /// Binds each vertex to four joints.
    #[must_use]
    pub fn with_skin(mut self, joints: Vec<[u16; 4]>, weights: Vec<[f32; 4]>) -> Self {
        (self.joints, self.weights) = (joints, weights);
        self
    }

    fn validate(&self) -> Result<(), MeshError> {
        if self.triangles.is_empty() {
            return Err(MeshError::Empty);
        }
        let vertices = self.positions.len();
        for (triangle, corners) in self.triangles.iter().enumerate() {
            if let Some(&index) = corners.iter().find(|&&index| index as usize >= vertices) {
                return Err(MeshError::IndexOutOfRange {
                    triangle,
                    index,
                    vertices,
                });
            }
        }
        let positions = self.positions.iter().map(|p| p.coords.as_slice());
        let normals = self.normals.iter().map(|n| n.as_slice());
        let uvs = self.uvs.iter().map(|uv| uv.coords.as_slice());
        validate_attribute("positions", positions, vertices)?;
        validate_attribute("normals", normals, vertices)?;
        validate_attribute("uvs", uvs, vertices)?;
        let colors = self.colors.iter().map(|c| [c.r, c.g, c.b, c.a]);
        validate_attribute("colors", colors, vertices)?;
        if self.joints.is_empty() && self.weights.is_empty() {
            return Ok(());
        }
        validate_length("joints", self.joints.len(), vertices)?;
        validate_length("weights", self.weights.len(), vertices)?;
        validate_attribute("weights", self.weights.iter(), vertices)
    }

    /// Averages the normals of the triangles around each vertex, weighted by their areas.
    fn smooth_normals(&self) -> Vec<Vector3<f32>> {
        let mut sums = vec![Vector3::zeros(); self.positions.len()];
        for triangle in &self.triangles {
            let [a, b, c] = triangle.map(|index| self.positions[index as usize]);
            let normal = (b - a).cross(&(c - a));
            for &index in triangle {
                sums[index as usize] += normal;
            }
        }
        let unit = |sum: Vector3<f32>| sum.try_normalize(0.0).unwrap_or_else(Vector3::y);
        sums.into_iter().map(unit).collect()
    }
}

fn validate_length(
    attribute: &'static str,
    found: usize,
    vertices: usize,
) -> Result<(), MeshError> {
    if found != vertices {
        return Err(MeshError::LengthMismatch {
            attribute,
            found,
            vertices,
        });
    }
    Ok(())
}

fn validate_attribute(
    attribute: &'static str,
    mut values: impl ExactSizeIterator<Item = impl AsRef<[f32]>>,
    vertices: usize,
) -> Result<(), MeshError> {
    if values.len() != 0 {
        validate_length(attribute, values.len(), vertices)?;
    }
    match values.position(|value| !value.as_ref().iter().all(|x| x.is_finite())) {
        Some(vertex) => Err(MeshError::NotFinite { attribute, vertex }),
        None => Ok(()),
    }
}

/// A shared handle to immutable triangles. The default is a cube with sides of 1.
///
/// A renderer uploads a mesh when it first draws it, and frees that copy in the first frame after
/// the last clone is dropped.
#[derive(Clone)]
pub struct Mesh(Arc<Shared>);

struct Shared {
    data: MeshData,
    bounds: [Point3<f32>; 2],
    radius: f32,
    form: Form,
}

/// What is known of a mesh's shape that makes its shadow cheaper.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Form {
    /// Convex and closed: it cannot shadow itself, and its back faces are always hidden.
    Solid,
    /// In one plane: it cannot shadow itself.
    Flat,
    Unknown,
}

/// Watches a mesh without keeping its vertices. While one exists, no other mesh has the same key.
pub(crate) struct WeakMesh(Weak<Shared>);

impl WeakMesh {
    pub(crate) fn is_alive(&self) -> bool {
        self.0.strong_count() > 0
    }
}

impl Mesh {
    /// Checks `data`, and gives it smooth normals if it has none.
    pub fn new(mut data: MeshData) -> Result<Self, MeshError> {
        data.validate()?;
        if data.normals.is_empty() {
            data.normals = data.smooth_normals();
        }
        for weights in &mut data.weights {
            let shares = weights.map(|weight| weight.max(0.0));
            let total: f32 = shares.iter().sum();
            *weights = if total.is_normal() {
                shares.map(|share| share / total)
            } else {
                [1.0, 0.0, 0.0, 0.0]
            };
        }
        Ok(Self::from_valid(data, Form::Unknown))
    }

    pub(super) fn from_valid(data: MeshData, form: Form) -> Self {
        let nothing = [f32::MAX, f32::MIN].map(|limit| Vector3::repeat(limit).into());
        let grow = |[min, max]: [Point3<f32>; 2], p| [min.inf(p), max.sup(p)];
        let bounds = data.positions.iter().fold(nothing, grow);
        let centre = nalgebra::center(&bounds[0], &bounds[1]);
        let distances = data.positions.iter().map(|p| (p - centre).norm());
        let radius = distances.fold(0.0, f32::max);
        Self(Arc::new(Shared {
            data,
            bounds,
            radius,
            form,
        }))
    }

    /// The distance from the middle of the bounds to the farthest vertex.
    pub(crate) fn radius(&self) -> f32 {
        self.0.radius
    }

    pub(crate) fn form(&self) -> Form {
        self.0.form
    }

    /// What this mesh has in common with its clones alone.
    pub(crate) fn key(&self) -> usize {
        Arc::as_ptr(&self.0).addr()
    }

    pub(crate) fn downgrade(&self) -> WeakMesh {
        WeakMesh(Arc::downgrade(&self.0))
    }

    /// The vertices and triangles. There is always a normal for each vertex.
    pub fn data(&self) -> &MeshData {
        &self.0.data
    }

    /// The least and the greatest corner of the smallest axis-aligned box around the mesh.
    pub fn bounds(&self) -> [Point3<f32>; 2] {
        self.0.bounds
    }
}

impl PartialEq for Mesh {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0) || self.data() == other.data()
    }
}

impl fmt::Debug for Mesh {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Mesh")
            .field("vertices", &self.data().positions.len())
            .field("triangles", &self.data().triangles.len())
            .field("bounds", &self.bounds())
            .finish()
    }
}
