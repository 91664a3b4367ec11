//! Forces that add up, and the centre of mass.

use crate::rig::*;

#[test]
fn extra_forces_add_to_each_other_and_to_the_force_for_one_tick() {
    let (mut rig, cube) = Rig::start(|g| {
        weightless(g);
        let [x, y] = [Vector3::x(), Vector3::y()];
        g.make(
            cube(),
            attrs![
                extra_force := x * 60.0, force := x * 999.0, force := x * 120.0, extra_force := x * 60.0,
                extra_torque := y * 10.0, torque := y * 10.0, extra_torque := y * 10.0
            ],
        )
    });
    for (velocity, spin) in rig.trace(3, (cube.velocity(), cube.angular_velocity())) {
        assert_near(velocity.x, 4.0, 1e-4);
        assert_near(spin.y, 3.0, 1e-3);
    }
}

#[test]
fn driven_forces_at_two_points_make_a_couple_and_wake_the_body() {
    let (mut rig, cube) =
        Rig::start(|g| g.make(cube().at(5.0, 0.0, 0.0), attrs![gravity_scale := 0.0]));
    rig.until(60, cube.asleep());
    rig.tick_with(|g| {
        for side in [-1.0, 1.0] {
            let push = (Vector3::y() * side, Point3::new(5.0 + side * 0.5, 0.0, 0.0));
            g.set(cube, attrs![force_at :< constant(push)]);
        }
    });
    rig.run(30);
    // The cube's moment of inertia is 1/6.
    assert_near(rig.get(cube.angular_velocity()).z, 3.0, 1e-3);
    assert_eq!(rig.get(cube.velocity()), Vector3::zeros());
    let edge = rig.get(cube.velocity_at(constant(Point3::new(7.0, 0.0, 0.0))));
    assert!((edge - Vector3::y() * 6.0).norm() < 0.01, "{edge}");
}

#[test]
fn a_low_centre_of_mass_rights_a_toy() {
    let (mut rig, toy) = Rig::start(|g| {
        floor(g);
        let toy = Body::dynamic(Shape::ball(1.0))
            .at(0.0, 1.0, 0.0)
            .turned(Vector3::z() * 2.0);
        g.make(
            toy,
            attrs![center_of_mass := Point3::new(0.0, -0.5, 0.0), angular_damping := 2.0],
        )
    });
    rig.run(900);
    assert_near(rig.get(toy.rotation()).angle(), 0.0, 0.05);
    assert_near(rig.get(toy.world_center_of_mass()).y, 0.5, 0.01);
}

#[test]
fn a_written_centre_of_mass_counts_at_once_and_outlasts_a_new_mass_and_shape() {
    Rig::start(|g| {
        let centre = Point3::new(0.5, 0.0, 0.0);
        let body = g.make(
            cube(),
            attrs![
                center_of_mass := centre,
                shape := Shape::ball(1.0),
                mass := 2.0,
                impulse_at := (Vector3::y(), centre)
            ],
        );
        assert_eq!(g.get(body.center_of_mass()), centre);
        assert_eq!(g.get(body.angular_velocity()), Vector3::zeros());
        assert_near(g.get(body.velocity()).y, 0.5, 1e-5);
        let dumbbell = Shape::compound([(Isometry3::translation(2.0, 0.0, 0.0), Shape::ball(1.0))]);
        let natural = g.make(Body::dynamic(dumbbell), attrs![]);
        assert_near(g.get(natural.center_of_mass()).x, 2.0, 1e-5);
    });
}
