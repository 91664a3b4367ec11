//! What a car is made from.

use nalgebra::Point3;
use tidewheel_frp::{Make, Refusal, SignalGen, attrs};
use tidewheel_physics::{Body, BodyKind};

use super::handles::CarId;
use super::plugin::Traffic;
use super::state::{Vehicle, Wheel};
use crate::plugin::{Store, check};
use crate::scene::Pivot;

/// A dynamic body on four sprung wheels, to be driven. It faces -z, as a camera does.
///
/// ```
/// use tidewheel::prelude::*;
///
/// let mut game = Game::new(|g| {
///     g.make(Body::fixed(Shape::cuboid(200.0, 1.0, 200.0)).at(0.0, -1.0, 0.0), attrs![]);
///     let pedal = g.action(Action::new("pedal").axis(Key::S, Key::W));
///     let wheel = g.action(Action::new("wheel").axis(Key::A, Key::D));
///     let chassis = Body::dynamic(Shape::cuboid(0.8, 0.25, 1.6)).at(0.0, 1.0, 0.0);
///     let car = g.make(Car::new(chassis), attrs![throttle :< pedal.value(), steering :< wheel.value()]);
///     g.show(car, Color::RED);
///     g.watch("speed", car.speed());
/// })?;
/// game.tick([Input::press(Key::W)])?;
/// game.idle(180)?;
/// assert!(game.watched::<f32>("speed")? > 20.0);
/// # Ok::<(), tidewheel::Error>(())
/// ```
///
/// Its tuning is in accelerations and frequencies, so the defaults suit any mass.
#[derive(Clone, Debug)]
#[must_use = "a description does nothing until it is given to `g.make`"]
pub struct Car {
    chassis: Body,
    wheel_radius: Option<f32>,
    hubs: Option<[Point3<f32>; 4]>,
}

impl Car {
    /// A car with a wheel at each lower corner of the chassis.
    pub fn new(chassis: Body) -> Self {
        Self {
            chassis,
            wheel_radius: None,
            hubs: None,
        }
    }

    /// Sets the wheels' radius, which is otherwise a ninth of the chassis's length.
    pub fn wheel_radius(mut self, radius: f32) -> Self {
        self.wheel_radius = Some(radius);
        self
    }

    /// Sets where the wheels' middles rest, on the chassis: front left, front right, rear left and
    /// rear right.
    pub fn wheels(mut self, hubs: [Point3<f32>; 4]) -> Self {
        self.hubs = Some(hubs);
        self
    }
}

impl Make for Car {
    type Object = CarId;

    fn make(self, g: &SignalGen<'_>) -> Result<CarId, Refusal> {
        let body = self.chassis.make(g)?;
        let kind = g.get(body.kind());
        check::require(kind == BodyKind::Dynamic, "chassis", kind, "a dynamic body")?;
        // It glances off a wall, and does not catch on it.
        g.execute(|world| world.set(body, attrs![friction := 0.05]))
            .map_err(|cause| Refusal::because("chassis", cause))?;

        let [min, max] = g.get(body.shape()).bounds()?;
        let wheel_radius = self.wheel_radius.unwrap_or((max.z - min.z) / 9.0);
        check::positive("wheel_radius", &wheel_radius)?;
        let front = min.z + 1.5 * wheel_radius;
        let rear = max.z - 1.5 * wheel_radius;
        let corners = [[min.x, front], [max.x, front], [min.x, rear], [max.x, rear]];
        let hubs = self
            .hubs
            .unwrap_or(corners.map(|[x, z]| Point3::new(x, min.y, z)));
        for hub in &hubs {
            check::finite("wheels", hub)?;
        }
        let is_in_order = hubs[0].z.max(hubs[1].z) < hubs[2].z.min(hubs[3].z);
        let expected = "the front pair, towards -z, and then the rear pair";
        check::require(is_in_order, "wheels", hubs, expected)?;

        let pivots =
            hubs.map(|hub| g.make(Pivot::new().placed(hub), attrs![attached_to := body.into()]));
        let vehicle = Vehicle {
            body,
            wheels: std::array::from_fn(|index| Wheel::new(pivots[index], hubs[index])),
            wheel_radius,
            controls: Default::default(),
            tuning: Default::default(),
            lock: 0.0,
            stranded: 0.0,
            sensed_from: None,
        };
        let id = Store::add(g, |it: &mut Traffic| &mut it.cars, vehicle);
        Ok(CarId { id, body, pivots })
    }
}
