//! Fast things, which must not be missed between two looks.

use crate::rig::*;
use crate::scenery::*;
use crate::verdict::*;

#[test]
fn a_sensor_sees_a_fast_kinematic_body() {
    let mut verdict = Verdict::default();
    for kind in ["CONTROL dynamic", "kinematic", "kinematic with ccd"] {
        for speed in [30.0, 60.0, 100.0] {
            let seen = (0..10).filter(|&i| {
                let (mut rig, count) = Rig::start(|g| {
                    let gate = g.make(Body::sensor(Shape::cuboid(0.02, 2.0, 2.0)), attrs![]);
                    let make = if kind.starts_with("kinematic") { Body::kinematic } else { Body::dynamic };
                    let shot = g.make(
                        make(Shape::ball(0.05)).at(-2.0 - 0.173 * i as f32, 0.0, 0.0),
                        attrs![gravity_scale := 0.0, velocity := Vector3::x() * speed, ccd := kind.ends_with("ccd")],
                    );
                    g.count(g.edge(shot.touches(gate)))
                });
                rig.run(60);
                rig.get(count) == 1
            });
            verdict.check(
                format!("{kind} at {speed}: seen once, of 10"),
                seen.count() as f32,
                10.0..=10.0,
            );
        }
    }
    verdict.end();
}

#[test]
fn fast_cylinders_stop_at_the_ground() {
    let mut verdict = Verdict::default();
    let rod = || Shape::cylinder(0.05, 0.05);
    let shapes = [
        ("CONTROL ball", Shape::ball(0.05)),
        ("cylinder", rod()),
        (
            "compound",
            Shape::compound([(Isometry3::identity(), rod())]),
        ),
    ];
    for (floor, ground) in grounds() {
        for (name, shape) in &shapes {
            let (mut rig, bodies) = Rig::start(|g| {
                g.make(ground.clone(), attrs![]);
                let drop = |i: f32| {
                    let body =
                        Body::dynamic(shape.clone()).at(i * 2.1 - 20.0, 3.0 + i * 0.037, 1.3);
                    g.make(
                        body,
                        attrs![velocity := Vector3::new(0.0, -100.0, 0.0), ccd := true],
                    )
                };
                Vec::from_iter((0..20).map(|i| drop(i as f32)))
            });
            rig.run(10);
            let lost = bodies
                .iter()
                .filter(|it| rig.get(it.position()).y < -0.2)
                .count();
            verdict.check(
                format!("{name} on a {floor}: lost, of 20"),
                lost as f32,
                0.0..=0.0,
            );
        }
    }
    verdict.end();
}

#[test]
fn no_solid_passes_through_any_fixed_ground() {
    let alone = |shape| Shape::compound([(Isometry3::identity(), shape)]);
    let wheel = |x| {
        (
            Isometry3::translation(x, 0.0, 0.0),
            Shape::cylinder(0.1, 0.04),
        )
    };
    let solids = [
        Shape::ball(0.05),
        Shape::cuboid(0.05, 0.05, 0.05),
        Shape::cuboid(0.5, 0.02, 0.3),
        Shape::capsule(0.05, 0.3),
        Shape::cylinder(0.05, 0.4),
        Shape::cylinder(0.2, 0.02),
        Shape::cone(0.08, 0.1),
        Shape::convex([
            [0.1, 0.0, 0.0],
            [-0.1, 0.0, 0.1],
            [-0.1, 0.0, -0.1],
            [0.0, 0.15, 0.0],
        ]),
        alone(Shape::cone(0.08, 0.1)),
        Shape::compound([wheel(-0.3), wheel(0.3)]),
    ];
    let sheet = |shape| Body::fixed(shape).at(0.0, -0.01, 0.0);
    let sheets = [
        ("sheet", sheet(Shape::cuboid(30.0, 0.01, 30.0))),
        ("disc", sheet(Shape::cylinder(40.0, 0.01))),
        ("compound disc", sheet(alone(Shape::cylinder(40.0, 0.01)))),
    ];
    let mut verdict = Verdict::default();
    let mut rng = Rng::new(8);
    for (name, ground) in grounds().into_iter().chain(sheets) {
        for solid in &solids {
            let (mut rig, bodies) = Rig::start(|g| {
                g.make(ground.clone(), attrs![]);
                let hurl = |i: usize| {
                    let mut any = || Vector3::from_fn(|_, _| rng.range(-1.0..1.0));
                    let body = Body::dynamic(solid.clone()).turned(any() * 3.0);
                    let place = Point3::new(i as f32 * 2.1 - 12.0, 2.0, 1.3) + any() * 0.4;
                    let throw = any() * 3.0 - Vector3::y() * [8.0, 30.0, 100.0, 390.0][i % 4];
                    let spin = any() * [0.0, 5.0, 60.0][i % 3];
                    let body = body.placed(place);
                    g.make(body, attrs![velocity := throw, angular_velocity := spin, groups := Groups::new(1, 2)])
                };
                Vec::from_iter((0..12).map(hurl))
            });
            let mut lost = std::collections::BTreeSet::new();
            for _ in 0..40 {
                rig.run(1);
                for (i, body) in bodies.iter().enumerate() {
                    let at = rig.get(body.position());
                    lost.extend((at.y < -0.3 && at.xz().coords.amax() < 27.0).then_some(i));
                }
            }
            verdict.check(
                format!("{solid:?} on a {name}: lost {lost:?}"),
                lost.len() as f32,
                0.0..=0.0,
            );
        }
    }
    verdict.end();
}

