//! How a car handles.

use tidewheel::Result;
use tidewheel::prelude::*;

struct Drive {
    game: Game,
    car: CarId,
    rate: u32,
}

#[derive(Clone, Copy)]
struct Setting {
    rate: u32,
    mass: f32,
    friction: f32,
    /// The ground's tilt and the car's, as axis times angle.
    slope: Vector3<f32>,
    turned: Vector3<f32>,
}

const USUAL: Setting = Setting {
    rate: 60,
    mass: 800.0,
    friction: 0.5,
    slope: Vector3::new(0.0, 0.0, 0.0),
    turned: Vector3::new(0.0, 0.0, 0.0),
};

impl Drive {
    fn new(setting: Setting) -> Result<Self> {
        let mut car = None;
        let game = App::new("cars").with_tick_rate(setting.rate).start(|g| {
            let ground = Body::fixed(Shape::cuboid(900.0, 1.0, 900.0)).at(0.0, -1.0, 0.0);
            g.make(ground.turned(setting.slope), attrs![friction := setting.friction]);
            let control = |name| g.action(Action::new(name)).value();
            let chassis = Body::dynamic(Shape::cuboid(0.8, 0.25, 1.6)).at(0.0, 1.0, 0.0);
            car = Some(g.make(
                Car::new(chassis.mass(setting.mass).turned(setting.turned)),
                attrs![throttle :< control("throttle"), steering :< control("steering"), brake :< control("brake"), handbrake :< control("handbrake").above(0.5)],
            ));
            g.set(Simulation, attrs![paused :< control("pause").above(0.5)]);
        })?;
        let mut drive = Self {
            game,
            car: car.unwrap(),
            rate: setting.rate,
        };
        drive.hold(&[("brake", 1.0)], 2.0)?;
        Ok(drive)
    }

    /// Holds these controls and no others. Returns the least that it was upright meanwhile.
    fn hold(&mut self, controls: &[(&str, f32)], seconds: f32) -> Result<f32> {
        let input = ["throttle", "steering", "brake", "handbrake", "pause"].map(|name| {
            let held = controls.iter().find(|it| it.0 == name);
            Input::Action(Player(0), name.to_owned(), held.map_or(0.0, |it| it.1))
        });
        let mut upright = 1.0_f32;
        for _ in 0..(seconds * self.rate as f32) as u32 {
            self.game.tick(input.clone())?;
            upright = upright.min((self.get(self.car.body().rotation()) * Vector3::y()).y);
        }
        assert_eq!(self.game.take_warnings(), []);
        Ok(upright)
    }

    fn get<S: SignalExpr>(&self, signal: S) -> S::Value {
        self.game.sample(signal).unwrap()
    }

    fn position(&self) -> Point3<f32> {
        self.get(self.car.body().position())
    }

    fn speed(&self) -> f32 {
        self.get(self.car.speed())
    }

    /// The angle between where it faces and where it goes.
    fn drift(&self) -> f32 {
        let facing = self.get(self.car.body().rotation()) * -Vector3::z();
        facing.angle(&self.get(self.car.body().velocity()))
    }
}

#[track_caller]
fn assert_within(value: f32, range: std::ops::Range<f32>) {
    assert!(range.contains(&value), "{value} is outside {range:?}");
}

#[test]
fn it_rests_on_its_wheels_where_they_were_put() -> Result<()> {
    let drive = Drive::new(USUAL)?;
    assert_within(drive.position().y - 0.25 - 3.2 / 9.0, -0.005..0.005);
    for wheel in drive.car.wheels() {
        assert_within(drive.get(wheel.contact()).unwrap().point.y, -0.001..0.001);
        assert_within(
            drive.get(Place::from(wheel).world_pose()).translation.y - 3.2 / 9.0,
            -0.005..0.005,
        );
        assert_eq!(drive.get(wheel.slip()), 0.0);
    }
    Ok(())
}

