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
