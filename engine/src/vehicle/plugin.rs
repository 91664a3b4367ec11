//! The cars' part in a tick.

use tidewheel_frp::World;
use tidewheel_physics::Simulation;

use super::state::Vehicle;
use crate::plugin::{Plugin, Report, Store};

#[derive(Clone, Default)]
pub(super) struct Traffic {
    pub(super) cars: Store<Vehicle>,
}

impl Plugin for Traffic {
    fn before_physics(&mut self, world: &mut World) {
        let seconds = Simulation.tick_seconds().get(world).unwrap_or(0.0);
        if seconds > 0.0 {
            for car in self.cars.values_mut() {
                car.push(world, seconds);
            }
        }
    }

    fn after_physics(&mut self, world: &mut World) {
        for car in self.cars.values_mut() {
            car.find_ground(world);
            car.pose_wheels(world);
        }
    }

    fn inspect(&self, _: &World, report: &mut Report) {
        report.add("cars", self.cars.len());
    }
}
