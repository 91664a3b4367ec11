//! Joints, their limits and their motors.

use crate::rig::*;

/// A cube of mass 1 at (2, 0, 0), joined to a fixed post at the origin.
fn joined(describe: impl FnOnce(BodyId, BodyId) -> Joint) -> (Rig, BodyId, JointId) {
    let (rig, (cube, joint)) = Rig::start(|g| {
        let post = g.make(
            Body::fixed(Shape::ball(0.1)).turned(Vector3::new(0.3, 1.0, 0.2)),
            attrs![],
        );
        let cube = g.make(
            cube().at(2.0, 0.0, 0.0),
            attrs![linear_damping := 1.5, sleep_threshold := 0.004],
        );
        (cube, g.make(describe(post, cube), attrs![]))
    });
    (rig, cube, joint)
}

fn hinge(a: BodyId, b: BodyId) -> Joint {
    Joint::hinge(a, b).at(0.0, 0.0, 0.0).axis(Vector3::z())
}

#[track_caller]
fn assert_settles_at(rig: &mut Rig, cube: BodyId, place: [f32; 3]) {
    rig.run(900);
    let position = rig.get(cube.position());
    assert!((position - Point3::from(place)).norm() < 0.02, "{position}");
}

#[test]
fn each_kind_of_joint_lets_a_body_sink_as_far_as_it_should() {
    type Describe = fn(BodyId, BodyId) -> Joint;
    let tilted = [2.0 * 0.5_f32.cos(), -2.0 * 0.5_f32.sin(), 0.0];
    let cases: [(Describe, [f32; 3]); 12] = [
        (
            |a, b| Joint::point(a, b).at(0.0, 0.0, 0.0),
            [0.0, -2.0, 0.0],
        ),
        (|a, b| Joint::fixed(a, b).at(0.0, 0.0, 0.0), [2.0, 0.0, 0.0]),
        (hinge, [0.0, -2.0, 0.0]),
        (|a, b| hinge(a, b).axis(Vector3::y()), [2.0, 0.0, 0.0]),
        (|a, b| hinge(a, b).limits(-0.5..=1.0), tilted),
        (|a, b| hinge(a, b).limits(-0.5..=-0.5), tilted),
        (
            |a, b| Joint::cone_twist(a, b, 0.5).at(0.0, 0.0, 0.0),
            tilted,
        ),
        (
            |a, b| Joint::cone_twist(a, b, 0.0).at(0.0, 0.0, 0.0),
            [2.0, 0.0, 0.0],
        ),
        (
            |a, b| Joint::slider(a, b).axis(-Vector3::x()),
            [2.0, 0.0, 0.0],
        ),
        (
            |a, b| {
                Joint::slider(a, b)
                    .axis(Vector3::y())
                    .limits(-3.0..=f32::INFINITY)
            },
            [2.0, -3.0, 0.0],
        ),
        (|a, b| Joint::spring(a, b, 20.0, 1.0), [0.0, -2.5, 0.0]),
        (
            |a, b| Joint::spring(a, b, 0.0, 0.0).limits(0.0..=3.0),
            [0.0, -3.0, 0.0],
        ),
    ];
    for (i, (describe, place)) in cases.into_iter().enumerate() {
        println!("case {i}");
        let (mut rig, cube, joint) = joined(describe);
        assert_settles_at(&mut rig, cube, place);
        assert!(rig.get(joint.gap()) < 0.01);
        assert_near(rig.get(joint.force()), 10.0, 0.3);
    }
}

#[test]
fn changing_a_limit_wakes_a_joint_but_rewriting_it_does_not() {
    let (mut rig, cube, joint) = joined(|a, b| hinge(a, b).limits(-0.5..=0.0));
    rig.until(600, cube.asleep());
    rig.set(joint.limits(), -0.5..=0.0);
    assert_eq!(rig.trace(2, cube.asleep()), [true; 2]);
    rig.set(joint.limits(), -1.0..=0.0);
    rig.run(120);
    assert_near(rig.get(joint.travel()), -1.0, 0.01);
}

#[test]
fn a_velocity_motor_holds_its_speed_if_it_is_strong_enough() {
    for (torque, turns) in [(500.0, true), (10.0, false)] {
        let (mut rig, cube, joint) = joined(hinge);
        rig.tick_with(|g| {
            g.set(
                joint,
                attrs![motor := Motor::velocity(torque), target := 2.0],
            )
        });
        rig.run(30);
        assert_eq!(
            (rig.get(cube.angular_velocity()).z - 2.0).abs() < 0.1,
            turns
        );
        assert_eq!(rig.get(joint.travel()) > 0.0, turns);
    }
}

