//! The forces of springs and tyres.

use std::f32::consts::TAU;

use nalgebra::{Isometry3, Point3, UnitQuaternion, Vector3};
use tidewheel_frp::{World, portable};
use tidewheel_physics::{BodyKind, BodyView, CastFilter, Hit, Physics, Ray, Simulation, cast_ray};

use super::state::Vehicle;

pub(super) const FORWARD: Vector3<f32> = Vector3::new(0.0, 0.0, -1.0);

/// The friction of the ground on which a tyre has its stated grip.
const USUAL_FRICTION: f32 = 0.5;
/// The share of its sliding that a tyre takes off in a second, while it grips.
const TYRE_STIFFNESS: f32 = 18.0;
/// The rear grips more than the front, so that a car pushed too hard runs wide and does not spin.
const REAR_GRIP: f32 = 1.2;
/// What is left of that under the handbrake.
const HANDBRAKE_GRIP: f32 = 0.5;
/// What the handbrake takes off, as a share of the brake's, and coasting in units a second squared.
const HANDBRAKE_BRAKING: f32 = 0.25;
const COASTING: f32 = 1.5;
/// From straight to full lock, in a second.
const STEERING_RATE: f32 = 6.0;
/// Tyres push this share of the way from the centre of mass down to the ground. At 1 a car with
/// this much grip would roll over in every turn.
const LEVERAGE: f32 = 0.25;
/// Ground that is lighter than this share of the car would be flung about by its push.
const LIGHTEST_PUSHED: f32 = 0.125;

/// The chassis, as a tick finds it.
struct Chassis<'a> {
    body: BodyView<'a>,
    pose: Isometry3<f32>,
    centre: Point3<f32>,
    mass: f32,
    gravity: Vector3<f32>,
    speed: f32,
    seconds: f32,
}

/// What the ground does to one wheel.
struct Push {
    hit: Hit,
    spring: Vector3<f32>,
    tyre: Vector3<f32>,
    /// Where the tyre's force acts.
    tyre_at: Point3<f32>,
}

impl Vehicle {
    /// Casts each wheel's ray.
    pub(super) fn find_ground(&mut self, world: &World) {
        let Some(pose) = self.body.pose().get(world) else {
            return;
        };
        self.sensed_from = Some(pose);
        let radius = self.wheel_radius;
        let droop = self.sag(self.gravity(world)).clamp(0.1 * radius, radius);
        let filter = CastFilter::solid()
            .without(self.body)
            .groups(self.body.groups().get(world).unwrap_or_default())
            .within(2.0 * radius + droop);
        for wheel in &mut self.wheels {
            let top = pose * (wheel.hub + Vector3::y() * radius);
            let down = pose * -Vector3::y();
            // A ray that starts inside something, or grazes a wall, has found nothing to stand on.
            let is_ground = |hit: &Hit| hit.distance > 0.0 && hit.normal.dot(&down) < -0.3;
            wheel.contact = cast_ray(world, Ray::new(top, down), &filter).filter(is_ground);
            wheel.compression = wheel
                .contact
                .map_or(-droop, |hit| 2.0 * radius - hit.distance);
        }
    }

    pub(super) fn pose_wheels(&self, world: &mut World) {
        for wheel in &self.wheels {
            let position = wheel.hub + Vector3::y() * wheel.compression;
            let rotation = UnitQuaternion::from_euler_angles(-wheel.roll, -wheel.steer, 0.0);
            let pose = Isometry3::from_parts(position.into(), rotation);
            // Physics warns of a chassis that is no longer finite.
            let _ = wheel.pivot.pose().set(world, pose);
        }
    }

    /// Puts this tick's forces on the chassis and on the ground.
    pub(super) fn push(&mut self, world: &mut World, seconds: f32) -> Option<()> {
        if self.sensed_from != self.body.pose().get(world) {
            self.find_ground(world);
        }
        let body = world.get::<Physics>()?.body(self.body)?;
        let chassis = Chassis {
            body,
            pose: body.pose(),
            centre: self.body.world_center_of_mass().get(world)?,
            mass: self.body.mass().get(world)?,
            gravity: self.gravity(world),
            speed: body.velocity().dot(&(body.pose() * FORWARD)),
            seconds,
        };
        self.steer(&chassis);
        let pushes: [_; 4] = std::array::from_fn(|index| self.roll_wheel(world, &chassis, index));
        let lightest = LIGHTEST_PUSHED * chassis.mass;
        for push in pushes.iter().flatten() {
            let ground = push.hit.body;
            let at = push.hit.point;
            self.body.force_at().set(world, (push.spring, at)).ok()?;
            self.body
                .force_at()
                .set(world, (push.tyre, push.tyre_at))
                .ok()?;
            if ground.kind().get(world)? == BodyKind::Dynamic
                && ground.mass().get(world)? >= lightest
            {
                ground
                    .force_at()
                    .set(world, (-push.spring - push.tyre, at))
                    .ok()?;
            }
        }
        self.steady(world, seconds)?;
        self.right_itself(world, seconds)
    }

