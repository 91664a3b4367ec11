//! Counting what a game holds.

use tidewheel_physics::Physics;

use crate::game::Game;
use crate::scene::Stage;

/// How much a [`Game`] holds. It is `alive` in the report of `--stats`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize)]
#[non_exhaustive]
pub struct GameCensus {
    /// Live signal nodes.
    pub nodes: usize,
    /// Live scopes.
    pub scopes: usize,
    /// Live drivers of attributes.
    pub drivers: usize,
    /// Rigid bodies.
    pub bodies: usize,
    /// Joints.
    pub joints: usize,
    /// Visuals and models, shown or hidden.
    pub visuals: usize,
}

impl Game {
    /// Counts what is alive.
    pub fn census(&self) -> GameCensus {
        let signals = self.network().census();
        let world = self.world();
        let physics = world.get::<Physics>();
        GameCensus {
            nodes: signals.nodes,
            scopes: signals.scopes,
            drivers: signals.drivers,
            bodies: physics.map_or(0, Physics::body_count),
            joints: physics.map_or(0, Physics::joint_count),
            visuals: Stage::visual_count(world),
        }
    }
}
