//! Bodies on ground that is made of pieces.

use crate::rig::*;
use crate::scenery::*;
use crate::verdict::*;

/// Rolls a ball and slides a frictionless box over a flat floor. Neither should hop or slow down.
fn cross(verdict: &mut Verdict, ground: &str, build: impl Fn(&SignalGen<'_>)) {
    let bodies = [
        ("ball", Shape::ball(0.25), 0.5),
        ("box", Shape::cuboid(0.25, 0.25, 0.25), 0.0),
    ];
    for (name, shape, friction) in bodies {
        for speed in [2.0, 10.0] {
            let (mut rig, body) = Rig::start(|g| {
                build(g);
                g.make(
                    Body::dynamic(shape.clone()).at(0.1, 0.25, 0.1),
                    attrs![friction := friction],
                )
            });
            rig.run(20);
            let velocity = Vector3::new(1.0, 0.0, 0.1) * speed;
            rig.set(body.velocity(), velocity);
            if name == "ball" {
                rig.set(
                    body.angular_velocity(),
                    Vector3::y().cross(&velocity) / 0.25,
                );
            }
            let path = rig.trace(140, (body.position(), body.velocity()));
            let what = format!("{ground}, {name} at {speed} m/s");
            verdict.check(
                format!("{what}: hop"),
                most(path.iter().map(|it| it.0.y)) - 0.25,
                -0.02..=0.02,
            );
            verdict.check(
                format!("{what}: speed kept"),
                path[139].1.x / speed,
                0.95..=1.02,
            );
        }
    }
}

#[test]
fn bodies_glide_over_the_edges_within_a_mesh() {
    let mut verdict = Verdict::default();
    for (name, ground) in grounds() {
        cross(&mut verdict, name, |g| _ = g.make(ground.clone(), attrs![]));
    }
    verdict.end();
}

#[test]
fn bodies_glide_over_the_seams_between_tiles() {
    let mut verdict = Verdict::default();
    let places = || (-2..28).flat_map(|x| (-1..4).map(move |z| [x as f32, -0.5, z as f32]));
    cross(&mut verdict, "CONTROL one block", |g| _ = floor(g));
    cross(&mut verdict, "tiles", |g| {
        places().for_each(|at| _ = slab(g, [0.5; 3], at))
    });
    cross(&mut verdict, "compound", |g| {
        let parts = places().map(|at| (Isometry3::from(at), Shape::cuboid(0.5, 0.5, 0.5)));
        g.make(Body::fixed(Shape::compound(parts)), attrs![]);
    });
    verdict.end();
}
