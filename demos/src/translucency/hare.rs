//! A sitting hare: blended ellipsoids, turned into triangles by surface nets.

use tidewheel::prelude::*;
use tidewheel::render::{MeshData, MeshError};

/// The side of a cell of the grid, its least corner, and its points along each axis.
const STEP: f32 = 0.045;
const CORNER: [f32; 3] = [-1.0, -0.15, -1.3];
const POINTS: [usize; 3] = [46, 76, 56];
/// How far apart two parts start to flow together.
const BLEND: f32 = 0.12;

/// Where the eyes are.
pub(super) const EYES: [Point3<f32>; 2] = [point(-0.215, 1.75, 0.61), point(0.215, 1.75, 0.61)];

/// The centre and radii of each part on the right, and how far it leans outwards with height.
const PARTS: [([f32; 3], [f32; 3], f32); 9] = [
    ([0.0, 0.62, -0.2], [0.62, 0.66, 0.72], 0.0),  // body
    ([0.0, 1.0, 0.18], [0.42, 0.55, 0.42], 0.0),   // chest
    ([0.0, 1.66, 0.36], [0.34, 0.32, 0.4], 0.0),   // head
    ([0.0, 1.57, 0.68], [0.18, 0.16, 0.2], 0.0),   // muzzle
    ([0.3, 2.45, 0.22], [0.2, 0.62, 0.08], 0.28),  // ear
    ([0.46, 0.4, -0.12], [0.3, 0.42, 0.48], 0.0),  // haunch
    ([0.56, 0.08, 0.36], [0.15, 0.11, 0.4], 0.0),  // hind foot
    ([0.18, 0.36, 0.52], [0.11, 0.42, 0.13], 0.0), // foreleg
    ([0.0, 0.32, -0.96], [0.2, 0.2, 0.2], 0.0),    // tail
];

/// Roughly how far a point is outside the hare.
fn distance([x, y, z]: [f32; 3]) -> f32 {
    PARTS.iter().fold(1.0, |nearest, (centre, radii, lean)| {
        let up = y - centre[1];
        let [a, b, c] = [
            (x.abs() - centre[0] - lean * up) / radii[0],
            up / radii[1],
            (z - centre[2]) / radii[2],
        ];
        let length = |a: f32, b: f32, c: f32| (a * a + b * b + c * c).sqrt().max(1e-6);
        let scaled = length(a, b, c);
        let own = scaled * (scaled - 1.0) / length(a / radii[0], b / radii[1], c / radii[2]);
        let overlap = (BLEND - (own - nearest).abs()).max(0.0);
        own.min(nearest) - overlap * overlap / (4.0 * BLEND)
    })
}

/// Where the surface is nearest to `point`, and its normal there.
fn onto_surface(mut point: Point3<f32>) -> (Point3<f32>, Vector3<f32>) {
    let mut normal = Vector3::y();
    for _ in 0..3 {
        let along = |axis| Vector3::ith(axis, STEP / 4.0);
        let slope =
            |axis| distance((point + along(axis)).into()) - distance((point - along(axis)).into());
        normal = vector(slope(0), slope(1), slope(2))
            .try_normalize(0.0)
            .unwrap_or(normal);
        point -= normal * distance(point.into());
    }
    (point, normal)
}

/// Each edge of the grid that crosses the surface gets a quad, between the four cells around it.
pub(super) fn mesh() -> Result<Mesh, MeshError> {
    let strides = [1, POINTS[0], POINTS[0] * POINTS[1]];
    let place = |index: usize, offset: f32| {
        [0, 1, 2].map(|i| CORNER[i] + ((index / strides[i] % POINTS[i]) as f32 + offset) * STEP)
    };
    let inside =
        Vec::from_iter((0..POINTS.iter().product()).map(|i| distance(place(i, 0.0)) < 0.0));

    let mut data = MeshData::default();
    let mut vertices = vec![None; inside.len()];
    for (index, axis) in (0..inside.len() - strides[2]).flat_map(|i| [(i, 0), (i, 1), (i, 2)]) {
        if inside[index] == inside[index + strides[axis]] {
            continue;
        }
        let (u, v) = (strides[(axis + 1) % 3], strides[(axis + 2) % 3]);
        let mut quad = [index - u - v, index - v, index, index - u].map(|cell| {
            *vertices[cell].get_or_insert_with(|| {
                let (position, normal) = onto_surface(place(cell, 0.5).into());
                data.positions.push(position);
                data.normals.push(normal);
                data.positions.len() as u32 - 1
            })
        });
        if !inside[index] {
            quad.reverse();
        }
        let [a, b, c, d] = quad;
        data.triangles.extend([[a, b, c], [a, c, d]]);
    }
    Mesh::new(data)
}
