//! A car with its defaults, among ramps, cones and a sheet of ice.

use tidewheel::prelude::*;

fn main() -> tidewheel::Result<()> {
    App::new("Vehicle").run(playground)
}

pub(crate) fn playground(g: &SignalGen) {
    scenery(g);
    let pedal = Action::new("pedal").axis(Key::S, Key::W);
    let pedal = g.action(pedal.axis(Key::Down, Key::Up).on(PadAxis::LeftY));
    let wheel = Action::new("wheel").axis(Key::A, Key::D);
    let wheel = g.action(wheel.axis(Key::Left, Key::Right).on(PadAxis::LeftX));
    let lever = g.action(Action::new("handbrake").on(Key::Space).on(PadButton::South));
    g.hint("W A S D or the arrows: drive · Space: handbrake");

    let chassis = Body::dynamic(Shape::cuboid(0.8, 0.22, 1.7)).at(0.0, 0.7, 0.0);
    let car = g.make(
        Car::new(chassis.mass(800.0)).wheel_radius(0.4),
        attrs![throttle :< pedal.value(), steering :< wheel.value(), handbrake :< lever.down()],
    );
    g.show(car, Material::from(Color::RED).with_roughness(0.3));
    let cabin = Visual::shape(Shape::cuboid(0.62, 0.22, 0.7), Color::hex(0x2b4a66));
    g.make(cabin.at(0.0, 0.44, 0.3), attrs![attached_to := car.into()]);
    for wheel in car.wheels() {
        tyre(g, wheel);
    }

    // The camera swings round after the car, and so shows a slide from the side.
    let facing = g.spring(Spring::new(1.2), car.body().rotation() * -Vector3::z());
    let look = facing.map(|it| Look::new(portable::atan2(-it.x, -it.z), -0.2));
    g.follow_camera(car, look, vector(0.0, 1.4, 7.5));
    let speed = car
        .speed()
        .map(|speed| format!("{:.0} km/h", 3.6 * speed.abs()));
    g.label(Anchor::TopRight, speed);
    g.watch("speed", car.speed());
    g.watch("slip", car.slip());
    g.watch("grounded", car.grounded());
}

fn tyre(g: &SignalGen, wheel: WheelId) {
    let sideways = UnitQuaternion::from_euler_angles(0.0, 0.0, 90_f32.to_radians());
    let rubber = Visual::shape(Shape::cylinder(0.4, 0.18), Color::hex(0x26262b));
    g.make(
        rubber,
        attrs![attached_to := wheel.into(), rotation := sideways],
    );
    let spoke = Visual::shape(Shape::cuboid(0.19, 0.28, 0.06), Color::LIGHT_GRAY);
    g.make(spoke, attrs![attached_to := wheel.into()]);

    let skid = wheel.contact().gate(wheel.slip().above(0.25));
    let dust = Particles::new(Color::WHITE).count(1).size(0.12).speed(2.0);
    g.particles(dust.seconds(0.5), skid.map_some(|hit| hit.point));
}

fn scenery(g: &SignalGen) {
    let ground = Body::fixed(Shape::cuboid(900.0, 1.0, 900.0)).at(0.0, -1.0, 0.0);
    let tiles = Material::checker(6.0, Color::hex(0x9aa0a6), Color::hex(0x888e95));
    g.show(g.make(ground, attrs![]), tiles);
    let ice = Body::fixed(Shape::cuboid(15.0, 0.02, 15.0)).at(-26.0, 0.0, -40.0);
    g.show(g.make(ice, attrs![friction := 0.08]), Color::hex(0xbfe6f5));
    for (x, z) in [(0.0, -45.0), (20.0, -90.0), (-20.0, -130.0)] {
        let ramp = Body::fixed(Shape::cuboid(3.5, 0.5, 6.0)).at(x, 0.6, z);
        let ramp = g.make(ramp.turned(Vector3::x() * 0.2), attrs![]);
        g.show(ramp, Color::YELLOW);
    }
    for number in 0..16 {
        let x = if number % 2 == 0 { -4.5 } else { 4.5 };
        let cone = Body::dynamic(Shape::cone(0.35, 0.45)).mass(4.0);
        let cone = cone.at(x, 0.45, -4.0 * (number / 2) as f32 - 6.0);
        g.show(g.make(cone, attrs![]), Color::ORANGE);
    }
}
