//! Characters on slopes, in corners and in the ground.

use std::f32::consts::PI;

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
        let start = rig.get(hero.position());
        let (z, x) = heading.to_radians().sin_cos();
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

#[test]
fn a_character_holds_steady_on_a_floor_kilometres_wide() {
    const HALF: f32 = 4_000.0;
    let square = [[-1.0, -1.0], [1.0, -1.0], [-1.0, 1.0], [1.0, 1.0]];
    let corners = |y: f32| square.map(|[x, z]| [x * HALF, y, z * HALF]);
    let slab = |shape| Body::fixed(shape).at(0.0, -20.0, 0.0);
    let floors = [
        slab(Shape::cuboid(HALF, 20.0, HALF)),
        slab(Shape::cuboid(HALF, 20.0, HALF)).turned(Vector3::y() * 0.3),
        slab(Shape::cylinder(HALF, 20.0)),
        slab(Shape::convex([corners(-20.0), corners(20.0)].concat())),
        Body::fixed(Shape::triangle_mesh(corners(0.0), [[0, 2, 1], [1, 2, 3]])),
        Body::fixed(Shape::height_field(HALF, HALF, 3, [0.0; 9])),
    ];
    let mut verdict = Verdict::default();
    for (number, floor) in floors.iter().enumerate() {
        for figure in [Shape::capsule(0.4, 0.5), Shape::cuboid(0.3, 0.9, 0.3)] {
            for x in [0.0, 2_000.0] {
                let (mut rig, hero) = Rig::start(|g| {
                    g.make(floor.clone(), attrs![]);
                    g.make(
                        Character::new(figure.clone()).at(x, 1.2, -x / 2.0),
                        attrs![],
                    )
                });
                rig.run(30);
                let rest = rig.trace(30, hero.position());
                rig.set(hero.walk(), Vector3::new(3.0, 0.0, 4.0));
                let path = rig.trace(240, (hero.position(), hero.grounded()));
                let what = |name| format!("floor {number}, {figure:?} at {x}: {name}");
                let wobble = most(path.iter().map(|it| (it.0.y - 0.91).abs()));
                let flights = path.iter().filter(|it| !it.1).count();
                verdict.check(what("creep"), (rest[29] - rest[0]).norm(), 0.0..=0.0);
                verdict.check(what("wobble"), wobble, 0.0..=0.003);
                verdict.check(what("ticks in the air"), flights as f32, 0.0..=0.0);
                verdict.check(what("walked"), (path[239].0 - rest[0]).norm(), 19.9..=20.1);
            }
        }
    }
    verdict.end();
}

#[test]
fn a_character_loses_its_momentum_to_a_wall() {
    let (mut rig, hero) = Rig::start(|g| {
        floor(g);
        slab(g, [0.5, 1.0, 9.0], [2.0, 1.0, 0.0]);
        person(g, 0.0, 0.91, 0.0)
    });
    // It meets the wall low down, and then rises above it.
    rig.set(hero.launch(), Vector3::new(20.0, 9.0, 2.0));
    rig.run(150);
    let at = rig.get(hero.position());
    assert!((1.0..1.1).contains(&at.x), "{at}");
    assert_near(at.z, 3.6, 0.1);
}

#[test]
fn a_character_takes_stairs_at_its_pace_and_on_its_feet() {
    let mut verdict = Verdict::default();
    for figure in [
        Shape::capsule(0.4, 0.5),
        Shape::cuboid(0.3, 0.9, 0.3),
        Shape::cylinder(0.3, 0.9),
    ] {
        for (riser, tread) in [(0.17, 0.28), (0.25, 0.25), (0.3, 0.6)] {
            for speed in [0.5, 3.0, 8.0] {
                let (mut rig, hero) = Rig::start(|g| {
                    floor(g);
                    for step in (0..30).map(|it| it as f32) {
                        slab(
                            g,
                            [20.0, riser / 2.0, 9.0],
                            [21.0 + step * tread, (step + 0.5) * riser, 0.0],
                        );
                    }
                    g.make(Character::new(figure.clone()).at(0.0, 0.91, 0.0), attrs![])
                });
                rig.run(5);
                let ticks = (300.0 / speed) as usize;
                for (way, goal) in [(1.0, 5.0), (-1.0, 0.0)] {
                    rig.set(hero.walk(), Vector3::new(way, 0.0, 0.2) * speed);
                    let grounded = rig.trace(ticks, hero.grounded());
                    rig.set(hero.walk(), Vector3::zeros());
                    let rest = rig.trace(20, hero.position());
                    let what = |name| {
                        format!("{figure:?}, {riser} by {tread}, at {}: {name}", way * speed)
                    };
                    let flights = grounded.iter().filter(|it| !**it).count();
                    verdict.check(what("ticks in the air"), flights as f32, 0.0..=0.0);
                    verdict.check(what("off by"), rest[0].x - goal, -0.25..=0.25);
                    verdict.check(what("creep"), (rest[19] - rest[0]).norm(), 0.0..=0.0);
                }
            }
        }
    }
    verdict.end();
}

