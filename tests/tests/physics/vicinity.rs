//! The bodies within a shape, and the nearest.

use crate::rig::*;
use crate::scenery::grounds;

/// From a point to a shape at the origin.
type Distance = fn(Vector3<f32>) -> f32;

#[test]
fn a_ball_and_a_box_find_exactly_the_balls_that_reach_into_them_nearest_first() {
    let mut rng = Rng::new(1);
    let mut any = move || Point3::from(Vector3::from_fn(|_, _| rng.range(-5.0..5.0)));
    let (rig, balls) = Rig::start(|g| {
        Vec::from_iter(
            (0..200).map(|_| g.make(Body::dynamic(Shape::ball(0.3)).placed(any()), attrs![])),
        )
    });
    let mut found = 0;
    for _ in 0..50 {
        let pose = Isometry3::new(any().coords, any().coords);
        let local = |ball: &BodyId| (pose.inverse() * rig.get(ball.position())).coords;
        let distances: [(Shape, Distance); 2] = [
            (Shape::ball(2.5), |at| at.norm() - 2.5),
            (Shape::cuboid(3.0, 1.0, 2.0), |at| {
                (at.abs() - Vector3::new(3.0, 1.0, 2.0))
                    .sup(&Vector3::zeros())
                    .norm()
            }),
        ];
        for (shape, distance) in distances {
            let mut expected = balls.clone();
            expected.retain(|ball| distance(local(ball)) < 0.3);
            expected.sort_by(|a, b| local(a).norm().total_cmp(&local(b).norm()));
            let within = bodies_within(rig.0.world(), &shape, pose, &CastFilter::solid()).unwrap();
            assert_eq!(*within, *expected);
            found += within.len();
        }

        let point = Point3::from(pose.translation.vector);
        let gap = |ball: &BodyId| (local(ball).norm() - 0.3).max(0.0);
        let nearest = nearest_body(rig.0.world(), point, &CastFilter::solid()).unwrap();
        assert_near(
            nearest.distance,
            balls.iter().map(gap).fold(f32::MAX, f32::min),
            1e-4,
        );
        assert_near(gap(&nearest.body), nearest.distance, 1e-4);
        assert!((nearest.point + nearest.normal * nearest.distance - point).norm() < 1e-4);
    }
    assert!(found > 500, "{found}");
}

#[test]
fn every_kind_of_ground_is_found_by_every_kind_of_region() {
    let pair = [-1.0, 1.0].map(|x| (Isometry3::translation(x, 0.0, 0.0), Shape::ball(0.5)));
    for (name, ground) in grounds() {
        let (rig, ground) = Rig::start(|g| g.make(ground, attrs![]));
        for region in [Shape::cone(0.5, 0.5), Shape::compound(pair.clone())] {
            let at = |y| {
                bodies_within(
                    rig.0.world(),
                    &region,
                    Point3::new(0.3, y, 0.2),
                    &CastFilter::solid(),
                )
            };
            assert_eq!(*at(0.45).unwrap(), [ground], "{name}");
            assert!(at(0.55).unwrap().is_empty(), "{name}");
        }
        let above = Point3::new(0.3, 7.0, 0.2);
        let nearest =
            |range| nearest_body(rig.0.world(), above, &CastFilter::solid().within(range));
        assert_near(nearest(7.1).unwrap().distance, 7.0, 1e-4);
        assert_eq!(nearest(6.9), None, "{name}");
    }
}

#[test]
fn the_signals_follow_a_body_and_obey_the_filter() {
    let (mut rig, (near, nearest, [coin, rock])) = Rig::start(|g| {
        let coin = g.make(Body::sensor(Shape::ball(0.1)).at(2.0, 0.0, 0.0), attrs![]);
        let rock = g.make(Body::fixed(Shape::ball(0.1)).at(4.0, 0.0, 0.0), attrs![]);
        let seeker = g.make(
            Body::kinematic(Shape::ball(0.1)),
            attrs![velocity := Vector3::x()],
        );
        let others = CastFilter::solid().without(seeker);
        (
            g.bodies_within(
                Shape::ball(1.5),
                seeker.position(),
                others.clone().with_sensors(),
            ),
            g.nearest_body(seeker.position(), others),
            [coin, rock],
        )
    });
    for expected in [&[][..], &[coin], &[coin], &[coin, rock], &[rock, coin]] {
        assert_eq!(*rig.get(near), *expected);
        assert_eq!(rig.get(nearest).map(|hit| hit.body), Some(rock));
        rig.run(50);
    }
}

#[test]
fn a_bad_region_is_refused_and_a_bad_place_finds_nothing() {
    let origin = || constant(Point3::origin());
    for (shape, cause) in [
        (Shape::ball(-1.0), "radius"),
        (crate::scenery::flat_mesh(), "solid"),
    ] {
        let message = refusal(|g| g.bodies_within(shape, origin(), CastFilter::solid()));
        assert!(message.contains(cause), "{message}");
    }
    let (rig, _) = Rig::start(floor);
    let nowhere = Point3::new(f32::NAN, 0.0, 0.0);
    let all = CastFilter::solid();
    assert!(
        bodies_within(rig.0.world(), &Shape::ball(1.0), nowhere, &all)
            .unwrap()
            .is_empty()
    );
    assert_eq!(nearest_body(rig.0.world(), nowhere, &all), None);
}
