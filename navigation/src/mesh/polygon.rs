//! One convex piece of floor. Seen from above, it lies in the plane of x and z.

use tidewheel::prelude::*;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct PolygonId(pub(crate) u16);

#[derive(Debug)]
pub(crate) struct Polygon {
    /// In order round it.
    pub(crate) edges: Box<[Edge]>,
    /// Triangles that follow the ground's height.
    pub(crate) surface: Box<[[Point3<f32>; 3]]>,
    pub(crate) door: Option<usize>,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Edge {
    pub(crate) ends: [Point3<f32>; 2],
    /// `None` at a wall or a drop.
    pub(crate) beyond: Option<PolygonId>,
}

/// Positive if `point` is on the side of the line from `from` to `to` that is outside a polygon.
pub(super) fn side(from: Point2<f32>, to: Point2<f32>, point: Point2<f32>) -> f32 {
    (to - from).perp(&(point - from))
}

impl Edge {
    pub(super) fn middle(&self) -> Point3<f32> {
        self.ends[0].lerp(&self.ends[1], 0.5)
    }

    pub(super) fn is_beyond(&self, point: Point2<f32>) -> bool {
        side(self.ends[0].xz(), self.ends[1].xz(), point) > 0.0
    }

    pub(super) fn nearest(&self, point: Point2<f32>) -> Point2<f32> {
        let from = self.ends[0].xz();
        let along = self.ends[1].xz() - from;
        let share = (point - from).dot(&along) / along.norm_squared().max(f32::MIN_POSITIVE);
        from + along * share.clamp(0.0, 1.0)
    }
}

impl Polygon {
    /// The point on it that is nearest, seen from above.
    pub(super) fn nearest(&self, point: Point2<f32>) -> Point3<f32> {
        let crossed = self.edges.iter().filter(|edge| edge.is_beyond(point));
        let distance = |it: &Point2<f32>| (it - point).norm_squared();
        let on_edges = crossed.map(|edge| edge.nearest(point));
        let nearest = on_edges.min_by(|a, b| distance(a).total_cmp(&distance(b)));
        self.raise(nearest.unwrap_or(point))
    }

    /// Gives a point within it its height.
    pub(super) fn raise(&self, at: Point2<f32>) -> Point3<f32> {
        let mut best = (f32::NEG_INFINITY, self.edges[0].ends[0].y);
        for [a, b, c] in &self.surface {
            let areas = [[b, c], [c, a], [a, b]].map(|[from, to]| side(from.xz(), to.xz(), at));
            let shares = Vector3::from(areas) / areas.iter().sum::<f32>();
            let height = shares.dot(&vector(a.y, b.y, c.y));
            // On an edge, rounding may leave it just outside every triangle.
            if shares.min() > best.0 && height.is_finite() {
                best = (shares.min(), height);
            }
            if best.0 >= 0.0 {
                break;
            }
        }
        point(at.x, best.1, at.y)
    }

    pub(super) fn edge_to(&self, neighbour: PolygonId) -> Option<&Edge> {
        self.edges
            .iter()
            .find(|edge| edge.beyond == Some(neighbour))
    }
}
