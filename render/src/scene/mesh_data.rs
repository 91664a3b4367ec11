use nalgebra::{Point2, Point3, Vector3};

use super::Color;

/// Why a mesh could not be made.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum MeshError {
    /// A shape was given a negative, infinite or NaN size.
    #[error("the {what} is {value}; give a finite size of zero or more")]
    #[non_exhaustive]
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
    #[non_exhaustive]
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
    #[non_exhaustive]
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
    #[non_exhaustive]
    NotFinite {
        /// The attribute's name.
        attribute: &'static str,
        /// The first vertex at fault.
        vertex: usize,
    },
}

/// The vertices and triangles from which a [`Mesh`](super::Mesh) is made.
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
        self.joints = joints;
        self.weights = weights;
        self
    }

    pub(super) fn validate(&self) -> Result<(), MeshError> {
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
    pub(super) fn smooth_normals(&self) -> Vec<Vector3<f32>> {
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
