//! Characters on things that move.

use crate::rig::*;
use crate::scenery::*;
use crate::verdict::*;

#[test]
fn a_character_keeps_its_place_on_a_turntable() {
    let mut verdict = Verdict::default();
    let drift = |spin: f32, by_rotation: bool| {
        let (mut rig, (disc, hero)) = Rig::start(|g| {
            let disc = Body::kinematic(Shape::cylinder(5.0, 0.25)).at(0.0, -0.25, 0.0);
            (g.make(disc, attrs![]), person(g, 3.0, 0.95, 0.0))
        });
        rig.run(30);
        for tick in 0..7200 {
            let turn = Vector3::y() * spin;
            match by_rotation {
                true => rig.set(
                    disc.rotation(),
                    UnitQuaternion::new(turn * tick as f32 / 60.0),
                ),
                false => rig.set(disc.angular_velocity(), turn),
            }
            rig.run(1);
        }
        println!(
            "the length of the disc's quaternion is {}",
            rig.get(disc.rotation()).norm()
        );
        rig.get(hero.position()).coords.xz().norm()
    };
    verdict.control(
        "radius after 2 minutes, `rotation` driven",
        drift(0.5, true),
        2.95..=3.05,
    );
    for spin in [0.5, 1.0, 3.0] {
        verdict.check(
            format!("radius after 2 minutes at {spin} rad/s"),
            drift(spin, false),
            2.95..=3.05,
        );
    }
    verdict.end();
}

#[test]
fn a_character_stays_on_top_of_a_lift() {
    let mut verdict = Verdict::default();
    for (speed, jumps) in [
        (2.0, false),
        (10.0, false),
        (2.0, true),
        (6.0, true),
        (10.0, true),
    ] {
        let (mut rig, (lift, hero)) = Rig::start(|g| {
            let lift = Body::kinematic(Shape::cuboid(2.0, 0.1, 2.0)).at(0.0, -0.1, 0.0);
            (g.make(lift, attrs![]), person(g, 0.3, 0.95, 0.2))
        });
        rig.run(30);
        let mut gaps = Vec::new();
        for tick in 0..900 {
            rig.set(
                lift.velocity(),
                Vector3::y() * speed * (tick as f32 / 40.0).sin(),
            );
            if jumps && tick % 97 == 0 {
                rig.set(hero.jump(), 5.0);
            }
            rig.run(1);
            gaps.push(rig.get(hero.position()).y - rig.get(lift.position()).y - 1.0);
        }
        let what = format!("least gap under the feet at {speed} m/s, jumps {jumps}");
        verdict.check(what, least(gaps), -0.03..=0.03);
    }
    verdict.end();
}

#[test]
fn a_character_keeps_its_place_for_ever_far_from_the_origin() {
    let (mut rig, (deck, hero)) = Rig::start(|g| {
        let deck = Body::kinematic(Shape::cuboid(5.0, 0.25, 5.0)).at(900.0, -0.25, 0.0);
        (g.make(deck, attrs![]), person(g, 903.0, 0.91, 0.0))
    });
    rig.run(2);
    rig.set(deck.velocity(), Vector3::new(0.7, 0.1, -0.3));
    rig.set(deck.angular_velocity(), Vector3::y() * 1.3);
    rig.run(36_000);
    let place = rig.get(deck.pose()).inverse() * rig.get(hero.position());
    assert!(
        (place - Point3::new(3.0, 1.16, 0.0)).norm() < 0.01,
        "{place}"
    );
    assert_near(rig.get(deck.rotation()).norm(), 1.0, 1e-4);
}

#[test]
fn passengers_and_luggage_keep_their_places_in_a_fast_train() {
    let (mut rig, (train, riders, trunk)) = Rig::start(|g| {
        let speed = g.time().map(|time| Vector3::x() * (3.0 * time).min(40.0));
        let part = |shape, x, y| {
            g.make(
                Body::kinematic(shape).at(x, y, 0.0),
                attrs![velocity :< speed],
            )
        };
        part(Shape::cuboid(0.02, 2.0, 2.0), -0.45, 2.0);
        let trunk = Body::dynamic(Shape::cuboid(0.3, 0.3, 0.3)).at(2.5, 0.3, 0.0);
        (
            part(Shape::cuboid(5.0, 0.1, 2.0), 0.0, -0.1),
            [0.0, 0.85, 1.7, 3.3].map(|x| (x, person(g, x, 0.91, 0.0))),
            g.make(trunk, attrs![]),
        )
    });
    rig.run(900);
    rig.set(riders[1].1.jump(), 4.0);
    rig.run(90);
    let origin = rig.get(train.position()).x;
    for (x, rider) in riders {
        assert_near(rig.get(rider.position()).x - origin, x, 0.05);
        assert_eq!(rig.get(rider.ground()), Some(train));
    }
    assert_near(rig.get(trunk.position()).x - origin, 2.5, 0.15);
}

