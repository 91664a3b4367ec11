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

/// Floors of many pieces, whose tops are at y = 0 from x = -2 to 58.
fn pavements() -> Vec<(&'static str, Vec<Body>)> {
    let grid = |size: f32| {
        let row = move |x| (-1..=1).map(move |z| [x as f32 * size - 2.0, -0.5, z as f32 * size]);
        (0..=(60.0 / size) as i32).flat_map(row)
    };
    let tile = Shape::cuboid(0.5, 0.5, 0.5);
    let lay = |shape: &Shape, size| {
        grid(size)
            .map(|at| Body::fixed(shape.clone()).placed(at.into()))
            .collect()
    };
    let compound = Shape::compound(grid(1.0).map(|at| (Isometry3::from(at), tile.clone())));
    let corners = (0..8).map(|i| [1, 2, 4].map(|bit| if i & bit == 0 { -0.5 } else { 0.5 }));
    let hull = Shape::convex(corners);
    let (vertices, triangles) = hull.triangles().unwrap();
    vec![
        ("tiles", lay(&tile, 1.0)),
        (
            "one mesh",
            vec![Body::fixed(flat_mesh()).at(28.0, 0.0, 0.0)],
        ),
        (
            "one field",
            vec![Body::fixed(flat_field()).at(28.0, 0.0, 0.0)],
        ),
        ("tiles that overlap", lay(&tile, 0.8)),
        ("hulls", lay(&hull, 1.0)),
        (
            "meshes",
            lay(&Shape::triangle_mesh(vertices, triangles), 1.0),
        ),
        (
            "height fields",
            lay(&Shape::height_field(1.0, 1.0, 2, [0.5; 4]), 2.0),
        ),
        ("compound", vec![Body::fixed(compound.clone())]),
        ("kinematic compound", vec![Body::kinematic(compound)]),
    ]
}

#[test]
fn any_solid_glides_over_any_pavement_at_any_speed() {
    let runner = |z| {
        (
            Isometry3::translation(0.0, 0.0, z),
            Shape::cuboid(0.4, 0.25, 0.05),
        )
    };
    let solids = [
        Shape::ball(0.25),
        Shape::cuboid(0.25, 0.25, 0.25),
        Shape::cylinder(0.4, 0.25),
        Shape::compound([runner(-0.3), runner(0.3)]),
    ];
    let mut verdict = Verdict::default();
    for (name, pavement) in pavements() {
        for solid in &solids {
            for speed in [0.7, 6.0, 45.0] {
                let (mut rig, body) = Rig::start(|g| {
                    for piece in &pavement {
                        g.make(piece.clone(), attrs![]);
                    }
                    let body = Body::dynamic(solid.clone()).at(0.1, 0.25, 0.3);
                    g.make(body, attrs![friction := 0.0])
                });
                rig.run(10);
                rig.set(body.velocity(), Vector3::x() * speed);
                let path = rig.trace(70, body.position());
                let what = |it| format!("{solid:?} on {name} at {speed}: {it}");
                let share = (path[69].x - 0.1) / (speed * 70.0 / 60.0);
                let hop = most(path.iter().map(|at| (at.y - 0.25).abs()));
                verdict.check(what("hop"), hop, 0.0..=0.02);
                verdict.check(what("share of the way"), share, 0.97..=1.01);
            }
        }
    }
    verdict.end();
}

#[test]
fn a_crate_that_fits_its_tile_can_be_pushed_off_it() {
    let (mut rig, crate_) = Rig::start(|g| {
        for piece in pavements().swap_remove(0).1 {
            g.make(piece, attrs![]);
        }
        g.make(cube().at(0.0, 0.5, 0.0), attrs![])
    });
    rig.until(60, crate_.asleep());
    rig.tick_with(|g| g.set(crate_, attrs![force :< constant(Vector3::x() * 7.0)]));
    rig.run(120);
    assert_near(rig.get(crate_.position()).x, 4.0, 0.2);
}

#[test]
fn a_body_glides_along_a_wall_of_bricks_but_is_stopped_by_a_kerb() {
    let (mut rig, crate_) = Rig::start(|g| {
        floor(g);
        for x in 0..12 {
            slab(g, [0.5; 3], [x as f32, 0.5, 1.0]);
        }
        slab(g, [0.5, 0.02, 2.0], [10.0, 0.0, 0.0]);
        g.make(
            cube().at(0.0, 0.5, 0.0),
            attrs![
                friction := 0.0,
                locked_axes := Axes::ROTATION,
                velocity := Vector3::x() * 4.0,
                force :< constant(Vector3::z() * 5.0)
            ],
        )
    });
    rig.run(120);
    assert_near(rig.get(crate_.position()).x, 8.0, 0.05);
    rig.run(60);
    assert_near(rig.get(crate_.position()).x, 9.0, 0.02);
}

#[test]
fn a_ball_bounces_straight_up_from_beside_a_seam() {
    for (name, pavement) in pavements() {
        for x in [0.4, 0.47, 0.499, 0.5, 0.52] {
            let (mut rig, ball) = Rig::start(|g| {
                for piece in &pavement {
                    g.make(piece.clone(), attrs![]);
                }
                g.make(
                    Body::dynamic(Shape::ball(0.25)).at(x, 2.0, 0.1),
                    attrs![restitution := 0.8],
                )
            });
            rig.run(60);
            let velocity = rig.get(ball.velocity());
            assert!(
                velocity.xz().norm() < 0.05 && velocity.y > 0.3,
                "{velocity} at {x} on {name}"
            );
        }
    }
}

#[test]
fn a_barrel_rolls_straight_and_level() {
    let mut verdict = Verdict::default();
    for (name, ground) in grounds() {
        let (mut rig, barrel) = Rig::start(|g| {
            g.make(ground, attrs![]);
            let lying = Vector3::x() * std::f32::consts::FRAC_PI_2;
            let pose = Isometry3::new(Vector3::new(-14.0, 0.3, 0.1), lying);
            g.make(
                Body::dynamic(Shape::cylinder(0.3, 0.5)).pose(pose),
                attrs![
                    velocity := Vector3::x() * 8.0,
                    angular_velocity := Vector3::z() * (-8.0 / 0.3),
                ],
            )
        });
        let path = rig.trace(120, barrel.position());
        let hop = most(path.iter().map(|at| at.y - 0.3));
        verdict.check(format!("hop on a {name}"), hop, -0.01..=0.02);
        verdict.check(format!("veer on a {name}"), path[119].z - 0.1, -0.3..=0.3);
    }
    verdict.end();
}
