//! Characters on slopes, in corners and in the ground.

use crate::rig::*;
use crate::scenery::*;
use crate::verdict::*;

/// A character that has walked into a corner between upright walls, and still pushes.
fn cornered(degrees: f32) -> (Rig, CharacterId) {
    let (mut rig, hero) = Rig::start(|g| {
        floor(g);
        for side in [-1.0, 1.0] {
            let turn = Vector3::y() * side * degrees.to_radians() / 2.0;
            let pose = Isometry3::new(Vector3::new(4.0, 0.0, 0.0), turn)
                * Isometry3::translation(0.0, 2.0, side * 0.5);
            g.make(
                Body::fixed(Shape::cuboid(8.0, 2.0, 0.5)).pose(pose),
                attrs![],
            );
        }
        person(g, 0.0, 0.95, 0.0)
    });
    rig.run(30);
    rig.set(hero.walk(), Vector3::new(5.0, 0.0, 0.7));
    rig.run(180);
    (rig, hero)
}

#[test]
fn a_character_keeps_its_heading_across_a_slope() {
    let mut verdict = Verdict::default();
    let veer = |slope: f32, heading: f32, speed: f32| {
        let (mut rig, hero) = Rig::start(|g| {
            incline(g, slope);
            person(g, 0.0, 1.3, 0.0)
        });
        rig.run(60);
        let (start, (z, x)) = (rig.get(hero.position()), heading.to_radians().sin_cos());
        rig.set(hero.walk(), Vector3::new(x, 0.0, z) * speed);
        rig.run(120);
        let moved = rig.get(hero.position()) - start;
        (
            moved.z.atan2(moved.x).to_degrees() - heading,
            moved.xz().norm() / speed / 2.0,
        )
    };
    verdict.control("degrees on the level", veer(0.0, 45.0, 4.0).0, -0.5..=0.5);
    for slope in [15.0, 30.0, 40.0] {
        for (heading, speed) in [
            (45.0, 1.0),
            (45.0, 4.0),
            (45.0, 10.0),
            (135.0, 4.0),
            (0.0, 4.0),
        ] {
            let (degrees, share) = veer(slope, heading, speed);
            let what = format!("slope {slope}, heading {heading}, speed {speed} (x{share:.2})");
            verdict.check(what, degrees, -2.0..=2.0);
        }
    }
    verdict.end();
}

#[test]
fn a_character_jumps_out_of_a_groove() {
    let mut verdict = Verdict::default();
    let jump = |degrees: f32| {
        let (mut rig, hero) = Rig::start(|g| {
            incline(g, degrees);
            incline(g, -degrees);
            person(g, 0.1, 3.0, 0.0)
        });
        rig.run(180);
        let rest = rig.get(hero.position()).y;
        let rise = (0..120).map(|_| {
            rig.set(hero.jump(), 5.0);
            rig.run(1);
            rig.get(hero.position()).y - rest
        });
        most(rise.collect::<Vec<_>>())
    };
    verdict.control("jump out of a 40 degree groove", jump(40.0), 1.1..=1.4);
    for degrees in [50.0, 60.0] {
        verdict.check(
            format!("jump out of a {degrees} degree groove"),
            jump(degrees),
            1.1..=1.4,
        );
    }
    verdict.end();
}

#[test]
fn a_character_slides_off_a_steep_slope_whatever_the_input() {
    let mut verdict = Verdict::default();
    let fall = |degrees: f32, push: f32| {
        let (mut rig, hero) = Rig::start(|g| {
            incline(g, degrees);
            let (sin, cos) = degrees.to_radians().sin_cos();
            person(g, -0.42 * sin, 0.5 + 0.42 * cos, 0.0)
        });
        let start = rig.get(hero.position()).y;
        rig.set(hero.walk(), Vector3::x() * push);
        rig.run(120);
        start - rig.get(hero.position()).y
    };
    verdict.control(
        "drop in 2 s on 60 degrees, no input",
        fall(60.0, 0.0),
        5.0..=21.0,
    );
    for degrees in [50.0, 60.0, 75.0, 85.0] {
        for push in [2.0, 4.0] {
            let what = format!("drop in 2 s on {degrees} degrees, pushing at {push}");
            verdict.check(what, fall(degrees, push), 2.0..=21.0);
        }
    }
    verdict.end();
}

#[test]
fn a_character_gets_free_of_the_ground_that_it_was_made_in() {
    let mut verdict = Verdict::default();
    for (name, ground) in grounds() {
        for y in [0.45, 0.1, 0.0] {
            let (mut rig, hero) = Rig::start(|g| {
                g.make(ground.clone(), attrs![]);
                person(g, 0.3, y, 0.2)
            });
            rig.run(120);
            let off = (rig.get(hero.position()) - Point3::new(0.3, 0.91, 0.2)).norm();
            let what = format!("made at y = {y} in a {name}, after 2 s it is off by");
            match name == "block" || y > 0.4 {
                true => verdict.control(what, off, 0.0..=0.5),
                false => verdict.check(what, off, 0.0..=0.5),
            }
        }
    }
    verdict.end();
}

#[test]
fn a_character_is_still_in_a_wide_corner() {
    let mut verdict = Verdict::default();
    let shake = |degrees: f32| {
        let (mut rig, hero) = cornered(degrees);
        let path = rig.trace(121, hero.position());
        path.windows(2)
            .map(|it| (it[1] - it[0]).norm())
            .sum::<f32>()
            / 120.0
    };
    verdict.control(
        "mean move in a tick at 90 degrees",
        shake(90.0),
        0.0..=0.002,
    );
    for degrees in [100.0, 120.0, 135.0] {
        verdict.check(
            format!("mean move in a tick at {degrees} degrees"),
            shake(degrees),
            0.0..=0.002,
        );
    }
    verdict.end();
}

#[test]
fn a_character_falls_and_jumps_freely_against_a_wall() {
    let mut verdict = Verdict::default();
    for (wall_speed, push) in [
        (0.0, 0.0),
        (0.0, 4.0),
        (0.0, 10.0),
        (-2.0, 0.0),
        (-2.0, 4.0),
        (-6.0, 4.0),
    ] {
        let (mut rig, hero) = Rig::start(|g| {
            let wall = Body::kinematic(Shape::cuboid(0.5, 20.0, 5.0)).at(0.92, 0.0, 0.0);
            g.make(wall, attrs![velocity := Vector3::x() * wall_speed]);
            person(g, 0.0, 10.0, 0.0)
        });
        rig.set(hero.walk(), Vector3::x() * push);
        rig.run(90);
        let what = format!("drop in 1.5 s, wall at {wall_speed}, pushing at {push}");
        verdict.check(what, 10.0 - rig.get(hero.position()).y, 10.5..=12.0);
    }
    for push in [0.0, 4.0, 10.0] {
        let (mut rig, hero) = Rig::start(|g| {
            floor(g);
            slab(g, [0.5, 5.0, 20.0], [0.92, 5.0, 0.0]);
            person(g, 0.0, 0.95, 0.0)
        });
        rig.run(30);
        rig.set(hero.walk(), Vector3::new(push, 0.0, 1.0));
        rig.run(10);
        rig.set(hero.jump(), 5.0);
        let path = rig.trace(300, (hero.position(), hero.grounded()));
        verdict.check(
            format!("jump against a wall at {push}"),
            most(path.iter().map(|it| it.0.y)) - 0.91,
            1.15..=1.35,
        );
        verdict.check(
            "ticks in the air",
            path.iter().filter(|it| !it.1).count() as f32,
            55.0..=65.0,
        );
    }
    verdict.end();
}
