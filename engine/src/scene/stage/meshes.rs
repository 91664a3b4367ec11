//! The meshes that show shapes.

use std::sync::LazyLock;

use nalgebra::{Isometry3, Point3, Vector3};
use tidewheel_frp::Refusal;
use tidewheel_physics::{Shape, ShapeKind};
use tidewheel_render::{Mesh, MeshData, MeshError};

/// How many meshes of shapes are kept for reuse.
const KEPT: usize = 32;

/// Meshes of the shapes that no unit mesh can be stretched into, most recently used first.
///
/// Like shapes share a mesh, and so a draw call.
#[derive(Clone, Default)]
pub(super) struct Meshes(Vec<(Shape, Mesh)>);

impl Meshes {
    /// A mesh, and the scale that gives it the shape.
    pub(super) fn of(&mut self, shape: &Shape) -> Result<(Mesh, Vector3<f32>), Refusal> {
        shape.check()?;
        self.form(shape)
            .map_err(|error| Refusal::new("shape", shape, format!("drawable, but {error}")))
    }

    fn form(&mut self, shape: &Shape) -> Result<(Mesh, Vector3<f32>), MeshError> {
        type Unit = LazyLock<Result<Mesh, MeshError>>;
        static CUBOID: Unit = LazyLock::new(|| Mesh::cuboid(1.0, 1.0, 1.0));
        static BALL: Unit = LazyLock::new(|| Mesh::ball(1.0));
        static CYLINDER: Unit = LazyLock::new(|| Mesh::cylinder(1.0, 1.0));
        static CONE: Unit = LazyLock::new(|| Mesh::cone(1.0, 1.0));

        let (unit, scale) = match *shape.kind() {
            ShapeKind::Cuboid { half_extents, .. } => (&CUBOID, half_extents),
            ShapeKind::Ball { radius, .. } => (&BALL, Vector3::repeat(radius)),
            ShapeKind::Cylinder {
                radius,
                half_height,
                ..
            } => (&CYLINDER, Vector3::new(radius, half_height, radius)),
            ShapeKind::Cone {
                radius,
                half_height,
                ..
            } => (&CONE, Vector3::new(radius, half_height, radius)),
            _ => return Ok((self.kept(shape)?, Vector3::repeat(1.0))),
        };
        Ok((Result::clone(unit)?, scale))
    }

    fn kept(&mut self, shape: &Shape) -> Result<Mesh, MeshError> {
        let mesh = match self.0.iter().position(|(other, _)| other == shape) {
            Some(position) => self.0.remove(position).1,
            None => self.build(shape)?,
        };
        self.0.insert(0, (shape.clone(), mesh.clone()));
        self.0.truncate(KEPT);
        Ok(mesh)
    }

    fn build(&mut self, shape: &Shape) -> Result<Mesh, MeshError> {
        let (vertices, triangles) = shape.triangles().unwrap_or_default();
        match shape.kind() {
            &ShapeKind::Capsule {
                radius,
                half_height,
                ..
            } => Mesh::capsule(radius, half_height),
            ShapeKind::Compound { parts, .. } => self.joined(parts),
            ShapeKind::HeightField { .. } => Mesh::new(MeshData::new(vertices, triangles)),
            _ => faceted(&vertices, &triangles),
        }
    }

    fn joined(&mut self, parts: &[(Isometry3<f32>, Shape)]) -> Result<Mesh, MeshError> {
        let mut whole = MeshData::default();
        for (pose, part) in parts {
            let (mesh, scale) = self.form(part)?;
            let part = mesh.data();
            let first = whole.positions.len() as u32;
            let place =
                |point: &Point3<f32>| pose * Point3::from(point.coords.component_mul(&scale));
            let turn = |normal: &Vector3<f32>| pose * normal.component_div(&scale).normalize();
            whole.positions.extend(part.positions.iter().map(place));
            whole.normals.extend(part.normals.iter().map(turn));
            whole.triangles.extend(
                part.triangles
                    .iter()
                    .map(|corners| corners.map(|i| first + i)),
            );
        }
        Mesh::new(whole)
    }
}

/// Gives each triangle corners of its own, so that edges stay sharp.
fn faceted(vertices: &[Point3<f32>], triangles: &[[u32; 3]]) -> Result<Mesh, MeshError> {
    let corners = triangles
        .as_flattened()
        .iter()
        .map(|&index| vertices[index as usize]);
    let own =
        (0..triangles.len() as u32).map(|triangle| [0, 1, 2].map(|corner| 3 * triangle + corner));
    Mesh::new(MeshData::new(corners.collect(), own.collect()))
}
