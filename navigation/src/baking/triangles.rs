//! The surfaces of shapes.

use tidewheel::physics::ShapeKind;
use tidewheel::plugin::check::Checked;
use tidewheel::prelude::*;

/// The corners of a polygon that stands for a circle.
const SIDES: u8 = 12;

/// Anticlockwise, seen from outside.
pub(super) type Triangle = [Point3<f32>; 3];

/// The faces of a box, by its [`corners`].
const FACES: [[usize; 4]; 6] = [
    [0, 4, 6, 2],
    [1, 3, 7, 5],
    [0, 1, 5, 4],
    [2, 6, 7, 3],
    [0, 2, 3, 1],
    [4, 5, 7, 6],
];

/// Adds the surface of a valid shape.
pub(super) fn add(triangles: &mut Vec<Triangle>, pose: Isometry3<f32>, shape: &Shape) -> Checked {
    match shape.kind() {
        ShapeKind::Compound { parts, .. } => {
            for (place, part) in parts {
                add(triangles, pose * place, part)?;
            }
        }
        // A floor may be too thin, for its size, to have a hull.
        ShapeKind::Cuboid { half_extents, .. } => {
            let corners = corners(*half_extents).map(|it| pose * it);
            let halves = FACES
                .into_iter()
                .flat_map(|[a, b, c, d]| [[a, b, c], [a, c, d]]);
            triangles.extend(halves.map(|half| half.map(|it| corners[it])));
        }
        kind => {
            let surface = shape.triangles().or_else(|| hull(shape)?.triangles());
            let too_thin = || Refusal::new("shape", kind, "thicker for its size, or a box");
            let (vertices, corners) = surface.ok_or_else(too_thin)?;
            let placed = |corners: [u32; 3]| corners.map(|it| pose * vertices[it as usize]);
            triangles.extend(corners.into_iter().map(placed));
        }
    }
    Ok(())
}

fn hull(shape: &Shape) -> Option<Shape> {
    // Each is a radius and a height.
    let rings = match *shape.kind() {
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
