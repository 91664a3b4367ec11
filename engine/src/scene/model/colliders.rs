//! The shapes with which a model collides. Each is of the model at rest.

use nalgebra::{Isometry3, Point3, Vector2, Vector3};
use tidewheel_physics::Shape;

use super::handle::Model;
use super::posing::{self, AnimationState, PosedPart};

/// The thickness that a flat part is given, as a share of its size.
const THICKNESS: f64 = 0.005;
/// The most heights along a side of a height field.
const MOST_HEIGHTS: usize = 4_096;

impl Model {
    /// The smallest convex solid around it: the cheapest collider, and right for most things that
    /// move. A flat model is given a little thickness.
    pub fn convex_hull(&self) -> Shape {
        hull(&self.posed(AnimationState::default()))
    }

    /// A [convex hull](Self::convex_hull) for each object in its file, joined into one solid. It
    /// can move, and yet have gaps, as between the legs of a table.
    pub fn compound(&self) -> Shape {
        let posed = self.posed(AnimationState::default());
        let hulls = posed.chunk_by(|a, b| a.part.node == b.part.node).map(hull);
        // A speck or a part that is scaled to nothing must not spoil the whole.
        let solids = hulls.filter(|hull| hull.check().is_ok());
        Shape::compound(solids.map(|hull| (Isometry3::identity(), hull)))
    }

    /// Its exact surface, for a level. No dynamic body can have it.
    pub fn triangle_mesh(&self) -> Shape {
        let (points, triangles) = self.surface();
        Shape::triangle_mesh(points, triangles)
    }

    /// Its top, sampled on a grid of up to 4,096 `columns` along x and `rows` along z, for terrain.
    ///
    /// The grid is centred on the origin. Where the model is not, it has the model's least height.
    pub fn height_field(&self, columns: usize, rows: usize) -> Shape {
        let [columns, rows] = [columns, rows].map(|count| count.clamp(2, MOST_HEIGHTS));
        let (points, triangles) = self.surface();
        let [min, max] = posing::bounds(points.iter().map(|point| point.cast()));
        let half = min.xz().coords.abs().sup(&max.xz().coords.abs());
        let last = Vector2::new(columns - 1, rows - 1).cast::<f64>();
        let mut heights = vec![min.y as f32; columns * rows];
        for triangle in triangles {
            let corners = triangle.map(|index| points[index as usize].cast::<f64>());
            let [a, b, c] = corners.map(|corner| {
                (corner.xz().coords + half)
                    .component_div(&(half * 2.0))
                    .component_mul(&last)
            });
            let low = a.inf(&b).inf(&c).map(|x| x as usize);
            let high = a
                .sup(&b)
                .sup(&c)
                .map(f64::ceil)
                .inf(&last)
                .map(|x| x as usize);
            for (x, z) in (low.y..=high.y).flat_map(|z| (low.x..=high.x).map(move |x| (x, z))) {
                let at = Vector2::new(x, z).cast::<f64>();
                let areas = [(b, c), (c, a), (a, b)].map(|(from, to)| (from - at).perp(&(to - at)));
                let shares = Vector3::from(areas) / (b - a).perp(&(c - a));
                if shares
                    .iter()
                    .all(|share| (-1e-6..=1.0 + 1e-6).contains(share))
                {
                    let height = shares.dot(&Vector3::from(corners.map(|corner| corner.y))) as f32;
                    heights[z * columns + x] = heights[z * columns + x].max(height);
                }
            }
        }
        Shape::height_field(half.x as f32, half.y as f32, columns, heights)
    }

    fn surface(&self) -> (Vec<Point3<f32>>, Vec<[u32; 3]>) {
        let mut points = Vec::new();
        let mut triangles = Vec::new();
        for posed in self.posed(AnimationState::default()) {
            let first = points.len() as u32;
            let mirrored = posed.matrix.determinant() < 0.0;
            points.extend(posed.points().map(|point| point.cast::<f32>()));
            let own = posed.part.surface.mesh.data().triangles.iter();
            let wound = own.map(|&[a, b, c]| if mirrored { [a, c, b] } else { [a, b, c] });
            triangles.extend(wound.map(|corners| corners.map(|index| first + index)));
        }
        (points, triangles)
    }
}

fn hull(parts: &[PosedPart<'_>]) -> Shape {
    let points = || parts.iter().flat_map(PosedPart::points);
    let exact = Shape::convex(points().map(|point| point.cast::<f32>()));
    if exact.check().is_ok() {
        return exact;
    }
    let [min, max] = posing::bounds(points());
    let reach = (max - min).norm() * THICKNESS / 2.0;
    let offsets = [0, 1, 2].map(|axis| Vector3::ith(axis, reach));
    let around = |point| {
        offsets
            .into_iter()
            .flat_map(move |offset| [point + offset, point - offset])
    };
    Shape::convex(
        points()
            .flat_map(around)
            .map(|point: Point3<f64>| point.cast::<f32>()),
    )
}