/// How often two bodies begin to touch in a second.
fn sightings(program: impl FnOnce(&SignalGen<'_>) -> [BodyId; 2]) -> usize {
    let (mut rig, count) = Rig::start(|g| {
        let [body, sensor] = program(g);
        g.count(g.edge(body.touches(sensor)))
    });
    rig.run(60);
    rig.get(count) as usize
}

#[test]
fn a_sensor_sees_a_fast_character_once() {
    for speed in [20.0, 70.0, 200.0] {
        for offset in (0..8).map(|it| it as f32 * 0.173) {
            let seen = sightings(|g| {
                slab(g, [300.0, 1.0, 9.0], [0.0, -1.0, 0.0]);
                let runner = Character::new(Shape::ball(0.1)).at(-2.0 - offset, 0.11, 0.0);
                let runner = g.make(runner, attrs![walk := Vector3::x() * speed]);
                [
                    runner.body(),
                    g.make(Body::sensor(Shape::cuboid(0.01, 2.0, 2.0)), attrs![]),
                ]
            });
            assert_eq!(seen, 1, "at {speed}, from {offset}");
        }
    }
}

#[test]
fn a_moving_sensor_sees_what_it_sweeps_over() {
    let pebbles: [fn(Shape) -> Body; 3] = [Body::dynamic, Body::fixed, Body::kinematic];
    for pebble in pebbles {
        for offset in (0..8).map(|it| it as f32 * 0.11) {
            let pebble = pebble(Shape::ball(0.03)).at(2.0 * offset.cos(), 0.0, 2.0 * offset.sin());
            let by_blade = sightings(|g| {
                weightless(g);
                let blade = Body::kinematic(Shape::cuboid(0.01, 0.1, 2.5));
                let turn = g
                    .time()
                    .map(|time| UnitQuaternion::new(Vector3::y() * (time * 40.0).min(2.5)));
                [
                    g.make(pebble.clone(), attrs![]),
                    g.make(blade, attrs![sensor := true, rotation :< turn]),
                ]
            });
            let by_beam = sightings(|g| {
                weightless(g);
                let beam = Body::kinematic(Shape::cuboid(0.01, 0.1, 2.5)).at(-3.0, 0.0, 0.0);
                let beam = g.make(
                    beam,
                    attrs![sensor := true, velocity := Vector3::x() * 100.0],
                );
                [g.make(pebble.clone(), attrs![]), beam]
            });
            assert_eq!([by_blade, by_beam], [1, 1], "{pebble:?}");
        }
    }
}

#[test]
fn a_sensor_does_not_see_what_passes_beside_it_or_jumps_over_it() {
    let gate = |g: &SignalGen<'_>| g.make(Body::sensor(Shape::cuboid(0.01, 1.0, 1.0)), attrs![]);
    let beside = sightings(|g| {
        let shot = Body::kinematic(Shape::ball(0.05)).at(-3.0, 1.06, 0.0);
        [
            g.make(shot, attrs![velocity := Vector3::x() * 100.0]),
            gate(g),
        ]
    });
    let teleported = sightings(|g| {
        let beyond = g.after(0.1).then_some(Point3::new(3.0, 0.0, 0.0));
        let ghost = Character::new(Shape::ball(0.3)).at(-3.0, 0.0, 0.0);
        [g.make(ghost, attrs![position :< beyond]).body(), gate(g)]
    });
    assert_eq!([beside, teleported], [0, 0]);
}

#[test]
fn small_balls_that_meet_head_on_collide() {
    for index in 0..20 {
        let (mut rig, ball) = Rig::start(|g| {
            weightless(g);
            let throw = |x: f32| {
                let ball = Body::dynamic(Shape::ball(0.1)).at(x, 0.0, 0.0);
                g.make(ball, attrs![velocity := Vector3::x() * -20.0 * x.signum()])
            };
            throw(3.0);
            throw(-3.0 - 0.0537 * index as f32)
        });
        rig.run(60);
        assert_near(rig.get(ball.velocity()).x, 0.0, 5.0);
    }
}
