//! What characters and dynamic bodies do to each other.

use crate::rig::*;
use crate::scenery::*;
use crate::verdict::*;

#[test]
fn a_character_pushes_according_to_mass() {
    let mut verdict = Verdict::default();
    let pace = |mass: f32, z: f32| {
        let (mut rig, hero) = Rig::start(|g| {
            floor(g);
            g.make(
                Body::dynamic(Shape::cuboid(0.5, 0.5, 0.5))
                    .at(1.0, 0.5, z)
                    .mass(mass),
                attrs![],
            );
            g.make(
                Character::new(Shape::capsule(0.4, 0.5))
                    .at(0.0, 0.95, 0.0)
                    .mass(80.0),
                attrs![],
            )
        });
        rig.run(60);
        rig.set(hero.walk(), Vector3::x() * 3.0);
        let path = rig.trace(180, hero.position());
        (path[179].x - path[59].x) / 2.0
    };
    verdict.control("pace with nothing in the way", pace(1.0, 5.0), 2.95..=3.05);
    verdict.control("pace against 80 tonnes", pace(80_000.0, 0.0), -0.05..=0.05);
    verdict.check("pace of 80 kg against 0.8 kg", pace(0.8, 0.0), 2.5..=3.05);
    verdict.check(
        "pace of 80 kg against 2 tonnes",
        pace(2000.0, 0.0),
        -0.05..=0.3,
    );
    verdict.end();
}

#[test]
fn a_seesaw_tilts_under_a_character() {
    let mut verdict = Verdict::default();
    let tilt = |is_character: bool| {
        let (mut rig, hinge) = Rig::start(|g| {
            let post = slab(g, [0.1, 0.1, 0.1], [0.0, -3.0, 0.0]);
            let plank = g.make(
                Body::dynamic(Shape::cuboid(3.0, 0.1, 1.0)).mass(20.0),
                attrs![],
            );
            if is_character {
                g.make(
                    Character::new(Shape::capsule(0.4, 0.5))
                        .at(2.0, 1.015, 0.0)
                        .mass(80.0),
                    attrs![],
                );
            } else {
                g.make(
                    Body::dynamic(Shape::cuboid(0.4, 0.4, 0.4))
                        .at(2.0, 0.515, 0.0)
                        .mass(80.0),
                    attrs![],
                );
            }
            g.make(
                Joint::hinge(post, plank)
                    .at(0.0, 0.0, 0.0)
                    .axis(Vector3::z()),
                attrs![limits := -0.3..=0.3],
            )
        });
        rig.run(120);
        rig.get(hinge.travel()).abs()
    };
    verdict.control("tilt under an 80 kg crate", tilt(false), 0.28..=0.32);
    verdict.check("tilt under an 80 kg character", tilt(true), 0.28..=0.32);
    verdict.end();
}

fn adult(g: &SignalGen<'_>, x: f32, y: f32) -> CharacterId {
    let figure = Character::new(Shape::capsule(0.4, 0.5));
    g.make(figure.at(x, y, 0.0).mass(80.0), attrs![])
}

#[test]
fn a_heavier_crate_goes_more_slowly_and_stays_upright() {
    let paces = [5.0, 40.0, 80.0, 200.0, 400.0].map(|mass| {
        let (mut rig, (hero, crate_)) = Rig::start(|g| {
            floor(g);
            (
                adult(g, 0.0, 0.91),
                g.make(cube().at(1.0, 0.5, 0.0).mass(mass), attrs![]),
            )
        });
        rig.set(hero.walk(), Vector3::x() * 3.0);
        let speeds = rig.trace(240, hero.velocity());
        assert!(rig.get(crate_.rotation()).angle() < 0.05, "{mass}");
        assert!(rig.get(hero.touches(crate_)), "{mass}");
        let steady = || speeds[180..].iter().map(|it| it.x);
        assert!(
            most(steady()) - least(steady()) < 0.1,
            "it judders against {mass}"
        );
        speeds[239].x
    });
    assert!(paces.is_sorted_by(|a, b| a - b > 0.2), "{paces:?}");
    assert!(paces[0] > 2.8 && paces[4] < 0.01, "{paces:?}");
}

#[test]
fn a_crate_that_is_pushed_against_a_wall_stays_out_of_it() {
    for mass in [0.5, 50.0] {
        let (mut rig, (hero, crate_)) = Rig::start(|g| {
            floor(g);
            slab(g, [0.05, 2.0, 9.0], [3.05, 2.0, 0.0]);
            (
                adult(g, 0.0, 0.91),
                g.make(cube().at(1.0, 0.5, 0.0).mass(mass), attrs![]),
            )
        });
        rig.set(hero.walk(), Vector3::x() * 4.0);
        rig.run(120);
        for (hero, crate_) in rig.trace(120, (hero.position(), crate_.position())) {
            assert_near(crate_.x, 2.5, 0.03);
            assert_near(hero.x, 1.59, 0.03);
        }
    }
}