#[test]
fn a_character_rides_a_dynamic_lift_a_sledge_and_another_character() {
    let (mut rig, pairs) = Rig::start(|g| {
        let floor = floor(g);
        let deck = |z| {
            Body::dynamic(Shape::cuboid(1.0, 0.25, 1.0))
                .at(0.0, 0.25, z)
                .mass(5.0)
        };
        let lift = g.make(deck(0.0), attrs![]);
        let speed = g.after(0.2).map(|due| due.then_some(3.0));
        g.make(
            Joint::slider(floor, lift).axis(Vector3::y()),
            attrs![motor := Motor::velocity(500.0), target :< speed],
        );
        let along = speed.map(|speed| Some(Vector3::x() * speed?));
        let sledge = g.make(deck(5.0), attrs![friction := 0.0, velocity :< along]);
        let porter = Character::new(Shape::cuboid(1.0, 0.245, 1.0)).at(0.0, 0.255, 10.0);
        let porter = g.make(porter, attrs![walk :< along]).body();
        [(lift, 0.0), (sledge, 5.0), (porter, 10.0)].map(|(it, z)| (it, person(g, 0.2, 1.41, z)))
    });
    rig.run(240);
    for (carrier, hero) in pairs {
        let offset = rig.get(hero.position()) - rig.get(carrier.position());
        assert!(
            (offset - Vector3::new(0.2, 1.16, 0.0)).norm() < 0.07,
            "{offset}"
        );
        assert_near(rig.get(carrier.position()).xy().coords.norm(), 11.5, 0.3);
    }
}

#[test]
fn a_thin_fast_wall_sweeps_a_character_along() {
    for speed in [10.0, 60.0, 200.0] {
        let (mut rig, (wall, hero)) = Rig::start(|g| {
            slab(g, [500.0, 1.0, 9.0], [0.0, -1.0, 0.0]);
            let wall = Body::kinematic(Shape::cuboid(0.02, 3.0, 3.0)).at(-4.0, 0.0, 0.0);
            (
                g.make(wall, attrs![velocity := Vector3::x() * speed]),
                person(g, 0.0, 0.91, 0.0),
            )
        });
        rig.run(60);
        let offset = rig.get(hero.position()) - rig.get(wall.position());
        assert!(
            (offset - Vector3::new(0.43, 0.91, 0.0)).norm() < 0.01,
            "{offset} at {speed}"
        );
    }
}

#[test]
fn a_press_never_forces_a_character_through_fixed_ground() {
    for (name, ground) in grounds() {
        let (mut rig, hero) = Rig::start(|g| {
            g.make(ground, attrs![]);
            let press = Body::kinematic(Shape::cuboid(3.0, 0.5, 3.0)).at(0.0, 3.0, 0.0);
            g.make(press, attrs![velocity := Vector3::y() * -2.0]);
            person(g, 0.3, 0.91, 0.2)
        });
        let lowest = least(rig.trace(180, hero.position()).iter().map(|at| at.y));
        assert!(lowest > 0.89, "{lowest} on a {name}");
    }
}

#[test]
fn a_character_that_jumps_about_stays_inside_a_turning_room() {
    let panel = |at: [f32; 3], [x, y, z]: [f32; 3]| (Isometry3::from(at), Shape::cuboid(x, y, z));
    let room = Shape::compound([
        panel([0.0, -0.1, 0.0], [3.0, 0.1, 3.0]),
        panel([0.0, 2.4, 0.0], [3.0, 0.1, 3.0]),
        panel([3.0, 1.5, 0.0], [0.1, 1.5, 3.0]),
        panel([-3.0, 1.5, 0.0], [0.1, 1.5, 3.0]),
        panel([0.0, 1.5, 3.0], [3.0, 1.5, 0.1]),
        panel([0.0, 1.5, -3.0], [3.0, 1.5, 0.1]),
    ]);
    let mut verdict = Verdict::default();
    for spin in [0.5, 1.0, 3.0] {
        let (mut rig, (hero, room)) = Rig::start(|g| {
            let room = g.make(
                Body::kinematic(room.clone()),
                attrs![angular_velocity := Vector3::y() * spin],
            );
            (person(g, 1.0, 0.91, 0.0), room)
        });
        let mut places = Vec::new();
        for leg in 0..50 {
            let (z, x) = (leg as f32 * 2.4).sin_cos();
            rig.set(hero.walk(), Vector3::new(x, 0.0, z) * 4.0);
            rig.set(hero.jump(), 5.0);
            let trace = rig.trace(70, (room.pose(), hero.position()));
            places.extend(trace.iter().map(|(room, at)| room.inverse() * at));
        }
        let highest = most(places.iter().map(|at| at.y));
        let farthest = most(places.iter().map(|at| at.coords.xz().amax()));
        verdict.check(format!("height at {spin}"), highest, 1.37..=1.41);
        verdict.check(format!("reach at {spin}"), farthest, 2.45..=2.53);
    }
    verdict.end();
}
