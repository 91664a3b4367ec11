//! A live car.

use nalgebra::{Isometry3, Point3};
use tidewheel_physics::{BodyId, Hit};

use crate::scene::PivotId;

#[derive(Clone)]
pub(super) struct Vehicle {
    pub(super) body: BodyId,
    /// Front left, front right, rear left, rear right.
    pub(super) wheels: [Wheel; 4],
    pub(super) wheel_radius: f32,
    pub(super) controls: Controls,
    pub(super) tuning: Tuning,
    /// Where the steering has got to, on its way to what is asked: from -1 to 1.
    pub(super) lock: f32,
    /// The seconds for which it has lain on its side or its roof.
    pub(super) stranded: f32,
    /// The pose from which the wheels last looked for the ground.
    pub(super) sensed_from: Option<Isometry3<f32>>,
}

#[derive(Clone)]
pub(super) struct Wheel {
    pub(super) pivot: PivotId,
    /// Where its middle rests, on the chassis.
    pub(super) hub: Point3<f32>,
    pub(super) grip: f32,
    pub(super) contact: Option<Hit>,
    /// How far it is above where it rests.
    pub(super) compression: f32,
    /// Radians to the right.
    pub(super) steer: f32,
    /// Radians a second, forwards.
    pub(super) spin: f32,
    pub(super) roll: f32,
    pub(super) slip: f32,
}

#[derive(Clone, Copy, Default)]
pub(super) struct Controls {
    pub(super) throttle: f32,
    pub(super) steering: f32,
    pub(super) brake: f32,
    pub(super) handbrake: bool,
}

/// None of these depends on the car's mass.
#[derive(Clone, Copy)]
pub(super) struct Tuning {
    pub(super) acceleration: f32,
    pub(super) top_speed: f32,
    pub(super) braking: f32,
    pub(super) grip: f32,
    pub(super) front_drive: f32,
    pub(super) steering_angle: f32,
    pub(super) suspension_hertz: f32,
    pub(super) suspension_damping: f32,
    pub(super) stability: f32,
    pub(super) rights_itself: bool,
}

impl Default for Tuning {
    fn default() -> Self {
        Self {
            acceleration: 12.0,
            top_speed: 30.0,
            braking: 18.0,
            grip: 2.0,
            front_drive: 0.4,
            steering_angle: 0.6,
            suspension_hertz: 1.6,
            suspension_damping: 0.55,
            stability: 1.0,
            rights_itself: true,
        }
    }
}

impl Wheel {
    pub(super) fn new(pivot: PivotId, hub: Point3<f32>) -> Self {
        Self {
            pivot,
            hub,
            grip: 1.0,
            contact: None,
            compression: 0.0,
            steer: 0.0,
            spin: 0.0,
            roll: 0.0,
            slip: 0.0,
        }
    }
}
