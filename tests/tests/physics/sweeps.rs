//! Fast things, which must not be missed between two looks.

use crate::rig::*;
use crate::scenery::*;
use crate::verdict::*;

#[test]
fn a_sensor_sees_a_fast_kinematic_body() {
    let mut verdict = Verdict::default();
    for kind in ["CONTROL dynamic", "kinematic", "kinematic with ccd"] {
        for speed in [30.0, 60.0, 100.0] {
            let seen = (0..10).filter(|&i| {
                let (mut rig, count) = Rig::start(|g| {
                    let gate = g.make(Body::sensor(Shape::cuboid(0.02, 2.0, 2.0)), attrs![]);
                    let make = if kind.starts_with("kinematic") { Body::kinematic } else { Body::dynamic };
                    let shot = g.make(
                        make(Shape::ball(0.05)).at(-2.0 - 0.173 * i as f32, 0.0, 0.0),
                        attrs![gravity_scale := 0.0, velocity := Vector3::x() * speed, ccd := kind.ends_with("ccd")],
                    );
                    g.count(g.edge(shot.touches(gate)))
                });
                rig.run(60);
                rig.get(count) == 1
            });
            verdict.check(
                format!("{kind} at {speed}: seen once, of 10"),
                seen.count() as f32,
                10.0..=10.0,
            );
        }
    }
    verdict.end();
}

#[test]
fn fast_cylinders_stop_at_the_ground() {
    let mut verdict = Verdict::default();
    let rod = || Shape::cylinder(0.05, 0.05);
    let shapes = [
        ("CONTROL ball", Shape::ball(0.05)),
        ("cylinder", rod()),
        (
            "compound",
            Shape::compound([(Isometry3::identity(), rod())]),
        ),
    ];
    for (floor, ground) in grounds() {
        for (name, shape) in &shapes {
            let (mut rig, bodies) = Rig::start(|g| {
                g.make(ground.clone(), attrs![]);
                let drop = |i: f32| {
                    let body =
                        Body::dynamic(shape.clone()).at(i * 2.1 - 20.0, 3.0 + i * 0.037, 1.3);
                    g.make(
                        body,
                        attrs![velocity := Vector3::new(0.0, -100.0, 0.0), ccd := true],
                    )
                };
                Vec::from_iter((0..20).map(|i| drop(i as f32)))
            });
            rig.run(10);
            let lost = bodies
                .iter()
                .filter(|it| rig.get(it.position()).y < -0.2)
                .count();
            verdict.check(
                format!("{name} on a {floor}: lost, of 20"),
                lost as f32,
                0.0..=0.0,
            );
        }
    }
    verdict.end();
}
