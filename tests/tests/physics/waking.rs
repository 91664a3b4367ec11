//! A write that changes something wakes, and one that does not, does not.

use crate::rig::*;

fn sleeper() -> (Rig, BodyId, BodyId) {
    let (mut rig, (floor, cube)) = Rig::start(|g| {
        (
            floor(g),
            g.make(cube().at(0.0, 0.6, 0.0).turned(Vector3::y()), attrs![]),
        )
    });
    rig.until(120, cube.asleep());
    (rig, floor, cube)
}

/// Rewrites the attribute in every tick, which must let the cube sleep, and then changes it.
#[track_caller]
fn check<O: tidewheel_frp::Object, T: Clone + 'static>(attr: fn(BodyId) -> Attr<O, T>, new: T) {
    let (mut rig, _, cube) = sleeper();
    for _ in 0..5 {
        let same = rig.get(attr(cube));
        rig.set(attr(cube), same);
        rig.run(1);
        assert!(
            rig.get(cube.asleep()),
            "rewriting {:?} woke it",
            std::any::type_name::<T>()
        );
    }
    rig.set(attr(cube), new);
    rig.run(1);
    assert!(!rig.get(cube.asleep()), "a change left it asleep");
}

#[test]
fn every_attribute_wakes_a_body_only_by_changing() {
    let pose = Isometry3::translation(0.0, 2.0, 0.0);
    let up = Vector3::y();
    check(BodyId::pose, pose);
    check(BodyId::teleport, pose);
    check(BodyId::position, up.into());
    check(BodyId::rotation, pose.rotation);
    for attr in [
        BodyId::velocity,
        BodyId::angular_velocity,
        BodyId::force,
        BodyId::torque,
        BodyId::extra_force,
        BodyId::extra_torque,
        BodyId::impulse,
        BodyId::angular_impulse,
    ] {
        check(attr, up);
    }
    for attr in [
        BodyId::mass,
        BodyId::friction,
        BodyId::restitution,
        BodyId::linear_damping,
        BodyId::angular_damping,
        BodyId::gravity_scale,
        BodyId::speed_limit,
        BodyId::sleep_threshold,
    ] {
        check(attr, 0.7);
    }
    check(BodyId::force_at, (up, Point3::origin()));
    check(BodyId::center_of_mass, up.into());
    check(BodyId::groups, Groups::NONE);
    check(BodyId::shape, Shape::ball(0.5));
    check(BodyId::locked_axes, Axes::ROTATION);
    check(BodyId::sensor, true);
    check(BodyId::ccd, true);
    check(|_| Simulation.gravity(), up);
}

#[test]
fn a_body_that_drives_itself_falls_asleep() {
    let (mut rig, cube) = Rig::start(|g| {
        floor(g);
        g.make(
            cube().at(0.0, 1.0, 0.0),
            attrs![|it| pose :< it.pose(), velocity :< it.velocity(), friction :< constant(0.9)],
        )
    });
    rig.until(120, cube.asleep());
}

#[test]
fn a_force_on_a_sleeping_body_accelerates_it_at_f_over_m() {
    // The weak force keeps the body below the speed at which it would doze off again.
    for force in [6.0, 0.01] {
        let (mut rig, cube) =
            Rig::start(|g| g.make(cube(), attrs![mass := 2.0, gravity_scale := 0.0]));
        rig.until(60, cube.asleep());
        rig.tick_with(|g| g.set(cube, attrs![force :< constant(Vector3::x() * force)]));
        rig.run(120);
        assert_near(rig.get(cube.velocity()).x, force, force * 1e-3);
    }
}

#[test]
fn a_slope_that_loses_its_friction_lets_a_sleeper_slide() {
    let (mut rig, (floor, cube)) = Rig::start(|g| {
        g.set(Simulation, attrs![gravity := Vector3::new(2.0, -10.0, 0.0)]);
        (floor(g), g.make(cube().at(0.0, 0.5, 0.0), attrs![]))
    });
    rig.until(120, cube.asleep());
    rig.set(floor.friction(), 0.0);
    rig.run(60);
    assert_near(rig.get(cube.velocity()).x, 2.0, 0.05);
}

#[test]
fn a_sleeper_falls_when_its_floor_goes() {
    let removals: [fn(&mut Rig, BodyId); 5] = [
        |rig, floor| rig.set(floor.position(), Point3::new(0.0, -50.0, 0.0)),
        |rig, floor| rig.set(floor.groups(), Groups::NONE),
        |rig, floor| rig.set(floor.sensor(), true),
        |rig, floor| rig.set(floor.shape(), Shape::ball(0.01)),
        |rig, floor| rig.set(floor.kind(), BodyKind::Dynamic),
    ];
    for (i, remove) in removals.into_iter().enumerate() {
        let (mut rig, floor, cube) = sleeper();
        remove(&mut rig, floor);
        rig.run(20);
        assert!(rig.get(cube.position()).y < 0.1, "removal {i}");
    }

    let (mut rig, cube) = Rig::start(|g| {
        (
            lasting(g, 100, floor),
            g.make(cube().at(0.0, 0.5, 0.0), attrs![]),
        )
            .1
    });
    rig.until(99, cube.asleep());
    rig.until(120, cube.position().map(|at| at.y < 0.0));
}

#[test]
fn a_threshold_of_zero_keeps_a_body_awake() {
    let (mut rig, _, cube) = sleeper();
    rig.set(cube.sleep_threshold(), 0.0);
    assert!(!rig.trace(120, cube.asleep()).contains(&true));
}
