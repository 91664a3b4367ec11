//! Finding ways, a bounded amount in each tick.

use std::collections::HashMap;

use tidewheel::prelude::*;

use super::walker::{Plan, Progress, Walker};
use crate::level::{Level, NavMeshId};
use crate::mesh::{PolygonId, Route, Spot};

/// How many crossings a tick's searches may look at, before the rest wait for the next tick.
const EFFORT: usize = 20_000;

/// One tick's searches. Walkers who go between the same two polygons share one.
#[derive(Default)]
pub(super) struct Planner {
    routes: HashMap<(NavMeshId, PolygonId, PolygonId), Route>,
    /// The goal that was last looked up, since a crowd often has one.
    located: Option<(NavMeshId, Point3<f32>, Option<Spot>)>,
    effort: usize,
}

impl Planner {
    /// Brings a walker's plan up to date. False if that must wait.
    pub(super) fn update(&mut self, walker: &mut Walker, level: &Level) -> bool {
        let Some(wanted) = walker.goal else {
            return true;
        };
        let Some(start) = walker.spot else {
            walker.progress = Progress::Unreachable;
            return true;
        };
        let plan = walker.plan.as_ref().filter(|it| it.doors == level.doors);
        if plan.is_some_and(|it| it.goal == wanted) {
            return true;
        }

        let goal = self.locate(walker.level, level, wanted);
        let still_leads_there =
            |it: &&Plan| Some(it.route.corridor[0]) == goal.map(|it| it.polygon);
        let route = match plan.filter(still_leads_there) {
            Some(plan) => Route {
                reaches_goal: true,
                ..plan.route.clone()
            },
            None => match self.route(walker.level, level, start, goal, wanted) {
                Some(route) => route,
                None => return false,
            },
        };
        walker.is_resting = false;
        walker.progress = match route.reaches_goal {
            true => Progress::Walking,
            false => Progress::Unreachable,
        };
        walker.plan = Some(Plan {
            end: level.mesh.end_of(&route, wanted),
            route,
            goal: wanted,
            doors: level.doors,
        });
        true
    }

    fn locate(&mut self, id: NavMeshId, level: &Level, wanted: Point3<f32>) -> Option<Spot> {
        let known = self.located.filter(|it| it.0 == id && it.1 == wanted);
        let located = known.unwrap_or_else(|| (id, wanted, level.mesh.locate(wanted)));
        self.located.insert(located).2
    }

    fn route(
        &mut self,
        id: NavMeshId,
        level: &Level,
        start: Spot,
        goal: Option<Spot>,
        wanted: Point3<f32>,
    ) -> Option<Route> {
        let key = goal.map(|goal| (id, start.polygon, goal.polygon));
        if let Some(route) = key.and_then(|key| self.routes.get(&key)) {
            return Some(route.clone());
        }
        if self.effort >= EFFORT {
            return None;
        }
        let route = level.mesh.route(start, goal, wanted, &level.doors);
        self.effort += route.effort;
        self.routes.extend(key.map(|key| (key, route.clone())));
        Some(route)
    }
}
