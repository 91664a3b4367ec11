//! Characters on kerbs and stairs, at any pace.

use std::time::Duration;

use crate::rig::*;
use crate::scenery::*;
use crate::verdict::*;

#[test]
fn a_character_climbs_a_kerb_however_slowly_it_comes_at_it() {
    let mut verdict = Verdict::default();
    let figures = [
        ("capsule", Shape::capsule(0.4, 0.5)),
        ("box", Shape::cuboid(0.4, 0.9, 0.4)),
        ("cylinder", Shape::cylinder(0.4, 0.9)),
    ];
    for (name, shape) in figures {
        for (speed, degrees) in [(0.05, 0.0_f32), (0.2, 0.0), (1.0, 80.0), (4.0, 85.0)] {
            let (mut rig, hero) = Rig::start(|g| {
                floor(g);
                slab(g, [5.0, 0.1, 100.0], [5.45, 0.1, 0.0]);
                g.make(Character::new(shape.clone()).at(0.0, 0.91, 0.0), attrs![])
            });
            rig.run(5);
            let (z, x) = degrees.to_radians().sin_cos();
            rig.set(hero.walk(), Vector3::new(x, 0.0, z) * speed);
            rig.run((60.0 / (speed * x)) as usize);
            let what = format!("rise of a {name} at {speed}, {degrees} degrees off square");
            verdict.check(what, rig.get(hero.position()).y - 0.91, 0.18..=0.22);
        }
    }
    verdict.end();
}

#[test]
fn a_character_runs_up_several_stairs_in_a_tick() {
    let mut verdict = Verdict::default();
    for (speed, rate, tread) in [(8.0, 30, 0.25), (10.0, 30, 0.3), (20.0, 60, 0.3)] {
        let (mut rig, hero) = Rig::start(|g| {
            floor(g);
            for stair in 0..60 {
                let [x, y] = [1.0 + stair as f32 * tread, stair as f32 * 0.2 - 0.8];
                slab(g, [tread / 2.0, 1.0, 3.0], [x, y, 0.0]);
            }
            person(g, 0.0, 0.91, 0.0)
        });
        rig.0.set_dt(Duration::from_secs(1) / rate);
        rig.run(5);
        rig.set(hero.walk(), Vector3::x() * speed);
        rig.run((12.0 / speed * rate as f32).round() as usize);
        let what = format!("distance at {speed}, with {rate} ticks a second");
        verdict.check(what, rig.get(hero.position()).x, 11.5..=12.1);
    }
    verdict.end();
}
