//! One live agent.

use std::rc::Rc;

use tidewheel::PivotId;
use tidewheel::prelude::*;

use crate::level::{Level, NavMeshId};
use crate::mesh::{Doors, PolygonId, Route, Spot};

/// How many edges ahead a walker looks for its next corner.
const HORIZON: usize = 10;
/// How far along its corridor it may find itself after a push, and keep that corridor.
const SHORTCUT: usize = 8;
/// The share of the way to the direction of travel that it turns in a second.
const TURNING: f32 = 10.0;

/// How an agent stands with its goal.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Progress {
    /// It has none.
    Idle,
    /// It is on its way, or about to be.
    Walking,
    /// It is there, or among others who have arrived there before it.
    Arrived,
    /// There is no way there. It goes as near as it can, and waits for a door to open.
    Unreachable,
}

#[derive(Clone)]
pub(crate) struct Walker {
    pub(super) level: NavMeshId,
    pivot: PivotId,
    guided: Option<BodyId>,
    pub(super) goal: Option<Point3<f32>>,
    pub(super) speed: f32,
    pub(super) radius: f32,
    pub(super) reach: f32,
    pub(super) velocity: Vector2<f32>,
    pub(super) progress: Progress,
    /// `None` while it is nowhere near the mesh.
    pub(super) spot: Option<Spot>,
    /// Where it last put its pivot.
    shown_at: Option<Point3<f32>>,
    pub(super) plan: Option<Plan>,
    /// Whether it has stopped at the end of its plan.
    pub(super) is_resting: bool,
}

#[derive(Clone)]
pub(super) struct Plan {
    /// Its corridor's last polygon is the one that the walker is on.
    pub(super) route: Route,
    pub(super) end: Point3<f32>,
    /// What it was made for.
    pub(super) goal: Point3<f32>,
    pub(super) doors: Doors,
}

impl Walker {
    pub(super) fn new(
        level: NavMeshId,
        pivot: PivotId,
        guided: Option<BodyId>,
        radius: f32,
    ) -> Self {
        Self {
            level,
            pivot,
            guided,
            goal: None,
            speed: 3.5,
            radius,
            reach: radius / 4.0,
            velocity: Vector2::zeros(),
            progress: Progress::Idle,
            spot: None,
            shown_at: None,
            plan: None,
            is_resting: false,
        }
    }

    pub(super) fn aim(&mut self, goal: Option<Point3<f32>>) {
        if std::mem::replace(&mut self.goal, goal) == goal {
            return;
        }
        self.is_resting = false;
        if goal.is_none() {
            self.progress = Progress::Idle;
            self.plan = None;
        } else if self.progress != Progress::Unreachable {
            self.progress = Progress::Walking;
        }
    }

    /// Follows the body that it guides, or a write to its position.
    pub(super) fn find_itself(&mut self, world: &World, level: &Level) {
        let body = self.guided.and_then(|body| body.position().get(world));
        let written = self
            .pivot
            .position()
            .get(world)
            .filter(|&it| Some(it) != self.shown_at);
        let Some(position) = body.or(written) else {
            return;
        };
        if body.is_some() && self.spot.is_some() {
            self.slide(level, position.xz());
            let is_near = |spot: Spot| {
                let offset = position - spot.point;
                offset.xz().norm() <= 2.0 * level.mesh.radius()
                    && offset.y.abs() <= level.mesh.height()
            };
            if self.spot.is_some_and(is_near) {
                return;
            }
        }
        let found = level.mesh.locate(position);
        if found.map(|it| it.polygon) != self.spot.map(|it| it.polygon) {
            self.plan = None;
        }
        self.spot = found;
        self.shown_at = Some(position);
        self.is_resting = false;
    }

    /// The velocity that it would have alone.
    pub(super) fn wish(&mut self, level: &Level, seconds: f32) -> Vector2<f32> {
        let (Some(spot), Some(plan)) = (self.spot, &self.plan) else {
            return Vector2::zeros();
        };
        let left = (plan.end - spot.point).xz().norm();
        let mut corners = level
            .mesh
            .corners(spot.point, &plan.route.corridor, plan.end, HORIZON);
        let corner = corners.next().unwrap_or(plan.end);
        drop(corners);
        let is_in_sight = corner == plan.end;
        if is_in_sight && left <= self.reach.max(0.05 * self.radius) {
            self.rest();
        }
        if self.is_resting {
            return Vector2::zeros();
        }
        let speed = match is_in_sight {
            true => self.speed.min(left / seconds.max(0.15)),
            false => self.speed,
        };
        (corner - spot.point)
            .xz()
            .try_normalize(0.0)
            .unwrap_or_default()
            * speed
    }

    pub(super) fn rest(&mut self) {
        if let Some(plan) = self.plan.as_ref().filter(|it| Some(it.goal) == self.goal) {
            self.is_resting = true;
            if plan.route.reaches_goal {
                self.progress = Progress::Arrived;
            }
        }
    }

    /// Moves by its velocity, and by the push of those whom it overlaps.
    pub(super) fn advance(&mut self, level: &Level, push: Vector2<f32>, seconds: f32) {
        if let (Some(spot), None) = (self.spot, self.guided) {
            let step = self.velocity * seconds + push;
            if step != Vector2::zeros() {
                self.slide(level, spot.point.xz() + step);
            }
        }
    }

    fn slide(&mut self, level: &Level, target: Point2<f32>) {
        let plan = &mut self.plan;
        let enter = |polygon| plan.iter_mut().for_each(|it| it.enter(polygon));
        self.spot = self
            .spot
            .map(|spot| level.mesh.slide(spot.polygon, target, &level.doors, enter));
    }

    pub(super) fn show(&mut self, world: &mut World, seconds: f32) {
        let (Some(spot), Some(mut pose)) = (self.spot, self.pivot.pose().get(world)) else {
            return;
        };
        let body = self.guided.and_then(|body| body.position().get(world));
        let over = body.unwrap_or(spot.point);
        let position = point(over.x, spot.point.y, over.z);
        pose.translation = position.into();
        if self.velocity.norm() > 0.2 * self.speed {
            let facing = (pose * -Vector3::z()).xz();
            let angle = portable::atan2(self.velocity.perp(&facing), self.velocity.dot(&facing));
            let (sin, cos) = portable::sin_cos(angle * (TURNING * seconds).min(1.0) / 2.0);
            let turn = tidewheel::nalgebra::Quaternion::new(cos, 0.0, sin, 0.0);
            pose.rotation = UnitQuaternion::new_normalize(turn * *pose.rotation);
        }
        if self.pivot.pose().set(world, pose).is_ok() {
            self.shown_at = Some(position);
        }
    }
}

impl Plan {
    fn enter(&mut self, polygon: PolygonId) {
        let corridor = Rc::make_mut(&mut self.route.corridor);
        let mut ahead = corridor.iter().rev().take(SHORTCUT);
        match ahead.position(|&it| it == polygon) {
            Some(passed) => corridor.truncate(corridor.len() - passed),
            None => corridor.push(polygon),
        }
    }
}