    /// Turns a sliding car towards where it is going, as a skilled driver would.
    fn steady(&self, world: &mut World, seconds: f32) -> Option<()> {
        /// Radians a second for each radian of slide, and how much of the way to that in a second.
        const STEADYING: [f32; 2] = [2.5, 6.0];
        /// How much harder than its tyres would bear the handbrake has it turn in.
        const HANDBRAKE_TURN: f32 = 2.5;

        let rotation = self.body.rotation().get(world)?;
        let velocity = rotation.inverse() * self.body.velocity().get(world)?;
        let speed = velocity.dot(&FORWARD);
        let is_sliding = self.wheels[2..].iter().any(|wheel| wheel.slip > 0.0);
        if !is_sliding || speed < 2.0 {
            return Some(());
        }
        let wheelbase = self.wheels[2].hub.z - self.wheels[0].hub.z;
        let eagerness = if self.controls.handbrake {
            HANDBRAKE_TURN
        } else {
            1.0
        };
        let steered = eagerness * speed * self.wheels[0].steer / wheelbase;
        let to_the_right = steered + STEADYING[0] * portable::atan2(velocity.x, speed);
        let up = rotation * Vector3::y();
        let spin = self.body.angular_velocity().get(world)?;
        let share = (self.tuning.stability * STEADYING[1] * seconds).min(1.0);
        let change = up * (-to_the_right - spin.dot(&up)) * share;
        self.body.angular_velocity().set(world, spin + change).ok()
    }

    fn gravity(&self, world: &World) -> Vector3<f32> {
        let scale = self.body.gravity_scale().get(world).unwrap_or(1.0);
        Simulation.gravity().get(world).unwrap_or_default() * scale
    }

    /// How far the car's own weight presses its springs.
    fn sag(&self, gravity: Vector3<f32>) -> f32 {
        let omega = TAU * self.tuning.suspension_hertz;
        gravity.norm() / (omega * omega)
    }

    fn steer(&mut self, chassis: &Chassis<'_>) {
        let most = STEERING_RATE * chassis.seconds;
        self.lock += (self.controls.steering.clamp(-1.0, 1.0) - self.lock).clamp(-most, most);

        // Turned further than this, the tyres would only plough.
        let wheelbase = self.wheels[2].hub.z - self.wheels[0].hub.z;
        let sideways = 0.9 * self.tuning.grip * chassis.gravity.norm();
        let bearable = portable::atan2(wheelbase * sideways, chassis.speed * chassis.speed);
        let angle = self.lock * self.tuning.steering_angle.min(bearable.max(0.02));
        for wheel in &mut self.wheels[..2] {
            wheel.steer = angle;
        }
    }

    /// The forward acceleration that the drive asks for, and the most that the brakes take off.
    fn pedals(&self, speed: f32) -> [f32; 2] {
        let tuning = &self.tuning;
        let throttle = self.controls.throttle.clamp(-1.0, 1.0);
        let brake = self.controls.brake.clamp(0.0, 1.0);
        if throttle * speed < 0.0 && speed.abs() > 0.5 {
            return [0.0, brake.max(throttle.abs()) * tuning.braking];
        }
        let limit = tuning.top_speed / if throttle < 0.0 { 3.0 } else { 1.0 };
        let fade = (1.0 - (speed / limit) * (speed / limit)).max(-1.0);
        let coasting = if throttle == 0.0 { COASTING } else { 0.0 };
        [
            throttle * tuning.acceleration * fade,
            coasting.max(brake * tuning.braking),
        ]
    }

