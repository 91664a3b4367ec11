//! Meshes for the basic shapes, centred on the origin, with y as their axis.

use std::f32::consts::{FRAC_PI_2, PI, TAU};

use nalgebra::{ComplexField, Point2, Vector2, Vector3};

use super::{Convexity, Mesh, MeshData, MeshError};

/// Steps around a ball, which is often large and glossy.
const BALL_SEGMENTS: u32 = 48;
/// Steps around the other round shapes.
const SEGMENTS: u32 = 24;

impl Default for Mesh {
    fn default() -> Self {
        cuboid(Vector3::repeat(0.5))
    }
}

impl Mesh {
    /// A box that reaches this far from its centre along each axis.
    pub fn cuboid(x: f32, y: f32, z: f32) -> Result<Self, MeshError> {
        let half_extents = Vector3::new(x, y, z);
        for &half in &half_extents {
            check("half extent of a cuboid", half)?;
        }
        Ok(cuboid(half_extents))
    }

    /// A rectangle that faces +y and reaches this far from its centre along x and z.
    pub fn plane(x: f32, z: f32) -> Result<Self, MeshError> {
        for half in [x, z] {
            check("half extent of a plane", half)?;
        }
        let mut data = MeshData::default();
        let half_extents = Vector3::new(x, 0.0, z);
        add_face(&mut data, Vector3::y(), -Vector3::z(), half_extents);
        Ok(Self::from_valid(data, Convexity::Flat))
    }

    /// A sphere.
    pub fn ball(radius: f32) -> Result<Self, MeshError> {
        check("radius of a ball", radius)?;
        let profile = arc(radius, 0.0, -FRAC_PI_2, PI, BALL_SEGMENTS / 2);
        Ok(lathe(&[profile], BALL_SEGMENTS))
    }

    /// A cylinder from `-half_height` to `half_height`, with a half ball added at each end.
    pub fn capsule(radius: f32, half_height: f32) -> Result<Self, MeshError> {
        check("radius of a capsule", radius)?;
        check("half height of a capsule", half_height)?;
        let mut profile = arc(radius, -half_height, -FRAC_PI_2, FRAC_PI_2, SEGMENTS / 4);
        profile.extend(arc(radius, half_height, 0.0, FRAC_PI_2, SEGMENTS / 4));
        Ok(lathe(&[profile], SEGMENTS))
    }

    /// A closed cylinder from `-half_height` to `half_height`.
    pub fn cylinder(radius: f32, half_height: f32) -> Result<Self, MeshError> {
        check("radius of a cylinder", radius)?;
        check("half height of a cylinder", half_height)?;
        let low = -half_height;
        let high = half_height;
        let outline = [[0.0, low], [radius, low], [radius, high], [0.0, high]];
        Ok(lathe(&creased(&outline), SEGMENTS))
    }

    /// A cone with its base at `-half_height` and its tip at `half_height`.
    pub fn cone(radius: f32, half_height: f32) -> Result<Self, MeshError> {
        check("radius of a cone", radius)?;
        check("half height of a cone", half_height)?;
        let low = -half_height;
        let high = half_height;
        let outline = [[0.0, low], [radius, low], [0.0, high]];
        Ok(lathe(&creased(&outline), SEGMENTS))
    }
}

fn check(what: &'static str, value: f32) -> Result<(), MeshError> {
    if value.is_finite() && value >= 0.0 {
        Ok(())
    } else {
        Err(MeshError::BadSize { what, value })
    }
}

fn cuboid(half_extents: Vector3<f32>) -> Mesh {
    let x = Vector3::x();
    let y = Vector3::y();
    let z = Vector3::z();
    let mut data = MeshData::default();
    for (normal, up) in [(x, y), (-x, y), (y, -z), (-y, z), (z, y), (-z, y)] {
        add_face(&mut data, normal, up, half_extents);
    }
    Mesh::from_valid(data, Convexity::Solid)
}

fn add_face(data: &mut MeshData, normal: Vector3<f32>, up: Vector3<f32>, half: Vector3<f32>) {
    let first = data.positions.len() as u32;
    let right = up.cross(&normal);
    for (u, v) in [(0.0, 1.0), (1.0, 1.0), (1.0, 0.0), (0.0, 0.0)] {
        let corner = normal + right * (2.0 * u - 1.0) + up * (1.0 - 2.0 * v);
        data.positions.push(corner.component_mul(&half).into());
        data.normals.push(normal);
        data.uvs.push(Point2::new(u, v));
    }
    let triangles = [[0, 1, 2], [0, 2, 3]].map(|corners| corners.map(|index| first + index));
    data.triangles.extend(triangles);
}

/// A point of a shape's outline: x is the distance from the axis and y the height.
struct Ring {
    place: Vector2<f32>,
    normal: Vector2<f32>,
}

fn arc(radius: f32, centre_y: f32, start: f32, sweep: f32, steps: u32) -> Vec<Ring> {
    let ring = |step| {
        let (sin, cos) = ComplexField::sin_cos(start + sweep * step as f32 / steps as f32);
        let normal = Vector2::new(if cos < 1e-6 { 0.0 } else { cos }, sin);
        let place = normal * radius + Vector2::y() * centre_y;
        Ring { place, normal }
    };
    (0..=steps).map(ring).collect()
}

/// Splits a rising outline into straight pieces, so that its corners stay sharp.
fn creased(outline: &[[f32; 2]]) -> Vec<Vec<Ring>> {
    let piece = |ends: &[[f32; 2]]| {
        let ends = [ends[0], ends[1]].map(Vector2::from);
        let along = ends[1] - ends[0];
        let normal = Vector2::new(along.y, -along.x).try_normalize(0.0);
        let normal = normal.unwrap_or_else(Vector2::x);
        ends.map(|place| Ring { place, normal }).into()
    };
    outline.windows(2).map(piece).collect()
}

/// Sweeps rising outlines once around the y axis.
fn lathe(profiles: &[Vec<Ring>], segments: u32) -> Mesh {
    let mut data = MeshData::default();
    for profile in profiles {
        for (row, ring) in profile.iter().enumerate() {
            let first = data.positions.len() as u32;
            for step in 0..=segments {
                let angle = TAU * (step % segments) as f32 / segments as f32;
                let (sin, cos) = ComplexField::sin_cos(angle);
                let turn = |v: Vector2<f32>| Vector3::new(v.x * sin, v.y, v.x * cos);
                let height = row as f32 / (profile.len() - 1) as f32;
                let uv = Point2::new(step as f32 / segments as f32, 1.0 - height);
                data.positions.push(turn(ring.place).into());
                data.normals.push(turn(ring.normal));
                data.uvs.push(uv);
            }
            let Some(lower_ring) = profile[..row].last() else {
                continue;
            };
            for upper in first..first + segments {
                let lower = upper - (segments + 1);
                // A ring on the axis is one point, so half of its triangles would have no area.
                if lower_ring.place.x > 0.0 || ring.place.x == 0.0 {
                    data.triangles.push([lower, lower + 1, upper + 1]);
                }
                if ring.place.x > 0.0 {
                    data.triangles.push([lower, upper + 1, upper]);
                }
            }
        }
    }
    Mesh::from_valid(data, Convexity::Solid)
}
