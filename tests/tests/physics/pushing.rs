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