    fn roll_wheel(&mut self, world: &World, chassis: &Chassis<'_>, index: usize) -> Option<Push> {
        let is_front = index < 2;
        let is_held = self.controls.handbrake && !is_front;
        let [drive, mut braking] = self.pedals(chassis.speed);
        let sag = self.sag(chassis.gravity);
        let tuning = self.tuning;
        let wheel = &mut self.wheels[index];
        wheel.roll = (wheel.roll + wheel.spin * chassis.seconds) % TAU;
        wheel.slip = 0.0;
        let hit = wheel.contact?;
        let ground = world.get::<Physics>()?.body(hit.body)?;

        let normal = hit.normal;
        let heading =
            chassis.pose * (UnitQuaternion::from_euler_angles(0.0, -wheel.steer, 0.0) * FORWARD);
        let right = heading.cross(&normal).try_normalize(1e-4)?;
        let ahead = normal.cross(&right);
        let quarter = chassis.mass / 4.0;
        let velocity_at = |point| chassis.body.velocity_at(point) - ground.velocity_at(point);
        // Four wheels that each take off no more than this in a tick cannot overshoot together.
        let firmest =
            |point, direction| chassis.body.mass_at(point, direction) / (4.0 * chassis.seconds);

        let omega = TAU * tuning.suspension_hertz;
        let limit = firmest(hit.point, normal);
        let stiffness = (quarter * omega * omega).min(2.0 * limit / chassis.seconds);
        let damping = (2.0 * quarter * omega * tuning.suspension_damping).min(limit);
        let rising = velocity_at(hit.point).dot(&normal);
        let load = (quarter * omega * omega * sag + stiffness * wheel.compression
            - damping * rising)
            .max(0.0);

        let tyre_at =
            hit.point + normal * (chassis.centre - hit.point).dot(&normal) * (1.0 - LEVERAGE);
        let velocity = velocity_at(tyre_at);
        // What would bring it to rest along a direction, and hold it there on a slope.
        let holding = |direction: Vector3<f32>| {
            let firmness = firmest(tyre_at, direction).min(quarter * TYRE_STIFFNESS);
            -firmness * velocity.dot(&direction) - quarter * chassis.gravity.dot(&direction)
        };
        let drive_share = if is_front {
            tuning.front_drive
        } else {
            1.0 - tuning.front_drive
        };
        let mut grip = tuning.grip * wheel.grip * hit.body.friction().get(world)? / USUAL_FRICTION;
        if is_held {
            grip *= HANDBRAKE_GRIP;
            braking = braking.max(2.0 * HANDBRAKE_BRAKING * tuning.braking);
        } else if !is_front {
            grip *= REAR_GRIP;
        }
        let driving = if is_held {
            0.0
        } else {
            2.0 * quarter * drive * drive_share
        };
        let along =
            driving + (holding(ahead) - driving).clamp(-quarter * braking, quarter * braking);
        let wanted = ahead * along + right * holding(right);
        let tyre = wanted.cap_magnitude(grip * load);

        wheel.slip = (1.0 - grip * load / wanted.norm()).max(0.0);
        wheel.spin = if is_held {
            0.0
        } else {
            velocity.dot(&ahead) / self.wheel_radius
        };
        Some(Push {
            hit,
            spring: normal * load,
            tyre,
            tyre_at,
        })
    }

    fn right_itself(&mut self, world: &mut World, seconds: f32) -> Option<()> {
        /// Radians a second for each radian of tilt, and how much of the way to that in a second.
        const LEVELLING: [f32; 2] = [4.0, 5.0];

        let gravity = self.gravity(world);
        let sky = -gravity.try_normalize(1e-4)?;
        let is_on_wheels = self.wheels.iter().any(|wheel| wheel.contact.is_some());
        if !self.tuning.rights_itself || is_on_wheels {
            self.stranded = 0.0;
            return Some(());
        }
        let rotation = self.body.rotation().get(world)?;
        let up = rotation * Vector3::y();
        let tilt = portable::acos(up.dot(&sky).clamp(-1.0, 1.0));
        let axis = up
            .cross(&sky)
            .try_normalize(0.05)
            .unwrap_or(rotation * FORWARD * tilt.min(1.0));
        let spin = self.body.angular_velocity().get(world)?;
        let tumble = spin - sky * spin.dot(&sky);
        let change = (axis * tilt * LEVELLING[0] - tumble) * (LEVELLING[1] * seconds).min(1.0);
        self.body
            .angular_velocity()
            .set(world, spin + change)
            .ok()?;

        let velocity = self.body.velocity().get(world)?;
        let is_stuck = tilt > 1.0 && velocity.norm() < 2.0;
        self.stranded = if is_stuck {
            self.stranded + seconds
        } else {
            0.0
        };
        if self.stranded > 1.0 {
            self.stranded = 0.0;
            self.body
                .velocity()
                .set(world, velocity - gravity * 0.5)
                .ok()?;
        }
        Some(())
    }
}
