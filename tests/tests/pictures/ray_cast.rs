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
            Self::Cuboid(centre, [x, y, z]) => (centre, Mesh::cuboid(x, y, z)),
        };
        Object::new(mesh.unwrap(), material).with_pose(Isometry3::from(centre))
    }

    /// The distance at which a ray enters, and the normal there. It is in plain numbers, since
    /// vectors are many times slower in a test's build.
    fn entry(self, from: [f32; 3], along: [f32; 3]) -> Option<(f32, [f32; 3])> {
        let (Self::Ball(centre, _) | Self::Cuboid(centre, _)) = self;
        let offset = [
            from[0] - centre[0],
            from[1] - centre[1],
            from[2] - centre[2],
        ];
        let dot = |a: [f32; 3], b: [f32; 3]| a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
        let at = |t: f32| {
            [
                offset[0] + along[0] * t,
                offset[1] + along[1] * t,
                offset[2] + along[2] * t,
            ]
        };
        let (distance, normal) = match self {
            Self::Ball(_, radius) => {
                let closest = -dot(offset, along);
                let distance = closest - (radius * radius - dot(at(closest), at(closest))).sqrt();
                (distance, at(distance).map(|x| x / radius))
            }
            Self::Cuboid(_, half) => {
                let mut enter = f32::MIN;
                let mut leave = f32::MAX;
                let mut normal = [0.0; 3];
                for axis in 0..3 {
                    let ahead = half[axis].copysign(along[axis]);
                    let near = (-ahead - offset[axis]) / along[axis];
                    if near > enter {
                        enter = near;
                        normal = [0.0; 3];
                        normal[axis] = -along[axis].signum();
                    }
                    leave = leave.min((ahead - offset[axis]) / along[axis]);
                }
                (if enter <= leave { enter } else { f32::NAN }, normal)
            }
        };
        (distance > 1e-3).then_some((distance, normal))
    }
}

/// The first solid that a ray with a unit direction enters.
pub(crate) fn cast(solids: &[Solid], from: Point3<f32>, along: Vector3<f32>) -> Option<Hit> {
    let origin = from.into();
    let direction = along.into();
    let entries = solids.iter().enumerate();
    let entries = entries.filter_map(|(index, it)| Some((index, it.entry(origin, direction)?)));
    let (solid, (distance, normal)) = entries.min_by(|a, b| a.1.0.total_cmp(&b.1.0))?;
    Some(Hit {
        solid,
        point: from + along * distance,
        normal: normal.into(),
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
