//! What substeps are for.

use crate::rig::*;
use crate::scenery::*;
use crate::verdict::*;

#[test]
fn a_chain_keeps_its_length_under_a_weight() {
    let mut verdict = Verdict::default();
    for weight in [1.0, 20.0, 100.0] {
        let (mut rig, end) = Rig::start(|g| {
            let mut last = slab(g, [0.05; 3], [0.0; 3]);
            for i in 0..20 {
                let x = 0.25 * i as f32;
                let link = Body::dynamic(Shape::cuboid(0.12, 0.04, 0.04))
                    .at(x + 0.125, 0.0, 0.0)
                    .mass(1.0);
                let link = g.make(link, attrs![]);
                g.make(Joint::point(last, link).at(x, 0.0, 0.0), attrs![]);
                last = link;
            }
            let ball = g.make(
                Body::dynamic(Shape::ball(0.3))
                    .at(5.3, 0.0, 0.0)
                    .mass(weight),
                attrs![],
            );
            g.make(Joint::point(last, ball).at(5.0, 0.0, 0.0), attrs![]);
            ball
        });
        let longest = most(
            rig.trace(600, end.position())
                .iter()
                .map(|at| at.coords.norm()),
        );
        verdict.check(
            format!("20 links of 1 kg with {weight} kg: stretch"),
            longest / 5.3,
            0.99..=1.05,
        );
    }
    verdict.end();
}

#[test]
fn an_elastic_ball_keeps_its_height() {
    let mut verdict = Verdict::default();
    let kept = |height: f32, seconds: f32| {
        let (mut rig, ball) = Rig::start(|g| {
            floor(g);
            g.set(Simulation, attrs![substep := seconds]);
            let ball = Body::dynamic(Shape::ball(0.25)).at(0.0, height + 0.25, 0.0);
            g.make(ball, attrs![restitution := 1.0])
        });
        rig.run(1800);
        most(rig.trace(240, ball.position()).iter().map(|at| at.y - 0.25)) / height
    };
    verdict.control(
        "share of 2 m after 30 s, with short substeps",
        kept(2.0, 0.001),
        0.9..=1.1,
    );
    for height in [0.5, 2.0, 10.0] {
        verdict.check(
            format!("share of {height} m after 30 s"),
            kept(height, 0.005),
            0.9..=1.1,
        );
    }
    verdict.end();
}
