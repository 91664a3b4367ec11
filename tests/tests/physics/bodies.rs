//! What a body's attributes do.

use crate::rig::*;

#[test]
fn a_body_falls_as_gravity_says_at_any_tick_rate() {
    for rate in [5, 60, 144] {
        let (mut rig, [plain, light]) = Rig::start(|g| {
            [
                g.make(cube(), attrs![]),
                g.make(cube().at(5.0, 0.0, 0.0), attrs![gravity_scale := 0.5]),
            ]
        });
        rig.0.set_dt(std::time::Duration::from_secs(1) / rate);
        rig.run(rate as usize);
        assert_near(rig.get(plain.position()).y, -5.0, 0.02);
        assert_near(rig.get(light.velocity()).y, -5.0, 0.001);
    }
}

#[test]
fn a_written_pose_reads_back_bit_for_bit() {
    let mut rng = Rng::new(2);
    for body in [Body::dynamic, Body::fixed, Body::kinematic, Body::sensor] {
        let (mut rig, body) = Rig::start(|g| g.make(body(Shape::ball(1.0)), attrs![]));
        for _ in 0..100 {
            let mut vector = || Vector3::from_fn(|_, _| rng.range(-3.0..3.0));
            let pose = Isometry3::new(vector(), vector());
            rig.set(body.pose(), pose);
            assert_eq!(rig.get(body.pose()), pose);
            rig.run(1);
            if rig.get(body.kind()) != BodyKind::Dynamic {
                assert_eq!(rig.physics().body(body).map(|it| it.pose()), Some(pose));
            }
        }
    }
}

#[test]
fn a_teleport_keeps_the_velocity_and_is_counted() {
    let (mut rig, cube) = Rig::start(|g| g.make(cube(), attrs![]));
    rig.run(30);
    let velocity = rig.get(cube.velocity());
    rig.set(cube.position(), Point3::new(1.0, 2.0, 3.0));
    rig.set(cube.position(), Point3::new(1.0, 2.0, 3.0));
    assert_eq!(rig.get(cube.velocity()), velocity);
    assert_eq!(rig.physics().body(cube).unwrap().teleports(), 1);
}

#[test]
fn a_driven_kinematic_body_moves_smoothly_and_pushes() {
    let (mut rig, (pusher, cube)) = Rig::start(|g| {
        floor(g);
        let path = g.time().map(|t| Point3::new(10.0 + 3.0 * t, 0.6, 0.0));
        let pusher = g.make(
            Body::kinematic(Shape::cuboid(0.5, 0.5, 2.0)),
            attrs![position :< path],
        );
        // The pusher must not sweep through this one on its way from the origin.
        (
            pusher,
            [5.0, 12.0].map(|x| g.make(cube().at(x, 0.5, 0.0), attrs![])),
        )
    });
    rig.run(120);
    assert_near(rig.get(cube[0].position()).x, 5.0, 0.001);
    assert_near(rig.get(cube[1].position()).x, 16.95, 0.03);
    assert_near(rig.get(cube[1].velocity()).x, 3.0, 0.05);
    assert_near(rig.get(pusher.velocity()).x, 3.0, 0.01);
    assert_eq!(rig.physics().body(pusher).unwrap().teleports(), 1);
}

#[test]
fn a_kinematic_body_glides_stops_and_can_be_teleported() {
    let (mut rig, body) = Rig::start(|g| {
        g.make(
            Body::kinematic(Shape::ball(1.0)),
            attrs![velocity := Vector3::x(), angular_velocity := Vector3::y()],
        )
    });
    rig.run(60);
    assert_near(rig.get(body.position()).x, 1.0, 1e-4);
    assert_near(rig.get(body.rotation()).angle(), 1.0, 1e-3);

    rig.set(body.velocity(), Vector3::zeros());
    rig.set(body.angular_velocity(), Vector3::zeros());
    rig.set(body.teleport(), Isometry3::translation(50.0, 0.0, 0.0));
    rig.run(60);
    assert_eq!(rig.get(body.pose()), Isometry3::translation(50.0, 0.0, 0.0));
    assert_eq!(rig.physics().body(body).unwrap().teleports(), 1);
}

