//! The handles to a car and to its wheels.

use tidewheel_frp::{ReadOnly, World};
use tidewheel_physics::{BodyId, Hit};

use super::dynamics::FORWARD;
use super::plugin::Traffic;
use super::state::{Vehicle, Wheel};
use crate::plugin::check::{Checked, amount, any, finite, positive, require, share};
use crate::plugin::{Id, attributes};
use crate::scene::{PivotId, Place};

/// A live [`Car`](super::Car). `g.show`, `touches`, tags and the cameras take it as they take a
/// body, and its other attributes are those of [`body`](Self::body).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct CarId {
    pub(super) id: Id<Vehicle>,
    pub(super) body: BodyId,
    pub(super) pivots: [PivotId; 4],
}

/// One of a car's wheels. It is a [`Place`] that bounces, steers, and rolls about its x axis.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct WheelId {
    car: Id<Vehicle>,
    index: usize,
    pivot: PivotId,
}

fn lock(name: &'static str, angle: &f32) -> Checked {
    require(
        (0.0..=1.4).contains(angle),
        name,
        angle,
        "from 0 to 1.4 radians",
    )
}

impl CarId {
    /// Its chassis.
    pub fn body(self) -> BodyId {
        self.body
    }

    /// Front left, front right, rear left and rear right.
    pub fn wheels(self) -> [WheelId; 4] {
        std::array::from_fn(|index| WheelId {
            car: self.id,
            index,
            pivot: self.pivots[index],
        })
    }

    attributes! {
        /// From 1, full ahead, to -1. Against the way that it is rolling this brakes, so one axis
        /// is both pedals. More than 1 counts as 1, here and in the other controls.
        throttle: f32, finite, |it| it.controls.throttle;
        /// From -1, left, to 1. The wheels take a moment to get there, so keys will do. At speed
        /// they turn only as far as the tyres can bear.
        steering: f32, finite, |it| it.controls.steering;
        /// From 0 to 1, on all the wheels.
        brake: f32, finite, |it| it.controls.brake;
        /// Whether the rear wheels are held, so that the tail slides out in a turn.
        handbrake: bool, any, |it| it.controls.handbrake;

        /// What full throttle gives from rest, in units a second squared. The default is 12.
        acceleration: f32, amount, |it| it.tuning.acceleration;
        /// The speed at which the drive has faded to nothing; backwards, a third of it. The
        /// default is 30.
        top_speed: f32, positive, |it| it.tuning.top_speed;
        /// What the full brake takes off, in units a second squared. The default is 18.
        braking: f32, amount, |it| it.tuning.braking;
        /// How hard a tyre can push, as a multiple of the weight on it. The default is 2, and a
        /// road car has 1. That is on ground of the default `friction`, and in proportion on other.
        grip: f32, amount, |it| it.tuning.grip;
        /// The share of the drive that goes to the front wheels. The default is 0.4.
        front_drive: f32, share, |it| it.tuning.front_drive;
        /// How far the front wheels can turn, in radians. The default is 0.6.
        steering_angle: f32, lock, |it| it.tuning.steering_angle;
        /// How often it would bounce in a second. The default is 1.6, and more is stiffer.
        suspension_hertz: f32, positive, |it| it.tuning.suspension_hertz;
        /// 0 bounces for ever, and 1 not at all. The default is 0.55.
        suspension_damping: f32, amount, |it| it.tuning.suspension_damping;
        /// How much it is helped to point the way that it is steered. With the default, 1, a slide
        /// does not end in a spin. With 0 that is up to the driver.
        stability: f32, amount, |it| it.tuning.stability;
        /// Whether it levels out in the air, and hops back on to its wheels after a second on its
        /// side or its roof. By default it does.
        rights_itself: bool, any, |it| it.tuning.rights_itself;

        /// Whether any wheel is on the ground.
        grounded: bool, |it| it.wheels.iter().any(|wheel| wheel.contact.is_some());
        /// The greatest of its wheels' [`slip`](WheelId::slip)s.
        slip: f32, |it| it.wheels.iter().fold(0.0, |most, wheel| wheel.slip.max(most));
    }

    /// How fast it is going the way that it faces. In reverse this is negative.
    #[track_caller]
    pub fn speed(self) -> ReadOnly<Self, f32> {
        ReadOnly::new(self, "speed", |world, car| {
            let forward = car.body.rotation().get(world)? * FORWARD;
            Some(car.body.velocity().get(world)?.dot(&forward))
        })
    }

    fn find(self, world: &World) -> Option<&Vehicle> {
        world.get::<Traffic>()?.cars.get(self.id)
    }

    fn find_mut(self, world: &mut World) -> Option<&mut Vehicle> {
        world.get_mut::<Traffic>()?.cars.get_mut(self.id)
    }
}

impl WheelId {
    attributes! {
        /// A factor on the car's grip, for this wheel: a puncture, or a patch of oil. The default is 1.
        grip: f32, amount, |it| it.grip;
        /// Where it meets the ground, and what body that is.
        contact: Option<Hit>, |it| it.contact;
        /// From 0 while it grips towards 1 as it slides: for smoke, marks and squeal.
        slip: f32, |it| it.slip;
        /// How far it is pushed up from where it rests.
        compression: f32, |it| it.compression;
    }

    fn find(self, world: &World) -> Option<&Wheel> {
        Some(&world.get::<Traffic>()?.cars.get(self.car)?.wheels[self.index])
    }

    fn find_mut(self, world: &mut World) -> Option<&mut Wheel> {
        Some(&mut world.get_mut::<Traffic>()?.cars.get_mut(self.car)?.wheels[self.index])
    }
}

impl From<CarId> for BodyId {
    fn from(car: CarId) -> Self {
        car.body
    }
}

impl From<CarId> for Place {
    fn from(car: CarId) -> Self {
        car.body.into()
    }
}

impl From<WheelId> for Place {
    fn from(wheel: WheelId) -> Self {
        wheel.pivot.into()
    }
}
