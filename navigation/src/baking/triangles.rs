//! The surfaces of shapes.

use tidewheel::physics::ShapeKind;
use tidewheel::prelude::*;

/// The corners of a polygon that stands for a circle.
const SIDES: u8 = 12;

/// Anticlockwise, seen from outside.
pub(super) type Triangle = [Point3<f32>; 3];

/// Adds the surface of a valid shape.
pub(super) fn add(triangles: &mut Vec<Triangle>, pose: Isometry3<f32>, shape: &Shape) {
    if let ShapeKind::Compound { parts, .. } = shape.kind() {
        for (place, part) in parts {
            add(triangles, pose * place, part);
        }
    } else if let Some((vertices, corners)) = shape.triangles().or_else(|| hull(shape)?.triangles())
    {
        let placed = |corners: [u32; 3]| corners.map(|it| pose * vertices[it as usize]);
        triangles.extend(corners.into_iter().map(placed));
    }
}

fn hull(shape: &Shape) -> Option<Shape> {
    // Each is a radius and a height.
    let rings = match *shape.kind() {
        ShapeKind::Cuboid { half_extents, .. } => {
            return Some(Shape::convex(corners(half_extents)));
        }
        ShapeKind::Ball { radius, .. } => rounded(radius, 0.0),
        ShapeKind::Capsule {
            radius,
            half_height,
            ..
        } => rounded(radius, half_height),
        ShapeKind::Cylinder {
            radius,
            half_height,
            ..
        } => vec![[radius, -half_height], [radius, half_height]],
        ShapeKind::Cone {
            radius,
            half_height,
            ..
        } => vec![[radius, -half_height], [0.0, half_height]],
        _ => return None,
    };
    let ring = |[radius, y]: [f32; 2]| {
        (0..SIDES).map(move |side| {
            let (z, x) =
                portable::sin_cos(std::f32::consts::TAU * f32::from(side) / f32::from(SIDES));
            point(radius * x, y, radius * z)
        })
    };
    Some(Shape::convex(rings.into_iter().flat_map(ring)))
}

pub(super) fn corners(half_extents: Vector3<f32>) -> [Point3<f32>; 8] {
    std::array::from_fn(|corner| {
        let sign = |axis: usize| if corner >> axis & 1 == 0 { -1.0 } else { 1.0 };
        half_extents
            .component_mul(&vector(sign(0), sign(1), sign(2)))
            .into()
    })
}

fn rounded(radius: f32, half_height: f32) -> Vec<[f32; 2]> {
    let quarter = [[1.0, 0.0], [0.866, 0.5], [0.5, 0.866], [0.0, 1.0]];
    let upper = quarter.map(|[across, up]| [radius * across, half_height + radius * up]);
    upper
        .into_iter()
        .chain(upper.map(|[radius, y]| [radius, -y]))
        .collect()
}