#[test]
fn a_spring_motor_follows_a_driven_target() {
    let (mut rig, cube, joint) = joined(|a, b| Joint::slider(a, b).axis(Vector3::y()));
    rig.tick_with(|g| {
        let height = g.time().map(|t| t.min(3.0));
        g.set(
            joint,
            attrs![motor := Motor::spring(100.0, 20.0), target :< height],
        );
    });
    assert_settles_at(&mut rig, cube, [2.0, 2.9, 0.0]);
    assert_near(rig.get(joint.travel()), 2.9, 0.01);
    rig.set(joint.motor(), Motor::OFF);
    rig.until(120, joint.travel().map(|height| height < 0.0));
}

#[test]
fn a_cone_twist_joint_limits_its_twist() {
    let (mut rig, cube, joint) = joined(|a, b| Joint::cone_twist(a, b, 0.5).limits(-0.2..=0.7));
    rig.tick_with(|g| g.set(cube, attrs![torque :< constant(Vector3::x())]));
    rig.run(120);
    assert_near(rig.get(joint.travel()), 0.7, 0.01);
}

#[test]
fn the_gap_measures_anchors_that_do_not_meet() {
    let (rig, _, joint) =
        joined(|a, b| Joint::point(a, b).anchors(Point3::origin(), Point3::new(-0.5, 0.0, 0.0)));
    assert_near(rig.get(joint.gap()), 1.5, 1e-5);
    let anchors: Vec<_> = rig
        .physics()
        .joints()
        .map(|joint| joint.anchors())
        .collect();
    assert_eq!(anchors, [[Point3::origin(), Point3::new(1.5, 0.0, 0.0)]]);
}

#[test]
fn a_joint_breaks_above_its_strength_and_can_be_mended() {
    let (mut rig, cube, joint) = joined(Joint::fixed);
    rig.set(joint.break_force(), 11.0);
    assert!(!rig.trace(120, joint.broken()).contains(&true));
    rig.set(cube.mass(), 1.2);
    rig.until(2, joint.broken());
    rig.run(60);
    assert!(rig.get(cube.position()).y < -2.0 && rig.get(joint.force()) == 0.0);

    rig.set(cube.pose(), Isometry3::translation(2.0, 0.0, 0.0));
    rig.set(joint.break_force(), f32::INFINITY);
    rig.set(joint.broken(), false);
    assert_settles_at(&mut rig, cube, [2.0, 0.0, 0.0]);
}

#[test]
fn a_blow_in_any_substep_breaks_a_joint() {
    for offset in 0..8 {
        let (mut rig, _, joint) = joined(Joint::fixed);
        rig.set(joint.break_force(), 200.0);
        let ball = Body::dynamic(Shape::ball(0.5)).at(2.0, 0.0, -2.0 - offset as f32 * 0.04);
        rig.tick_with(|g| g.make(ball, attrs![velocity := Vector3::z() * 20.0]));
        rig.until(6, joint.broken());
    }
}

#[test]
fn a_joint_ends_with_either_body_or_with_its_own_scope() {
    for ending in 0..3 {
        let (mut rig, (bodies, joint)) = Rig::start(|g| {
            let life = |i| if i == ending { 5 } else { 20 };
            let bodies = [0, 1].map(|i| {
                lasting(g, life(i), |g| {
                    g.make(cube().at(i as f32, 0.0, 0.0), attrs![])
                })
            });
            let joint = Joint::hinge(bodies[0], bodies[1]);
            (
                bodies,
                lasting(g, life(2), |g| g.make(joint, attrs![break_force := 1e6])),
            )
        });
        rig.tick_with(|g| {
            let time = g.time();
            g.set(joint, attrs![target :< time]);
        });
        rig.run(9);
        assert_eq!(rig.counts()[1..], [if ending == 2 { 2 } else { 1 }, 0]);
        assert!(rig.get(joint.broken()) && rig.get(joint.gap().optional()).is_none());
        rig.run(15);
        assert!(bodies.iter().all(|body| !rig.get(body.exists())));
    }
}

#[test]
fn joined_bodies_collide_only_if_asked_even_if_they_were_resting() {
    let (mut rig, (floor, cube)) =
        Rig::start(|g| (floor(g), g.make(cube().at(0.0, 0.5, 0.0), attrs![])));
    rig.until(120, cube.asleep());
    let joint = rig.tick_with(|g| {
        g.make(
            Joint::slider(floor, cube)
                .axis(Vector3::y())
                .limits(-0.3..=1.0),
            attrs![],
        )
    });
    assert_settles_at(&mut rig, cube, [0.0, 0.2, 0.0]);
    assert!(!rig.get(cube.touches(floor)));
    rig.set(joint.collides(), true);
    assert_settles_at(&mut rig, cube, [0.0, 0.5, 0.0]);
}