#[test]
fn it_speeds_up_turns_and_stops_alike_at_any_mass_and_tick_rate() -> Result<()> {
    for (rate, mass) in [(60, 800.0), (60, 2.0), (30, 800.0), (240, 20_000.0)] {
        let mut drive = Drive::new(Setting {
            rate,
            mass,
            ..USUAL
        })?;
        // With this drive, the speed is 30 tanh(12 t / 30).
        drive.hold(&[("throttle", 1.0)], 2.0)?;
        assert_within(drive.speed(), 19.0..20.5);
        drive.hold(&[("throttle", 1.0)], 8.0)?;
        assert_within(drive.speed(), 29.0..30.1);
        assert_within(drive.position().x, -0.1..0.1);

        let upright = drive.hold(&[("throttle", 1.0), ("steering", 1.0)], 6.0)?;
        assert_within(upright, 0.98..1.01);
        assert_within(drive.drift(), 0.0..0.15);
        let turning = -drive.get(drive.car.body().angular_velocity()).y;
        assert_within(turning * drive.speed(), 14.0..22.0);

        drive.hold(&[("brake", 1.0)], 2.5)?;
        assert_within(drive.get(drive.car.body().velocity()).norm(), 0.0..0.05);
        drive.hold(&[("throttle", -1.0)], 4.0)?;
        assert_within(drive.speed(), -10.1..-9.0);
    }
    Ok(())
}

#[test]
fn the_handbrake_slides_the_tail_and_it_grips_again_when_let_go() -> Result<()> {
    let mut drive = Drive::new(USUAL)?;
    drive.hold(&[("throttle", 1.0)], 2.5)?;
    drive.hold(
        &[("throttle", 1.0), ("steering", -1.0), ("handbrake", 1.0)],
        0.7,
    )?;
    assert_within(drive.drift(), 0.3..1.2);
    assert_within(drive.get(drive.car.wheels()[2].slip()), 0.5..1.01);
    drive.hold(&[("throttle", 1.0)], 1.5)?;
    assert_within(drive.drift(), 0.0..0.03);
    assert_within(drive.speed(), 12.0..30.0);
    assert_eq!(drive.get(drive.car.slip()), 0.0);
    Ok(())
}

#[test]
fn on_ice_its_wheels_slip() -> Result<()> {
    let mut drive = Drive::new(Setting {
        friction: 0.05,
        ..USUAL
    })?;
    drive.hold(&[("throttle", 1.0)], 2.0)?;
    assert_within(drive.speed(), 3.5..5.0);
    assert_within(drive.get(drive.car.slip()), 0.7..1.0);
    Ok(())
}

#[test]
fn braked_on_a_slope_it_does_not_creep() -> Result<()> {
    for slope in [Vector3::x() * 0.35, Vector3::z() * 0.35] {
        let mut drive = Drive::new(Setting {
            slope,
            turned: slope,
            ..USUAL
        })?;
        let before = drive.position();
        drive.hold(&[("brake", 1.0)], 10.0)?;
        assert_within((drive.position() - before).norm(), 0.0..0.05);
    }
    Ok(())
}

#[test]
fn it_gets_back_on_its_wheels() -> Result<()> {
    for angle in [1.57, std::f32::consts::PI] {
        let mut drive = Drive::new(Setting {
            turned: Vector3::z() * angle,
            ..USUAL
        })?;
        drive.hold(&[], 4.0)?;
        assert_within(drive.hold(&[], 0.5)?, 0.99..1.01);
        assert!(drive.get(drive.car.grounded()));
    }
    Ok(())
}

#[test]
fn a_pause_changes_nothing() -> Result<()> {
    let ends = [0.0, 1.0].map(|pause| -> Result<_> {
        let mut drive = Drive::new(USUAL)?;
        let controls = [("throttle", 1.0), ("steering", 0.5), ("pause", 1.0)];
        drive.hold(&controls[..2], 1.0)?;
        drive.hold(&controls, pause)?;
        drive.hold(&controls[..2], 1.0)?;
        Ok(drive.position())
    });
    let [straight, paused] = ends;
    assert_eq!(straight?, paused?);
    Ok(())
}

#[test]
fn what_is_no_car_is_refused() {
    let shape = || Shape::cuboid(0.8, 0.25, 1.6);
    let car = || Car::new(Body::dynamic(shape()));
    for (car, name) in [
        (Car::new(Body::fixed(shape())), "chassis"),
        (car().wheel_radius(0.0), "wheel_radius"),
        (car().wheels([Point3::origin(); 4]), "wheels"),
        (car().wheels([point(f32::NAN, 0.0, 0.0); 4]), "wheels"),
    ] {
        let message = Game::new(|g| _ = g.make(car, attrs![]))
            .unwrap_err()
            .to_string();
        assert!(message.contains(name), "{message}");
    }
}