#[test]
fn a_body_that_becomes_dynamic_keeps_its_velocity() {
    let (mut rig, ball) = Rig::start(|g| {
        floor(g);
        g.make(
            Body::kinematic(Shape::ball(0.5)).at(0.0, 3.0, 0.0),
            attrs![velocity := Vector3::x()],
        )
    });
    rig.run(10);
    rig.set(ball.kind(), BodyKind::Dynamic);
    rig.run(6);
    assert!((rig.get(ball.velocity()) - Vector3::new(1.0, -1.0, 0.0)).norm() < 0.01);
    rig.run(120);
    rig.set(ball.kind(), BodyKind::Fixed);
    let frozen = rig.get(ball.position());
    assert_near(frozen.y, 0.5, 0.01);
    assert_eq!(rig.trace(10, ball.position())[9], frozen);
}

#[test]
fn mass_follows_the_shape_until_it_is_written_and_counts_at_once() {
    Rig::start(|g| {
        let ghost = g.make(Body::sensor(Shape::ball(5.0)), attrs![]);
        assert_eq!(g.get(ghost.mass()), 0.0);
        let big = Shape::cuboid(1.0, 1.0, 1.0);
        let grown = g.make(
            cube(),
            attrs![shape := big.clone(), impulse := Vector3::x() * 8.0],
        );
        assert_near(g.get(grown.mass()), 8.0, 1e-5);
        assert_near(g.get(grown.velocity()).x, 1.0, 1e-5);
        let kept = g.make(
            cube(),
            attrs![mass := 4.0, shape := big, impulse := Vector3::x(), impulse := Vector3::x()],
        );
        assert_near(g.get(kept.velocity()).x, 0.5, 1e-5);
    });
}

#[test]
fn impulses_off_the_centre_spin_a_body() {
    Rig::start(|g| {
        // The cube's moment of inertia is 1/6.
        let struck = g.make(
            cube(),
            attrs![impulse_at := (Vector3::y(), Point3::new(0.5, 0.0, 0.0))],
        );
        assert_near(g.get(struck.angular_velocity()).z, 3.0, 1e-4);
        let spun = g.make(cube(), attrs![angular_impulse := Vector3::z()]);
        assert_near(g.get(spun.angular_velocity()).z, 6.0, 1e-4);
    });
}

#[test]
fn a_force_and_a_torque_hold_for_their_tick_only() {
    let (mut rig, cube) = Rig::start(|g| {
        weightless(g);
        g.make(
            cube(),
            attrs![force := Vector3::x() * 60.0, torque := Vector3::y() * 10.0],
        )
    });
    for (velocity, spin) in rig.trace(5, (cube.velocity(), cube.angular_velocity())) {
        assert_near(velocity.x, 1.0, 1e-4);
        assert_near(spin.y, 1.0, 1e-4);
    }
}

#[test]
fn damping_and_the_speed_limit_slow_a_body() {
    let (mut rig, (damped, limited)) = Rig::start(|g| {
        let damped = g.make(
            cube().at(9.0, 0.0, 0.0),
            attrs![velocity := Vector3::x(), angular_velocity := Vector3::y(), linear_damping := 1.0, angular_damping := 2.0],
        );
        (damped, g.make(cube(), attrs![speed_limit := 3.0]))
    });
    rig.run(60);
    assert_near(rig.get(damped.velocity()).x, (-1.0_f32).exp(), 0.005);
    assert_near(
        rig.get(damped.angular_velocity()).y,
        (-2.0_f32).exp(),
        0.005,
    );
    assert_near(rig.get(limited.velocity()).y, -3.0, 1e-4);
}

