//! Rays and shape casts.

use crate::rig::*;

fn along_x() -> Ray {
    Ray::new(Point3::origin(), Vector3::x() * 7.0)
}

#[test]
fn a_ray_sees_each_change_to_a_body_at_once() {
    let (mut rig, cube) = Rig::start(|g| {
        let cube = g.make(cube().at(5.0, 0.0, 0.0), attrs![gravity_scale := 0.0]);
        let hit = g
            .execute(|world| cast_ray(world, along_x(), &CastFilter::solid()))
            .unwrap();
        assert_eq!(
            (hit.body, hit.distance, hit.normal),
            (cube, 4.5, -Vector3::x())
        );
        assert_eq!(hit.point, Point3::new(4.5, 0.0, 0.0));
        cube
    });
    let distance = |rig: &Rig| {
        cast_ray(rig.0.world(), along_x(), &CastFilter::solid()).map(|hit| hit.distance)
    };
    rig.run(60);
    rig.set(cube.position(), Point3::new(50.0, 0.0, 0.0));
    assert_eq!(distance(&rig), Some(49.5));
    rig.set(cube.position(), Point3::new(50.0, 9.0, 0.0));
    assert_eq!(distance(&rig), None);
    rig.set(cube.shape(), Shape::cuboid(10.0, 10.0, 10.0));
    assert_eq!(distance(&rig), Some(40.0));
}

#[test]
fn a_filter_chooses_what_is_hit() {
    Rig::start(|g| {
        let ghost = g.make(Body::sensor(Shape::ball(0.5)).at(2.0, 0.0, 0.0), attrs![]);
        let near = g.make(
            cube().at(4.0, 0.0, 0.0),
            attrs![groups := Groups::new(1, !0)],
        );
        let far = g.make(cube().at(6.0, 0.0, 0.0), attrs![]);
        let solid = CastFilter::solid;
        for (filter, expected) in [
            (solid(), Some(near)),
            (solid().with_sensors(), Some(ghost)),
            (solid().without(near), Some(far)),
            (solid().without(near).without(far), None),
            (solid().groups(Groups::new(!0, 2)), Some(far)),
            (solid().within(3.4), None),
            (solid().within(f32::INFINITY), Some(near)),
            (solid().within(f32::NAN), None),
        ] {
            assert_eq!(
                g.execute(|world| cast_ray(world, along_x(), &filter))
                    .map(|hit| hit.body),
                expected,
                "{filter:?}"
            );
        }
    });
}

#[test]
fn a_ray_signal_follows_a_body_until_it_ends() {
    let (mut rig, distance) = Rig::start(|g| {
        let mover = Body::kinematic(Shape::cuboid(1.0, 1.0, 1.0)).at(2.0, 0.0, 0.0);
        lasting(g, 2, |g| {
            g.make(mover, attrs![velocity := Vector3::x() * 60.0])
        });
        g.cast_ray(constant(along_x()), CastFilter::solid())
            .map(|hit| hit.map(|hit| hit.distance.round()))
    });
    assert_eq!(rig.trace(3, distance), [Some(2.0), Some(3.0), None]);
}

#[test]
fn rays_that_make_no_sense_hit_nothing() {
    assert_eq!(
        cast_ray(&World::default(), along_x(), &CastFilter::solid()),
        None
    );
    Rig::start(|g| {
        g.make(cube(), attrs![]);
        let nan = Vector3::x() * f32::NAN;
        for ray in [
            Ray::new(nan.into(), Vector3::x()),
            Ray::new(Point3::origin(), nan),
            Ray::new(Point3::origin(), Vector3::zeros()),
        ] {
            assert_eq!(
                g.execute(|world| cast_ray(world, ray, &CastFilter::solid())),
                None
            );
        }
        let inside = g
            .execute(|world| cast_ray(world, along_x(), &CastFilter::solid()))
            .unwrap();
        assert_eq!((inside.distance, inside.normal), (0.0, -Vector3::x()));
    });
}

#[test]
fn a_cast_shape_stops_at_what_a_ray_would_miss() {
    Rig::start(|g| {
        let post = g.make(
            Body::fixed(Shape::ball(1.0))
                .at(10.0, 1.2, 0.0)
                .turned(Vector3::z()),
            attrs![],
        );
        assert_eq!(
            g.execute(|world| cast_ray(world, along_x(), &CastFilter::solid())),
            None
        );
        let from = constant(Isometry3::rotation(Vector3::y()));
        let direction = constant(Vector3::x() * 3.0);
        let hit = g.cast_shape(Shape::ball(1.0), from, direction, CastFilter::solid());
        let hit = g.snapshot(hit).unwrap();
        assert_eq!(hit.body, post);
        assert_near(hit.distance, 8.4, 1e-3);
        assert!(
            (hit.point - Point3::new(9.2, 0.6, 0.0)).norm() < 1e-3,
            "{hit:?}"
        );
        assert!(
            (hit.normal - Vector3::new(-0.8, -0.6, 0.0)).norm() < 1e-3,
            "{hit:?}"
        );
    });
    let from = constant(Isometry3::identity());
    let direction = constant(Vector3::x());
    let message =
        refusal(|g| g.cast_shape(Shape::ball(-1.0), from, direction, CastFilter::solid()));
    assert!(
        message.contains("`radius`") && message.contains(file!()),
        "{message}"
    );
}

#[test]
fn a_shape_cast_along_a_height_fields_grid_comes_to_an_end() {
    Rig::start(|g| {
        let field = Shape::height_field(4.0, 4.0, 9, [0.0; 81]);
        g.make(Body::fixed(field), attrs![]);
        let from = constant(Isometry3::translation(0.0, 4.5, 0.2));
        let direction = constant(Vector3::new(0.6, -0.8, 0.0));
        let hit = g.cast_shape(Shape::ball(0.5), from, direction, CastFilter::solid());
        assert_near(g.snapshot(hit).unwrap().distance, 5.0, 1e-3);
    });
}
