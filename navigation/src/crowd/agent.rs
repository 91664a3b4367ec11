//! An agent's description, and its handle.

use tidewheel::placed_handle;
use tidewheel::plugin::attributes;
use tidewheel::plugin::check::{Checked, amount, finite, positive};
use tidewheel::prelude::*;

use super::plugin::Crowd;
use super::walker::{Progress, Walker};
use crate::level::NavMeshId;

/// Someone who walks a [`NavMesh`](crate::NavMesh) to a goal, round the other agents.
///
/// It is a place on the floor that faces -z as it goes: attach a model to it. To have it guide a
/// `Character`, which physics moves, see [`guiding`](Self::guiding).
#[derive(Clone, Copy, Debug)]
#[must_use = "a description does nothing until it is given to `g.make`"]
pub struct Agent {
    level: NavMeshId,
    position: Point3<f32>,
    guided: Option<BodyId>,
}

impl Agent {
    /// An agent at the origin, with no goal.
    pub fn new(level: NavMeshId) -> Self {
        Self {
            level,
            position: Point3::origin(),
            guided: None,
        }
    }

    /// Starts it at the point of the mesh that is nearest to this one.
    pub fn at(self, x: f32, y: f32, z: f32) -> Self {
        self.placed(point(x, y, z))
    }

    /// The same, for a point.
    pub fn placed(self, position: Point3<f32>) -> Self {
        Self { position, ..self }
    }

    /// Has it stay under a body, and not move itself. Drive the character's `walk` with the agent's
    /// [`velocity`](AgentId::velocity). With no goal, this makes others walk round a player.
    pub fn guiding(mut self, body: impl Into<BodyId>) -> Self {
        self.guided = Some(body.into());
        self
    }
}

impl Make for Agent {
    type Object = AgentId;

    fn make(self, g: &SignalGen<'_>) -> Result<AgentId, Refusal> {
        let mesh = g.execute(|world| Some(self.level.find(world)?.mesh.clone()));
        let mesh =
            mesh.ok_or_else(|| Refusal::new("level", self.level, "a mesh that has not ended"))?;
        let body = self
            .guided
            .and_then(|body| g.snapshot(body.position().optional()));
        let position = body.unwrap_or(self.position);
        finite("position", &position)?;
        let pivot = Pivot::new()
            .placed(mesh.nearest(position).unwrap_or(position))
            .make(g)?;
        let walker = Walker::new(self.level, pivot, self.guided, mesh.radius());
        Ok(AgentId::add(g, pivot, walker))
    }
}

placed_handle! {
    /// A live [`Agent`]. A write to its `position` moves it there, and it finds its way anew.
    pub struct AgentId(Walker) in Crowd.walkers;
}

fn finite_if_any(name: &'static str, goal: &Option<Point3<f32>>) -> Checked {
    goal.iter().try_for_each(|it| finite(name, it))
}

impl AgentId {
    attributes! {
        /// Where it is going. It may move in every tick, as `g.locate(prey)` does. With `None` it
        /// stands, and makes way for others.
        goal: Option<Point3<f32>>, finite_if_any, |it| it.goal, |it, goal| it.aim(goal);
        /// How fast it walks. The default is 3.5.
        speed: f32, amount, |it| it.speed;
        /// The room that it keeps from other agents. The default is that of the mesh's walker.
        radius: f32, positive, |it| it.radius;
        /// How near to its goal is near enough. The default is a quarter of its first radius.
        reach: f32, amount, |it| it.reach;
        /// The level velocity at which it is walking, or would have the body that it guides walk.
        velocity: Vector3<f32>, |it| vector(it.velocity.x, 0.0, it.velocity.y);
        /// How it stands with its goal.
        progress: Progress, |it| it.progress;
    }
}
