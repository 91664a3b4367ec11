//! The oracle: exact rays against balls and boxes, on the CPU.

use nalgebra::{Isometry3, Point3, Vector3};
use tidewheel_render::{Camera, Material, Mesh, Object};

use crate::rig::{SIZE, centre, pixels};

/// Pixels this near to a change in the truth are on an edge, and are not judged.
const EDGE: u32 = 2;

/// Each has its centre first.
#[derive(Clone, Copy)]
pub(crate) enum Solid {
    Ball([f32; 3], f32),
    Cuboid([f32; 3], [f32; 3]),
}

pub(crate) struct Hit {
    pub(crate) solid: usize,
    pub(crate) point: Point3<f32>,
    pub(crate) normal: Vector3<f32>,
}

impl Solid {
    pub(crate) fn object(self, material: Material) -> Object {
        let (centre, mesh) = match self {
            Self::Ball(centre, radius) => (centre, Mesh::ball(radius)),
            Self::Cuboid(centre, half) => (centre, Mesh::cuboid(half.into())),
        };
        Object::new(mesh.unwrap(), material).with_pose(Isometry3::from(centre))
    }

    /// The distance at which a ray enters, and the normal there.
    fn entry(self, from: Point3<f32>, along: Vector3<f32>) -> Option<(f32, Vector3<f32>)> {
        let (Self::Ball(centre, _) | Self::Cuboid(centre, _)) = self;
        let offset = from - Point3::from(centre);
        let (distance, normal) = match self {
            Self::Ball(_, radius) => {
                let closest = -offset.dot(&along);
                let gap = (offset + along * closest).norm_squared();
                let distance = closest - (radius * radius - gap).sqrt();
                (distance, (offset + along * distance) / radius)
            }
            Self::Cuboid(_, half) => {
                let ahead = Vector3::from(half).component_mul(&along.map(f32::signum));
                let (axis, enter) = (-ahead - offset).component_div(&along).argmax();
                let leave = (ahead - offset).component_div(&along).min();
                let distance = if enter <= leave { enter } else { f32::NAN };
                (distance, Vector3::ith(axis, -along[axis].signum()))
            }
        };
        (distance > 1e-3).then_some((distance, normal))
    }
}

/// The first solid that a ray with a unit direction enters.
pub(crate) fn cast(solids: &[Solid], from: Point3<f32>, along: Vector3<f32>) -> Option<Hit> {
    let entries = solids.iter().enumerate();
    let entries = entries.filter_map(|(index, solid)| Some((index, solid.entry(from, along)?)));
    let (solid, (distance, normal)) = entries.min_by(|a, b| a.1.0.total_cmp(&b.1.0))?;
    let point = from + along * distance;
    Some(Hit {
        solid,
        point,
        normal,
    })
}

/// What `truth` says of the first hit through each pixel, for the pixels away from edges.
pub(crate) fn expectations<T: Copy + PartialEq>(
    solids: &[Solid],
    camera: &Camera,
    truth: impl Fn(&Hit, Vector3<f32>) -> Option<T>,
) -> Vec<([u32; 2], T)> {
    let judge = |pixel| {
        let ray = camera.ray(centre(pixel), SIZE);
        let hit = cast(solids, ray.origin, ray.direction)?;
        Some((hit.solid, truth(&hit, ray.direction)?))
    };
    let all: Vec<_> = pixels().map(judge).collect();
    let at = |x: u32, y: u32| all[(y * SIZE[0] + x) as usize];
    let around = |i: u32, side: u32| i.saturating_sub(EDGE)..(i + EDGE + 1).min(side);
    let settled = pixels().filter(|&[x, y]| {
        around(y, SIZE[1]).all(|v| around(x, SIZE[0]).all(|u| at(u, v) == at(x, y)))
    });
    Vec::from_iter(settled.filter_map(|[x, y]| Some(([x, y], at(x, y)?.1))))
}

/// The share of the pixels that should show `class` and do.
pub(crate) fn agreement<T: Copy + PartialEq>(
    expected: &[([u32; 2], T)],
    class: T,
    shown: impl Fn([u32; 2]) -> T,
) -> f32 {
    let judged: Vec<_> = expected.iter().filter(|e| e.1 == class).collect();
    assert!(judged.len() >= 10, "too few pixels to judge");
    judged.iter().filter(|e| shown(e.0) == class).count() as f32 / judged.len() as f32
}
