//! Pulling a string tight through a corridor of polygons.

use tidewheel::prelude::*;

use super::polygon::{Edge, PolygonId, side};
use super::surface::NavMesh;

/// How far from the ends of an edge it is crossed, in walkers' radii. On the very corner, a walker
/// could not tell which side it had reached.
const MARGIN: f32 = 0.25;

impl NavMesh {
    /// The corners of the shortest way from `start` through a corridor, and then `end`. Each looks
    /// through `horizon` edges at most.
    pub(crate) fn corners(
        &self,
        start: Point3<f32>,
        corridor: &[PolygonId],
        end: Point3<f32>,
        horizon: usize,
    ) -> impl Iterator<Item = Point3<f32>> {
        let mut state = Some((start, corridor));
        std::iter::from_fn(move || {
            let (apex, corridor) = state.take()?;
            let Some((corner, passed)) = self.first_corner(apex.xz(), corridor, end, horizon)
            else {
                return Some(end);
            };
            state = Some((corner, &corridor[..corridor.len() - passed]));
            Some(corner)
        })
    }

    /// With how many edges are behind one who has reached it. `None` if `end` is in sight.
    fn first_corner(
        &self,
        apex: Point2<f32>,
        corridor: &[PolygonId],
        end: Point3<f32>,
        horizon: usize,
    ) -> Option<(Point3<f32>, usize)> {
        let pairs = corridor.windows(2).rev();
        let edges = pairs.map_while(|pair| self[pair[1]].edge_to(pair[0]));
        let is_underfoot = |edge: &Edge| (edge.nearest(apex) - apex).norm() < 0.02 * self.radius();
        let ahead = (1..).zip(edges).skip_while(|(_, edge)| is_underfoot(edge));
        let gates = ahead.map(|(passed, edge)| (passed, self.narrowed(edge)));
        let mut gates = gates.chain([(corridor.len(), [end; 2])]);

        let (passed, first) = gates.next()?;
        let mut funnel = first.map(|point| (point, passed));
        for (count, (passed, gate)) in gates.enumerate() {
            if count >= horizon {
                let [a, b] = funnel.map(|it| it.0);
                return Some((a.lerp(&b, 0.5), funnel[0].1.min(funnel[1].1)));
            }
            for (own, sign) in [(0, 1.0), (1, -1.0)] {
                let is_inward_of =
                    |wall: Point3<f32>| sign * side(apex, wall.xz(), gate[own].xz()) <= 0.0;
                if is_inward_of(funnel[own].0) {
                    let other = funnel[1 - own];
                    if is_inward_of(other.0) && other.1 < corridor.len() {
                        return Some(other);
                    }
                    funnel[own] = (gate[own], passed);
                }
            }
        }
        None
    }

    fn narrowed(&self, edge: &Edge) -> [Point3<f32>; 2] {
        let [a, b] = edge.ends;
        let share = (MARGIN * self.radius() / (b - a).norm()).min(0.4);
        [a.lerp(&b, share), b.lerp(&a, share)]
    }
}
