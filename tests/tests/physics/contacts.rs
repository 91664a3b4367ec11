//! Solid bodies that meet.

use std::collections::BTreeSet;

use crate::rig::*;

#[test]
fn a_landing_has_its_point_normal_and_impulse_at_any_moment_of_the_tick() {
    for height in 0..20 {
        let (mut rig, (floor, ball, begun)) = Rig::start(|g| {
            let ball = Body::dynamic(Shape::ball(0.5))
                .at(3.0, 1.0 + height as f32 * 0.011, 4.0)
                .mass(2.0);
            let ball = g.make(
                ball,
                attrs![gravity_scale := 0.0, restitution := 1.0, velocity := Vector3::y() * -8.0],
            );
            let floor = floor(g);
            (
                floor,
                ball,
                (g.contacts_begun(ball), g.contacts_begun(floor)),
            )
        });
        rig.until(10, ball.touches(floor));
        assert_near(rig.get(ball.velocity()).y, 8.0, 0.1);
        let (own, floors) = rig.get(begun);
        assert_eq!(
            (own.len(), own[0].body, own[0].other, floors[0].other),
            (1, ball, floor, ball)
        );
        assert!(
            (own[0].point - Point3::new(3.0, 0.0, 4.0)).norm() < 0.05,
            "{own:?}"
        );
        assert!(own[0].normal.y > 0.999 && floors[0].normal.y < -0.999);
        assert_near(own[0].impulse, 32.0, 1.0);
    }
}

#[test]
fn a_ball_bounces_off_a_brick_that_ends_at_its_touch() {
    for (speed, offset) in [0.5, 3.0, 20.0, 90.0]
        .into_iter()
        .flat_map(|speed| (0..12).map(move |i| (speed, i)))
    {
        let (mut rig, ball) = Rig::start(|g| {
            weightless(g);
            let ball = g.make(
                Body::dynamic(Shape::ball(0.3)),
                attrs![restitution := 1.0, velocity := Vector3::y() * speed],
            );
            g.scope(|g| {
                let y = 0.9 + speed * offset as f32 / 700.0;
                let brick = g.make(
                    Body::fixed(Shape::cuboid(1.0, 0.5, 1.0)).at(0.0, y, 0.0),
                    attrs![],
                );
                g.end_when(ball.touches(brick));
            });
            ball
        });
        rig.run(30);
        assert_eq!(rig.physics().body_count(), 1, "at {speed}, {offset}");
        assert_near(rig.get(ball.velocity()).y, -speed, speed * 0.02);
    }
}

#[test]
fn a_resting_contact_is_steady_awake_and_asleep() {
    let (mut rig, (floor, cube, force)) = Rig::start(|g| {
        let cube = g.make(cube().at(0.0, 0.5, 0.0).mass(3.0), attrs![]);
        (floor(g), cube, g.contact_force(cube))
    });
    assert!(rig.get(cube.touches(floor)));
    assert_eq!(rig.trace(10, cube.touches(floor)), [true; 10]);
    for (force, contacts) in rig.trace(100, (force, cube.contacts())) {
        assert_near(force, 30.0, 0.5);
        assert_near(contacts[0].impulse, 0.5, 0.01);
    }
    assert!(rig.get(cube.asleep()));
    assert_eq!(rig.physics().contacts().count(), 1);
}

#[test]
fn the_contact_force_accounts_for_all_of_a_blow() {
    let (mut rig, force) = Rig::start(|g| {
        floor(g);
        let cube = g.make(cube().at(0.0, 5.5, 0.0), attrs![]);
        g.contact_force(cube)
    });
    // Two seconds of weight have been borne by the time it is at rest.
    let forces = rig.trace(120, force);
    assert_near(forces.iter().sum::<f32>() / 60.0, 20.0, 0.4);
    assert!(
        forces[..58].iter().all(|&force| force == 0.0) && forces.iter().any(|&force| force > 300.0)
    );
}

#[test]
fn a_body_that_ends_while_touching_ends_its_contact_once() {
    let (mut rig, (cube, ended)) = Rig::start(|g| {
        let floor = floor(g);
        let cube = lasting(g, 60, |g| g.make(cube().at(0.0, 0.6, 0.0), attrs![]));
        (cube, (g.contacts_ended(floor), g.contacts_ended(cube)))
    });
    let ends = rig.trace(70, ended);
    let counts: Vec<_> = ends
        .iter()
        .map(|(floors, own)| floors.len() + own.len())
        .collect();
    assert_eq!((counts.iter().sum::<usize>(), counts[60]), (2, 2));
    assert_eq!(ends[60].0[0].other, cube);
    assert_eq!(rig.physics().body_count(), 1);
}

#[test]
fn in_a_churning_pile_every_begin_has_one_end_and_all_views_agree() {
    follow_a_pile(Body::sensor);
    follow_a_pile(Body::dynamic);
}

fn follow_a_pile(bystander: fn(Shape) -> Body) {
    let (mut rig, (watched, begun, ended)) = Rig::start(|g| {
        let watched = [
            floor(g),
            g.make(bystander(Shape::ball(2.0)).at(2.0, 2.0, 0.0), attrs![]),
            g.make(cube().at(0.0, 1.0, 0.0), attrs![]),
        ];
        crate::determinism::churn(g);
        (
            watched,
            watched.map(|body| g.contacts_begun(body)),
            watched.map(|body| g.contacts_ended(body)),
        )
    });
    let first = begun.into_iter().flat_map(|begun| rig.get(begun));
    let mut open: BTreeSet<_> = first.map(|contact| (contact.body, contact.other)).collect();
    let mut begins = 0;
    for _ in 0..600 {
        rig.tick_with(|g| {
            let everyone: Vec<_> = g.execute(|world| {
                world
                    .get::<tidewheel_physics::Physics>()
                    .unwrap()
                    .bodies()
                    .map(|body| body.id())
                    .collect()
            });
            for (i, body) in watched.into_iter().enumerate() {
                for contact in g.snapshot(ended[i]) {
                    assert!(open.remove(&(body, contact.other)));
                }
                for contact in g.snapshot(begun[i]) {
                    assert!(open.insert((body, contact.other)));
                    assert_near(contact.normal.norm(), 1.0, 1e-3);
                    begins += 1;
                }
                for &other in everyone.iter().filter(|other| !watched.contains(other)) {
                    let touches = g.snapshot((body.touches(other), other.touches(body)));
                    assert_eq!(touches, (open.contains(&(body, other)), touches.0));
                }
            }
            assert!(
                open.iter().all(|(_, other)| everyone.contains(other)),
                "a contact outlived its body"
            );
        });
    }
    assert!(begins > 200, "{begins}");
}
