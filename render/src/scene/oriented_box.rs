//! A box that follows a mesh which lies askew in its own coordinates, as a pane of a model may.

use nalgebra::{Matrix3, Point3, Vector3};

use super::MeshData;

/// A turned box replaces the upright one if it has less than this share of its volume.
const WORTHWHILE: f32 = 0.7;

#[derive(Clone, Copy)]
pub(crate) struct OrientedBox {
    pub(crate) centre: Point3<f32>,
    /// From the centre to the middles of three faces, as columns.
    pub(crate) half_axes: Matrix3<f32>,
}

impl OrientedBox {
    /// A box along a side of the largest triangle, if one is much tighter than the upright box.
    pub(super) fn around(data: &MeshData) -> Option<Self> {
        let sides = |triangle: &[u32; 3]| {
            let [a, b, c] = triangle.map(|index| data.positions[index as usize]);
            [b - a, c - b, a - c]
        };
        let area = |sides: &[Vector3<f32>; 3]| sides[0].cross(&sides[1]).norm_squared();
        let triangles = data.triangles.iter().map(sides);
        let (_, sides) = triangles
            .map(|it| (area(&it), it))
            .max_by(|a, b| a.0.total_cmp(&b.0))?;
        let normal = sides[0].cross(&sides[1]).try_normalize(0.0)?;

        let mut best = None;
        let mut least = Self::along(Matrix3::identity(), data).volume() * WORTHWHILE;
        for side in sides.map(|side| side.normalize()) {
            let axes = Matrix3::from_columns(&[side, normal.cross(&side), normal]);
            let turned = Self::along(axes, data);
            if turned.volume() < least {
                least = turned.volume();
                best = Some(turned);
            }
        }
        best
    }

    /// The columns of `axes` are unit vectors at right angles.
    fn along(axes: Matrix3<f32>, data: &MeshData) -> Self {
        let mut min = Vector3::repeat(f32::MAX);
        let mut max = Vector3::repeat(f32::MIN);
        for position in &data.positions {
            let place = axes.tr_mul(&position.coords);
            min = min.inf(&place);
            max = max.sup(&place);
        }
        Self {
            centre: (axes * (min + max) / 2.0).into(),
            half_axes: axes * Matrix3::from_diagonal(&((max - min) / 2.0)),
        }
    }

    /// With a little added all round, so that flat boxes can be told apart.
    fn volume(&self) -> f32 {
        let padding = self.half_axes.norm() / 100.0;
        let half_axes = self.half_axes.column_iter();
        half_axes.map(|axis| axis.norm() + padding).product()
    }
}