/// How far a frictionless block that comes at `speed` moves a standing adult in a second, and how
/// fast it still goes just after the blow.
fn struck_by(mass: f32, speed: f32) -> (f32, f32) {
    let (mut rig, (hero, block)) = Rig::start(|g| {
        slab(g, [200.0, 1.0, 9.0], [0.0, -1.0, 0.0]);
        let block = cube().at(-3.0, 0.5, 0.0).mass(mass);
        let block = g.make(
            block,
            attrs![friction := 0.0, velocity := Vector3::x() * speed],
        );
        (adult(g, 0.0, 0.91), block)
    });
    rig.until(60, hero.touches(block));
    let after = rig.get(block.velocity()).x;
    for (hero, block) in rig.trace(60, (hero.position(), block.position())) {
        assert!(
            hero.x - block.x > 0.87,
            "{mass} at {speed} has gone into it"
        );
    }
    (rig.get(hero.position()).x, after)
}

#[test]
fn a_character_is_pushed_according_to_mass() {
    let mut verdict = Verdict::default();
    verdict.check("moved by 1 kg", struck_by(1.0, 5.0).0, 0.0..=0.01);
    verdict.check("moved by 80 kg", struck_by(80.0, 5.0).0, 0.1..=0.5);
    verdict.check("moved by 2 tonnes", struck_by(2_000.0, 5.0).0, 4.0..=5.0);
    for (mass, speed) in [(80.0, 5.0), (2_000.0, 5.0), (2_000.0, 40.0)] {
        let share = struck_by(mass, speed).1 / (speed * mass / (mass + 80.0));
        verdict.check(
            format!("{mass} kg at {speed}: share of the common speed"),
            share,
            0.9..=1.05,
        );
    }
    verdict.end();
}

#[test]
fn a_character_with_its_back_to_a_wall_stops_a_boulder() {
    let (mut rig, (hero, boulder)) = Rig::start(|g| {
        floor(g);
        slab(g, [0.05, 2.0, 9.0], [1.05, 2.0, 0.0]);
        let boulder = cube().at(-2.0, 0.5, 0.0).mass(2_000.0);
        let boulder = g.make(
            boulder,
            attrs![friction := 0.0, velocity := Vector3::x() * 5.0],
        );
        (adult(g, 0.0, 0.91), boulder)
    });
    rig.run(90);
    assert_near(rig.get(hero.position()).x, 0.59, 0.02);
    assert!(rig.get(boulder.position()).x < -0.28);
}

#[test]
fn a_light_ram_with_a_strong_motor_shoves_a_character() {
    let (mut rig, hero) = Rig::start(|g| {
        let floor = floor(g);
        let ram = g.make(cube().at(-1.0, 1.0, 0.0), attrs![]);
        let slider = Joint::slider(floor, ram).axis(Vector3::x());
        g.make(
            slider,
            attrs![motor := Motor::velocity(10_000.0), target := 1.0],
        );
        adult(g, 0.0, 0.91)
    });
    rig.run(180);
    assert!(
        rig.get(hero.position()).x > 2.0,
        "{}",
        rig.get(hero.position())
    );
}

#[test]
fn a_scale_sinks_by_a_characters_weight_and_rises_when_it_leaves() {
    for pan_mass in [2.0, 20.0, 200.0] {
        let (mut rig, (hero, spring)) = Rig::start(|g| {
            let post = slab(g, [0.1; 3], [0.0, -9.0, 0.0]);
            let pan = Body::dynamic(Shape::cuboid(1.0, 0.1, 1.0)).mass(pan_mass);
            let pan = g.make(pan, attrs![gravity_scale := 0.0]);
            let slider = Joint::slider(post, pan).axis(Vector3::y());
            (
                adult(g, 0.3, 1.01),
                g.make(slider, attrs![motor := Motor::spring(4_000.0, 1_000.0)]),
            )
        });
        rig.run(400);
        assert_near(rig.get(spring.travel()), -0.2, 0.02);
        assert!(rig.get(hero.grounded()));
        rig.set(hero.position(), Point3::new(9.0, 0.0, 0.0));
        rig.run(300);
        assert_near(rig.get(spring.travel()), 0.0, 0.02);
    }
}

#[test]
fn a_character_rests_on_a_light_crate_which_falls_asleep() {
    let (mut rig, (hero, crate_)) = Rig::start(|g| {
        floor(g);
        (
            adult(g, 0.3, 2.5),
            g.make(cube().at(0.0, 0.5, 0.0), attrs![]),
        )
    });
    rig.until(60, hero.grounded());
    rig.until(300, crate_.asleep());
    assert!((rig.get(hero.position()) - Point3::new(0.3, 1.91, 0.0)).norm() < 0.03);
    assert_eq!(rig.trace(60, crate_.asleep()), [true; 60]);
}

#[test]
fn a_plate_feels_a_characters_weight() {
    let (mut rig, force) = Rig::start(|g| {
        adult(g, 0.0, 0.91);
        g.contact_force(floor(g))
    });
    rig.run(5);
    assert_near(rig.get(force), 800.0, 1.0);
}

#[test]
fn a_character_pushes_a_lighter_one_and_not_a_heavier() {
    for (mass, moves) in [(20.0, true), (200.0, false)] {
        let (mut rig, (hero, other)) = Rig::start(|g| {
            floor(g);
            let other = Character::new(Shape::cuboid(0.4, 0.9, 1.0)).at(1.0, 0.91, 0.0);
            (adult(g, 0.0, 0.91), g.make(other.mass(mass), attrs![]))
        });
        rig.set(hero.walk(), Vector3::x() * 3.0);
        rig.run(120);
        let x = rig.get(other.position()).x;
        assert!(if moves { x > 3.0 } else { x == 1.0 }, "{x} for {mass}");
    }
}