#[test]
fn a_lively_ball_in_a_plane_keeps_its_speed_and_its_plane() {
    let (mut rig, ball) = Rig::start(|g| {
        weightless(g);
        for (x, y) in [(-6.0, 0.0), (6.0, 0.0), (0.0, -6.0), (0.0, 6.0)] {
            let wall = if x == 0.0 {
                Shape::cuboid(7.0, 1.0, 1.0)
            } else {
                Shape::cuboid(1.0, 7.0, 1.0)
            };
            g.make(Body::fixed(wall).at(x, y, 0.0), attrs![]);
        }
        g.make(
            Body::dynamic(Shape::ball(0.3)),
            attrs![velocity := Vector3::new(12.0, 9.0, 5.0), locked_axes := Axes::OFF_XY, restitution := 1.0, friction := 0.0],
        )
    });
    rig.run(3600);
    let position = rig.get(ball.position());
    assert!(
        position.z == 0.0 && position.coords.amax() < 5.0,
        "{position}"
    );
    assert_near(rig.get(ball.velocity()).norm(), 15.0, 0.15);
}

#[test]
fn ccd_stops_a_bullet_at_a_thin_moving_body() {
    for ccd in [false, true] {
        let (mut rig, bullet) = Rig::start(|g| {
            g.make(
                Body::kinematic(Shape::cuboid(0.1, 9.0, 9.0)).at(5.6, 0.0, 0.0),
                attrs![],
            );
            g.make(
                Body::dynamic(Shape::ball(0.05)),
                attrs![velocity := Vector3::x() * 300.0, ccd := ccd],
            )
        });
        rig.run(10);
        assert_eq!(rig.get(bullet.position()).x < 5.6, ccd);
    }
}

#[test]
fn a_body_that_has_shrunk_does_not_tunnel() {
    let (mut rig, bullet) = Rig::start(|g| {
        g.make(
            Body::fixed(Shape::cuboid(0.01, 9.0, 9.0)).at(5.6, 0.0, 0.0),
            attrs![],
        );
        g.make(
            Body::dynamic(Shape::ball(4.0)),
            attrs![shape := Shape::ball(0.05), velocity := Vector3::x() * 300.0],
        )
    });
    rig.run(10);
    assert!(rig.get(bullet.position()).x < 5.6);
}

#[test]
fn pausing_changes_nothing_but_the_moment() {
    let run = |pause: usize| {
        let (mut rig, _) = Rig::start(crate::reference::scene);
        rig.run(70);
        rig.set(Simulation.paused(), true);
        rig.run(pause);
        rig.set(Simulation.paused(), false);
        rig.set(Simulation.time_scale(), 0.0);
        rig.run(pause);
        rig.set(Simulation.time_scale(), 1.0);
        rig.run(70);
        rig.hash()
    };
    assert_eq!(run(0), run(25));
}

#[test]
fn the_time_scale_slows_a_fall() {
    let (mut rig, cube) = Rig::start(|g| {
        g.set(Simulation, attrs![time_scale := 0.25, substep := 0.001]);
        g.make(cube(), attrs![])
    });
    rig.run(60);
    assert_near(rig.get(cube.velocity()).y, -2.5, 1e-3);
}

#[test]
fn a_handle_outlives_its_body_and_never_names_another() {
    let (mut rig, old) = Rig::start(|g| {
        lasting(g, 1, |g| {
            g.make(cube(), attrs![force := Vector3::x(), speed_limit := 1.0])
        })
    });
    rig.run(1);
    let new = rig.tick_with(|g| g.make(cube(), attrs![]));
    rig.set(old.velocity(), Vector3::x());
    rig.set(old.shape(), Shape::ball(1.0));
    rig.run(30);
    assert!(!rig.get(old.exists()) && rig.get(new.exists()));
    assert_eq!(
        (
            rig.get(old.pose().optional()),
            rig.physics().body(old).map(|it| it.pose())
        ),
        (None, None)
    );
    assert!((rig.get(new.velocity()) + Vector3::y() * 5.0).norm() < 1e-3);
}

