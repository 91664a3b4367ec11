//! Sensors, and other pairs that the solver leaves alone.

use crate::rig::*;

const KINDS: [fn(Shape) -> Body; 4] = [Body::dynamic, Body::fixed, Body::kinematic, Body::sensor];

#[test]
fn any_two_bodies_but_scenery_touch_in_the_step_that_makes_them() {
    for (first, second) in KINDS.into_iter().flat_map(|a| KINDS.map(|b| (a, b))) {
        Rig::start(|g| {
            let a = g.make(first(Shape::cuboid(1.0, 1.0, 1.0)), attrs![]);
            let [centred, clear] = [0.0, 2.1]
                .map(|x| g.make(second(Shape::cylinder(1.0, 1.0)).at(x, 0.0, 0.0), attrs![]));
            let touching = (a.touches(centred), clear.touches(a), a.touches(a));
            let scenery = [a, centred].map(|it| (g.get(it.kind()), g.get(it.sensor())));
            let touch = scenery != [(BodyKind::Fixed, false); 2];
            assert_eq!(g.snapshot(touching), (touch, false, false));
            assert!(
                g.snapshot(a.contacts())
                    .iter()
                    .map(|contact| contact.other)
                    .eq(touch.then_some(centred))
            );
        });
    }
}

#[test]
fn a_sensor_agrees_with_the_pose_of_the_same_tick_for_every_kind_of_body() {
    let mut rng = Rng::new(3);
    for kind in KINDS {
        let (mut rig, (sensor, ball)) = Rig::start(|g| {
            weightless(g);
            (
                g.make(Body::sensor(Shape::ball(2.0)), attrs![]),
                g.make(kind(Shape::ball(1.0)), attrs![]),
            )
        });
        for _ in 0..200 {
            let x = rng.range(0.0..6.0);
            rig.set(ball.teleport(), Isometry3::translation(x, 0.0, 0.0));
            assert_eq!(rig.get(ball.touches(sensor)), x < 3.0);
            assert_eq!(rig.trace(2, sensor.touches(ball)), [x < 3.0; 2]);
            assert_eq!(rig.get(sensor.contacts()).len(), usize::from(x < 3.0));
        }
    }
}

#[test]
fn a_passage_within_one_tick_is_seen_exactly_once() {
    // Each crosses a sheet at a different moment of its tick.
    for (kind, radius) in [(KINDS[0], 0.15), (KINDS[2], 0.15), (KINDS[0], 0.02)] {
        for offset in 0..20 {
            let (mut rig, (ball, sheet)) = Rig::start(|g| {
                let sheet = Body::sensor(Shape::cuboid(0.01, 9.0, 9.0)).at(
                    3.01 + offset as f32 / 20.0,
                    0.0,
                    0.0,
                );
                (
                    g.make(
                        kind(Shape::ball(radius)),
                        attrs![velocity := Vector3::x() * 60.0],
                    ),
                    g.make(sheet, attrs![]),
                )
            });
            let begun = rig.tick_with(|g| g.contacts_begun(sheet));
            let seen = rig.trace(8, (ball.touches(sheet), begun.map(|begun| begun.len())));
            let once = seen.iter().filter(|seen| seen.0).count() == 1 && seen.contains(&(true, 1));
            assert!(once, "{seen:?} for {radius} at {offset}");
        }
    }
}

#[test]
fn a_kinematic_body_touches_the_fixed_ones_that_it_passes_through() {
    let (mut rig, (ball, wall)) = Rig::start(|g| {
        let wall = g.make(
            Body::fixed(Shape::cuboid(0.1, 9.0, 9.0)).at(2.5, 0.0, 0.0),
            attrs![],
        );
        (
            g.make(
                Body::kinematic(Shape::ball(0.1)),
                attrs![velocity := Vector3::x() * 60.0],
            ),
            wall,
        )
    });
    assert_eq!(
        rig.trace(5, ball.touches(wall)),
        [false, false, true, false, false]
    );
}

#[test]
fn a_touch_is_false_once_either_body_has_ended() {
    let (mut rig, touching) = Rig::start(|g| {
        let sensor = g.make(Body::sensor(Shape::ball(9.0)), attrs![]);
        let cube = lasting(g, 2, |g| g.make(cube(), attrs![]));
        sensor.touches(cube)
    });
    assert_eq!(rig.trace(4, touching), [true, true, false, false]);
}

#[test]
fn groups_decide_who_collides_and_who_is_noticed() {
    let (mut rig, (floor, sensor, [stays, falls])) = Rig::start(|g| {
        let floor = floor(g);
        let sensor = g.make(
            Body::sensor(Shape::ball(90.0)),
            attrs![groups := Groups::new(2, 1)],
        );
        g.set(floor, attrs![groups := Groups::new(4, 1)]);
        let cubes = [1, 2].map(|group| {
            g.make(
                cube().at(0.0, 0.6, 0.0),
                attrs![groups := Groups::new(group, 4 | 2)],
            )
        });
        (floor, sensor, cubes)
    });
    rig.run(60);
    assert!(rig.get(stays.touches(floor)) && rig.get(stays.touches(sensor)));
    assert!(rig.get(falls.position()).y < -3.0 && !rig.get(falls.touches(sensor)));
}

#[test]
fn overlaps_follow_bodies_that_are_moved_during_a_pause() {
    let (mut rig, (sensor, ball)) = Rig::start(|g| {
        (
            g.make(Body::sensor(Shape::ball(1.0)), attrs![]),
            g.make(Body::kinematic(Shape::ball(1.0)), attrs![]),
        )
    });
    rig.run(1);
    rig.set(Simulation.paused(), true);
    for (x, touches) in [(5.0, false), (1.0, true)] {
        rig.set(ball.position(), Point3::new(x, 0.0, 0.0));
        assert_eq!(rig.trace(1, ball.touches(sensor)), [touches]);
    }
}
