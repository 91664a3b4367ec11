//! The scene that every side draws: 1,000 cubes that turn and bob over a floor.

use nalgebra::{Isometry3, Matrix4, Point3, Vector3};
use tidewheel_render::{Camera, Color, Mesh};

use crate::Outcome;

pub const CUBES: usize = 1_000;
pub const EYE: [f32; 3] = [17.0, 17.0, 24.0];
pub const TARGET: [f32; 3] = [0.0, 3.0, 0.0];
/// The way that the sun's rays travel.
pub const SUNLIGHT: [f32; 3] = [-0.45, -0.8, 0.3];
pub const SUN: f32 = 0.65;
pub const AMBIENT: f32 = 0.15;
pub const ROUGHNESS: f32 = 0.7;
pub const SHADOW_SIZE: u32 = 1024;

/// A mesh from -1 to 1, as it is placed and painted.
pub struct Block {
    pub pose: Isometry3<f32>,
    pub scale: Vector3<f32>,
    /// In sRGB.
    pub rgb: [u8; 3],
}

impl Block {
    pub fn model(&self) -> Matrix4<f32> {
        let placed = self.pose.to_homogeneous();
        placed.prepend_nonuniform_scaling(&self.scale)
    }

    pub fn color(&self) -> Color {
        let [r, g, b] = self.rgb.map(|byte| f32::from(byte) / 255.0);
        Color::rgb(r, g, b)
    }
}

pub fn cubes(frame: u64) -> impl Iterator<Item = Block> {
    (0..CUBES).map(move |index| {
        let cell = [index % 10, index / 10 % 10, index / 100];
        let phase = index as f32 * 0.37 + frame as f32 * 0.05;
        let [x, y, z] = cell.map(|step| step as f32);
        let place = Vector3::new(x * 2.0 - 9.0, y + 1.2 + 0.2 * phase.sin(), z * 2.0 - 9.0);
        Block {
            pose: Isometry3::new(place, Vector3::y() * phase),
            scale: Vector3::new(0.4, 0.4, 0.4),
            rgb: cell.map(|step| 70 + 18 * step as u8),
        }
    })
}

pub fn floor() -> Block {
    Block {
        pose: Isometry3::translation(0.0, -0.5, 0.0),
        scale: Vector3::new(30.0, 0.5, 30.0),
        rgb: [200, 196, 188],
    }
}

pub fn camera() -> Camera {
    Camera::looking_at(Point3::from(EYE), Point3::from(TARGET))
}

pub fn mesh() -> Outcome<Mesh> {
    Ok(Mesh::cuboid(1.0, 1.0, 1.0)?)
}

/// The mesh's positions and normals by turns, and its indices.
pub fn vertices() -> Outcome<(Vec<f32>, Vec<u32>)> {
    let mesh = mesh()?;
    let corners = mesh.data().positions.iter().zip(&mesh.data().normals);
    let floats = corners.flat_map(|(position, normal)| position.iter().chain(normal));
    Ok((floats.copied().collect(), mesh.data().triangles.concat()))
}

/// Each block's matrix and then its linear colour.
pub fn instances(frame: u64) -> Vec<f32> {
    let mut floats = Vec::new();
    for block in cubes(frame).chain([floor()]) {
        floats.extend(block.model().iter().chain(&block.color().to_linear()));
    }
    floats
}