#[test]
fn a_velocity_lasts_through_a_change_of_kind_in_either_direction() {
    let speed = Vector3::new(3.0, 0.0, 0.0);
    let (mut rig, [carried, thrown]) = Rig::start(|g| {
        weightless(g);
        let held = Body::kinematic(Shape::ball(0.5)).at(0.0, 9.0, 0.0);
        [
            g.make(cube(), attrs![velocity := speed]),
            g.make(held, attrs![]),
        ]
    });
    rig.tick_with(|g| {
        g.set(
            carried,
            attrs![kind := BodyKind::Kinematic, velocity := speed],
        );
        g.set(thrown, attrs![velocity := speed, kind := BodyKind::Dynamic]);
    });
    rig.run(60);
    let places = [carried, thrown].map(|body| (rig.get(body.position()).x * 2.0).round() / 2.0);
    assert_eq!(places, [3.0, 3.0]);
}

#[test]
fn a_written_mass_outlasts_a_new_shape_even_if_it_was_the_natural_one() {
    let (rig, cube) =
        Rig::start(|g| g.make(cube(), attrs![mass := 1.0, shape := Shape::ball(3.0)]));
    assert_eq!(rig.get(cube.mass()), 1.0);
}

#[test]
fn a_body_sleeps_only_below_its_threshold() {
    for (speed, sleeps) in [(0.9, true), (1.1, false)] {
        let (mut rig, cube) = Rig::start(|g| {
            weightless(g);
            g.make(
                cube(),
                attrs![sleep_threshold := 1.0, velocity := Vector3::x() * speed],
            )
        });
        rig.run(60);
        assert_eq!(rig.get(cube.asleep()), sleeps, "at {speed}");
    }
}

#[test]
fn spin_is_held_to_an_eighth_of_a_turn_in_a_substep() {
    let (mut rig, cube) =
        Rig::start(|g| g.make(cube(), attrs![angular_velocity := Vector3::y() * 1e3]));
    rig.run(2);
    assert_near(rig.get(cube.angular_velocity()).y, 188.5, 0.5);
}

#[test]
fn a_computed_place_is_the_same_as_one_that_is_spelt_out() {
    let place = Point3::new(1.0, 2.0, 3.0);
    let pose = Isometry3::new(Vector3::x(), Vector3::y());
    Rig::start(|g| {
        let [moved, turned] =
            [cube().placed(place), cube().pose(pose)].map(|it| g.make(it, attrs![]));
        assert_eq!(
            (g.get(moved.position()), g.get(turned.pose())),
            (place, pose)
        );
        let ramp = g.make(
            cube()
                .turned(Vector3::y())
                .placed(Point3::new(9.0, 0.0, 0.0)),
            attrs![],
        );
        assert_eq!(g.get(ramp.rotation()), pose.rotation);
        let hero = g.make(Character::new(Shape::ball(1.0)).placed(place), attrs![]);
        assert!(
            g.get(hero.position()) == place
                && g.snapshot(hero.touches(moved) & moved.touches(hero))
        );
        let doll = g.make(Ragdoll::new().part("only", cube()).pose(pose), attrs![]);
        assert_eq!(g.get(doll.head().pose()), pose);
    });
}

#[test]
fn speeds_multiply_and_end_with_their_scopes() {
    let (mut rig, cube) = Rig::start(|g| {
        lasting(g, 60, |g| g.at_speed(constant(f32::NAN), |_| ()));
        lasting(g, 120, |g| {
            g.at_speed(constant(0.5), |g| g.at_speed(constant(0.5), |_| ()))
        });
        g.make(cube(), attrs![])
    });
    for speed in [0.0, -2.5, -12.5] {
        rig.run(60);
        assert_near(rig.get(cube.velocity()).y, speed, 0.01);
    }
}
