//! Every kind of shape collides as it is described.

use std::f32::consts::PI;

use crate::rig::*;

fn corners(half: f32) -> impl Iterator<Item = [f32; 3]> {
    (0..8).map(move |i| [1, 2, 4].map(|bit| if i & bit == 0 { -half } else { half }))
}

fn surfaces() -> [Shape; 2] {
    let square = [
        [-9.0, 0.0, -9.0],
        [9.0, 0.0, -9.0],
        [-9.0, 0.0, 9.0],
        [9.0, 0.0, 9.0],
    ];
    // The triangles face down, and one has no area.
    [
        Shape::height_field(9.0, 9.0, 4, [0.0; 12]),
        Shape::triangle_mesh(square, [[0, 1, 2], [1, 3, 2], [0, 0, 1]]),
    ]
}

#[test]
fn every_solid_has_its_volume_and_rests_at_its_height_on_every_ground() {
    let foot = |x| {
        (
            Isometry3::translation(x, -1.0, 0.0),
            Shape::cuboid(0.5, 0.5, 0.5),
        )
    };
    let solids = [
        (Shape::cuboid(1.0, 0.5, 2.0), 8.0, 0.5),
        (Shape::ball(1.0), PI * 4.0 / 3.0, 1.0),
        (Shape::capsule(1.0, 0.0), PI * 4.0 / 3.0, 1.0),
        (Shape::cylinder(1.0, 0.5), PI, 0.5),
        (Shape::cone(1.0, 0.75), PI / 2.0, 0.75),
        (
            Shape::convex(corners(0.5).chain(corners(0.2))).scaled(2.0),
            8.0,
            1.0,
        ),
        (
            Shape::compound([
                foot(-2.0),
                (Isometry3::identity(), Shape::compound([foot(2.0)])),
            ]),
            2.0,
            1.5,
        ),
    ];
    for ground in surfaces()
        .into_iter()
        .chain([Shape::cuboid(9.0, 0.001, 9.0)])
    {
        for (shape, volume, height) in solids.clone() {
            let (mut rig, (ground, body)) = Rig::start(|g| {
                (
                    g.make(Body::fixed(ground.clone()), attrs![]),
                    g.make(Body::dynamic(shape.clone()).at(0.3, 2.0, 0.1), attrs![]),
                )
            });
            rig.run(180);
            assert_near(rig.get(body.mass()), volume, 1e-3);
            assert_near(rig.get(body.position()).y, height, 0.02);
            assert!(rig.get(body.touches(ground)), "{shape:?}");
        }
    }
}

#[test]
fn a_height_field_runs_along_x_and_then_z() {
    let field = Shape::height_field(4.0, 1.0, 3, [1.0, 2.0, 3.0, 4.0, 5.0, 6.0]);
    let (vertices, triangles) = field.triangles().unwrap();
    assert!(vertices.contains(&Point3::new(4.0, 3.0, -1.0)) && triangles.len() == 4);
    Rig::start(|g| {
        g.make(Body::fixed(field), attrs![]);
        for (x, z, height) in [(-2.0, -0.5, 2.25), (3.0, 0.5, 5.0)] {
            let down = Ray::new(Point3::new(x, 10.0, z), -Vector3::y());
            assert_near(
                g.execute(|world| cast_ray(world, down, &CastFilter::solid()))
                    .unwrap()
                    .point
                    .y,
                height,
                1e-4,
            );
        }
    });
}

#[test]
fn no_ray_slips_between_the_cells_of_a_height_field() {
    for columns in [7, 11, 24] {
        let heights = (0..columns * columns).map(|index| (index % 3) as f32 * 0.1);
        let field = Shape::height_field(3.0, 7.0, columns, heights);
        let (corners, _) = field.triangles().unwrap();
        Rig::start(|g| {
            g.make(Body::fixed(field), attrs![]);
            for corner in corners
                .iter()
                .filter(|it| it.x.abs() < 2.99 && it.z.abs() < 6.99)
            {
                let down = Ray::new(corner + Vector3::y() * 5.0, -Vector3::y());
                let hit = g.execute(|world| cast_ray(world, down, &CastFilter::solid()));
                assert_near(hit.map_or(0.0, |hit| hit.distance), 5.0, 1e-3);
            }
        });
    }
}

#[test]
fn the_triangles_of_a_hull_and_of_terrain_face_outwards() {
    let [field, _] = surfaces();
    for (shape, inside) in [
        (Shape::convex(corners(1.0)), Point3::origin()),
        (field, Point3::new(0.0, -1.0, 0.0)),
    ] {
        let (vertices, triangles) = shape.triangles().unwrap();
        assert_eq!(triangles.len(), 12);
        for [a, b, c] in triangles
            .iter()
            .map(|triangle| triangle.map(|i| vertices[i as usize]))
        {
            assert!(
                (b - a).cross(&(c - a)).dot(&(a - inside)) > 0.0,
                "{shape:?}"
            );
        }
    }
}

#[test]
fn a_sensor_notices_a_surface() {
    for surface in surfaces() {
        Rig::start(|g| {
            let ground = g.make(Body::fixed(surface), attrs![]);
            let [low, high] = [0.9, 1.1]
                .map(|y| g.make(Body::sensor(Shape::ball(1.0)).at(1.0, y, 2.0), attrs![]));
            assert_eq!(
                g.snapshot((
                    ground.touches(low),
                    low.touches(ground),
                    high.touches(ground)
                )),
                (true, true, false)
            );
            assert_near(g.snapshot(low.contacts())[0].normal.y, 1.0, 0.1);
        });
    }
}

#[test]
fn a_box_slides_over_the_seams_of_a_surface() {
    for surface in surfaces() {
        let (mut rig, cube) = Rig::start(|g| {
            g.make(Body::fixed(surface), attrs![]);
            g.make(
                cube().at(-7.0, 0.5, 0.5),
                attrs![friction := 0.0, velocity := Vector3::x() * 7.0],
            )
        });
        rig.run(120);
        assert_near(rig.get(cube.position()).x, 7.0, 0.1);
    }
}

#[test]
fn random_clouds_of_points_give_a_body_or_a_refusal() {
    let mut rng = Rng::new(5);
    let mut made = 0;
    for _ in 0..500 {
        // A coarse grid makes many points coincide, or lie in a line or a plane.
        let scale = [(); 3].map(|()| [1e-6, 0.01, 1.0, 1e3][rng.range(0..4)]);
        let points: Vec<_> = (0..rng.range(0..30))
            .map(|_| scale.map(|scale| rng.range(0..3) as f32 * scale))
            .collect();
        let mut network = Network::new();
        if let Ok(body) =
            network.step_with(|g| g.make(Body::dynamic(Shape::convex(points.clone())), attrs![]))
        {
            tidewheel_physics::step(network.world_mut());
            assert!(
                network.sample(body.velocity()).unwrap().y < -0.1,
                "{points:?}"
            );
            made += 1;
        }
    }
    assert!((50..450).contains(&made), "{made}");
}