#[test]
fn a_character_stands_walks_and_jumps_between_steep_planes() {
    let steep = |g: &SignalGen<'_>, yaw: f32| {
        let pose = Isometry3::rotation(Vector3::y() * yaw)
            * Isometry3::rotation(Vector3::z() * 1.25)
            * Isometry3::translation(0.0, -1.0, 0.0);
        g.make(
            Body::fixed(Shape::cuboid(30.0, 1.0, 30.0)).pose(pose),
            attrs![],
        );
    };
    for (yaws, walked) in [(&[0.0, PI][..], 3.0), (&[0.0, 2.1, 4.2], 0.0)] {
        let (mut rig, hero) = Rig::start(|g| {
            yaws.iter().for_each(|&yaw| steep(g, yaw));
            person(g, 0.2, 4.0, 0.1)
        });
        rig.until(120, hero.grounded());
        let rest = rig.get(hero.position());
        rig.set(hero.walk(), Vector3::new(1.0, 0.0, 3.0));
        assert_eq!(rig.trace(60, hero.grounded()), [true; 60]);
        let moved = rig.get(hero.position()) - rest;
        assert!((moved - Vector3::z() * walked).norm() < 0.02, "{moved}");
        rig.set(hero.walk(), Vector3::zeros());
        rig.set(hero.jump(), 5.0);
        let top = most(rig.trace(60, hero.position()).iter().map(|at| at.y));
        assert_near(top - rest.y, 1.25, 0.02);
    }
}

#[test]
fn a_character_does_not_hang_from_a_ledge() {
    for (beyond, stays) in [(0.2, true), (0.35, false)] {
        let (mut rig, hero) = Rig::start(|g| {
            slab(g, [2.0, 2.0, 2.0], [-2.0, -2.0, 0.0]);
            person(g, 0.0, 0.91, 0.0)
        });
        rig.run(2);
        rig.set(hero.walk(), Vector3::x() * beyond);
        rig.run(60);
        rig.set(hero.walk(), Vector3::zeros());
        rig.run(60);
        assert_eq!(
            rig.get(hero.position()).y > 0.5,
            stays,
            "{beyond} beyond it"
        );
    }
}

#[test]
fn a_character_of_any_shape_comes_out_on_top_from_any_depth() {
    let mut verdict = Verdict::default();
    for (name, ground) in grounds() {
        for figure in [
            Shape::capsule(0.4, 0.5),
            Shape::cuboid(0.3, 0.9, 0.3),
            Shape::cylinder(0.3, 0.9),
        ] {
            for y in [0.8, 0.5, 0.2, 0.0, -0.3] {
                let (mut rig, hero) = Rig::start(|g| {
                    g.make(ground.clone(), attrs![]);
                    g.make(Character::new(figure.clone()).at(0.3, y, 0.2), attrs![])
                });
                rig.run(30);
                let off = (rig.get(hero.position()) - Point3::new(0.3, 0.91, 0.2)).norm();
                verdict.check(format!("{figure:?} at {y} in a {name}"), off, 0.0..=0.05);
            }
        }
    }
    verdict.end();

    let (mut rig, hero) = Rig::start(|g| {
        slab(g, [500.0, 100.0, 500.0], [0.0, -100.0, 0.0]);
        person(g, 0.0, -30.0, 0.0)
    });
    rig.until(60, hero.grounded());
    assert_near(rig.get(hero.position()).y, 0.91, 0.005);
}

#[test]
fn a_character_that_grows_under_a_low_roof_stays_under_it() {
    for half_height in [0.3, 0.5] {
        let (mut rig, hero) = Rig::start(|g| {
            floor(g);
            slab(g, [3.0, 0.05, 3.0], [0.0, 1.15, 0.0]);
            let crouched = Character::new(Shape::ball(0.4));
            g.make(crouched.at(0.0, 0.41, 0.0), attrs![])
        });
        rig.run(5);
        rig.set(hero.body().shape(), Shape::capsule(0.4, half_height));
        for at in rig.trace(60, hero.position()) {
            assert!((0.2..1.0).contains(&at.y), "{at} at {half_height}");
        }
    }
}

#[test]
fn characters_that_are_made_in_one_place_step_apart() {
    let (mut rig, crowd) = Rig::start(|g| {
        floor(g);
        [(); 2].map(|()| person(g, 0.0, 0.91, 0.0))
    });
    rig.run(60);
    let [a, b] = crowd.map(|it| rig.get(it.position()));
    assert_near((a - b).xz().norm(), 0.81, 0.02);
    assert_near(a.y.max(b.y), 0.91, 0.005);
}

#[test]
fn a_character_falls_up_when_its_gravity_does() {
    let (mut rig, hero) = Rig::start(|g| {
        floor(g);
        person(g, 0.0, 0.91, 0.0)
    });
    rig.run(30);
    rig.set(hero.body().gravity_scale(), -1.0);
    rig.run(60);
    assert_near(rig.get(hero.position()).y, 5.91, 0.1);
}
