//! Which polygons to go through.

use std::rc::Rc;

use pathfinding::directed::astar::astar;
use tidewheel::prelude::*;

use super::polygon::PolygonId;
use super::surface::{Doors, NavMesh, Spot};

/// Lengths are added up as whole numbers, so many to a walker's radius.
const UNITS: f32 = 256.0;

/// A way through a level, from [`g.path`](crate::Navigating::path).
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Path {
    /// The start, each corner, and the end. There are none if the start is not near the mesh.
    pub points: List<Point3<f32>>,
    /// Whether it ends at the goal. If not, it ends as near to that as can be reached.
    pub reaches_goal: bool,
}

impl Path {
    /// The sum of its straight parts.
    pub fn length(&self) -> f32 {
        self.points
            .windows(2)
            .map(|it| (it[1] - it[0]).norm())
            .sum()
    }
}

#[derive(Clone)]
pub(crate) struct Route {
    /// From the last polygon back to the first.
    pub(crate) corridor: Rc<Vec<PolygonId>>,
    pub(crate) reaches_goal: bool,
    /// How many crossings the search looked at.
    pub(crate) effort: usize,
}

/// The middle of an edge that is being crossed, or one of the two ends.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Stop {
    Start,
    Crossing {
        from: PolygonId,
        edge: u8,
        to: PolygonId,
    },
    Goal,
}

impl NavMesh {
    pub(crate) fn path(&self, from: Point3<f32>, to: Point3<f32>, doors: &Doors) -> Path {
        let Some(start) = self.locate(from) else {
            return Path::default();
        };
        let goal = self.locate(to);
        let route = self.route(start, goal, to, doors);
        let end = self.end_of(&route, to);
        let corners = self.corners(start.point, &route.corridor, end, usize::MAX);
        Path {
            points: std::iter::once(start.point).chain(corners).collect(),
            reaches_goal: route.reaches_goal,
        }
    }

    pub(crate) fn end_of(&self, route: &Route, wanted: Point3<f32>) -> Point3<f32> {
        self[route.corridor[0]].nearest(wanted.xz())
    }

    /// The way to `goal`, which is where `wanted` is on the mesh, or else to as near as there is one.
    pub(crate) fn route(
        &self,
        start: Spot,
        goal: Option<Spot>,
        wanted: Point3<f32>,
        doors: &Doors,
    ) -> Route {
        let mut effort = 0;
        let mut nearest = start;
        let target = goal.map(|it| it.polygon);
        let heading = goal.map_or(wanted, |it| it.point);
        let mut seen = Vec::new();
        let corridor = self.search(start, target, heading, doors, |polygon| seen.push(polygon));
        effort += seen.len();
        let reaches_goal = corridor.is_some();
        let corridor = corridor.or_else(|| {
            for polygon in seen {
                let point = self[polygon].nearest(wanted.xz());
                if (point - wanted).norm() < (nearest.point - wanted).norm() {
                    nearest = Spot { polygon, point };
                }
            }
            self.search(start, Some(nearest.polygon), nearest.point, doors, |_| {
                effort += 1
            })
        });
        Route {
            corridor: Rc::new(corridor.unwrap_or_else(|| vec![start.polygon])),
            reaches_goal,
            effort,
        }
    }

    fn search(
        &self,
        start: Spot,
        goal: Option<PolygonId>,
        heading: Point3<f32>,
        doors: &Doors,
        mut visit: impl FnMut(PolygonId),
    ) -> Option<Vec<PolygonId>> {
        let polygon_of = |stop: &Stop| match *stop {
            Stop::Start => Some(start.polygon),
            Stop::Crossing { to, .. } => Some(to),
            Stop::Goal => None,
        };
        let place = move |stop: &Stop| match *stop {
            Stop::Start => start.point,
            Stop::Crossing { from, edge, .. } => self[from].edges[usize::from(edge)].middle(),
            Stop::Goal => heading,
        };
        let cost = move |a: &Stop, b: &Stop| {
            let length = (place(a) - place(b)).norm() * UNITS / self.radius();
            u64::from(length as u32)
        };
        let onward = |&stop: &Stop| {
            let from = polygon_of(&stop).unwrap_or(start.polygon);
            visit(from);
            let crossings = (0..).zip(&self[from].edges).filter_map(move |(edge, it)| {
                let to = self.through(from, it, doors)?;
                let is_back = matches!(stop, Stop::Crossing { from, .. } if from == to);
                (!is_back).then_some(Stop::Crossing { from, edge, to })
            });
            let arrival = (Some(from) == goal).then_some(Stop::Goal);
            crossings
                .chain(arrival)
                .map(move |next| (next, cost(&stop, &next)))
        };
        let (stops, _) = astar(
            &Stop::Start,
            onward,
            |it| cost(it, &Stop::Goal),
            |it| *it == Stop::Goal,
        )?;
        Some(stops.iter().rev().filter_map(polygon_of).collect())
    }
}
