//! The bodies' part in a tick.

use tidewheel_frp::World;
use tidewheel_physics::Physics;

use crate::plugin::{Plugin, Report, StateHasher};

/// Steps the world's [`Physics`].
#[derive(Clone, Default)]
pub(super) struct Bodies;

impl Plugin for Bodies {
    fn physics(&mut self, world: &mut World) {
        tidewheel_physics::step(world);
    }

    fn hash_state(&self, world: &World, hasher: &mut StateHasher) {
        if let Some(physics) = world.get::<Physics>() {
            physics.hash_state(hasher);
        }
    }

    fn inspect(&self, world: &World, report: &mut Report) {
        if let Some(physics) = world.get::<Physics>() {
            report.add("bodies", physics.body_count());
            report.add(
                "asleep",
                physics.bodies().filter(|it| it.is_asleep()).count(),
            );
            report.add("joints", physics.joint_count());
        }
    }
}
