//! Values that make no sense are refused by name, and harm nothing.

use tidewheel_physics::{Physics, raw};

use crate::rig::*;

const NAN: f32 = f32::NAN;

#[track_caller]
fn assert_names(message: &str, name: &str, value: &str) {
    for part in [&format!("`{name}`"), value, file!()] {
        assert!(
            message.contains(part),
            "{message:?} does not mention {part}"
        );
    }
}

#[test]
fn bad_sizes_and_masses_are_refused_when_a_body_is_made() {
    for bad in [NAN, -1.0, 0.0, f32::INFINITY] {
        for (name, body) in [
            ("half_extents", Body::dynamic(Shape::cuboid(1.0, bad, 1.0))),
            ("radius", Body::sensor(Shape::ball(bad))),
            ("radius", Body::fixed(Shape::capsule(bad, 1.0))),
            ("half_height", Body::kinematic(Shape::cylinder(1.0, bad))),
            ("half_height", Body::dynamic(Shape::cone(1.0, bad))),
            ("mass", cube().mass(bad)),
        ] {
            assert_names(
                &refusal(|g| g.make(body, attrs![])),
                name,
                &format!("{bad:?}"),
            );
        }
        assert_names(
            &refusal(|g| g.make(cube(), attrs![mass := bad])),
            "mass",
            &format!("{bad:?}"),
        );
    }
    assert_names(
        &refusal(|g| g.make(cube().at(NAN, 0.0, 0.0), attrs![])),
        "pose",
        "NaN",
    );
    assert_names(
        &refusal(|g| g.make(cube().turned(Vector3::x() * NAN), attrs![])),
        "pose",
        "NaN",
    );
}

#[test]
fn every_attribute_refuses_nan_and_keeps_its_value() {
    fn check<O: tidewheel_frp::Object, T>(rig: &mut Rig, attr: Attr<O, T>, bad: T)
    where
        T: Clone + PartialEq + std::fmt::Debug + 'static,
    {
        let before = rig.get(attr);
        assert!(
            attr.set(rig.0.world_mut(), bad)
                .unwrap_err()
                .to_string()
                .contains("NaN")
        );
        assert_eq!(rig.get(attr), before);
    }
    let (mut rig, (b, j, c, d)) = Rig::start(|g| {
        let floor = floor(g);
        let cube = g.make(cube(), attrs![]);
        let joint = g.make(Joint::cone_twist(floor, cube, 1.0), attrs![]);
        (
            cube,
            joint,
            g.make(Character::new(Shape::ball(1.0)), attrs![]),
            g.make(Ragdoll::humanoid(), attrs![]),
        )
    });
    let rig = &mut rig;
    let vector = Vector3::new(0.0, NAN, 0.0);
    for attr in [
        b.velocity(),
        b.angular_velocity(),
        b.force(),
        b.torque(),
        b.extra_force(),
        b.extra_torque(),
        b.impulse(),
        b.angular_impulse(),
    ] {
        check(rig, attr, vector);
    }
    for attr in [
        b.mass(),
        b.friction(),
        b.restitution(),
        b.linear_damping(),
        b.angular_damping(),
        b.gravity_scale(),
        b.speed_limit(),
        b.sleep_threshold(),
    ] {
        check(rig, attr, NAN);
    }
    check(rig, b.pose(), vector.into());
    check(rig, b.teleport(), vector.into());
    check(rig, b.position(), vector.into());
    check(rig, b.rotation(), UnitQuaternion::new(vector));
    check(rig, b.impulse_at(), (Vector3::x(), vector.into()));
    check(rig, b.force_at(), (vector, Point3::origin()));
    check(rig, b.force_at(), (Vector3::x(), vector.into()));
    check(rig, b.center_of_mass(), vector.into());
    check(rig, b.shape(), Shape::ball(NAN));
    for attr in [j.target(), j.swing_limit(), j.break_force()] {
        check(rig, attr, NAN);
    }
    check(rig, j.limits(), 0.0..=NAN);
    check(rig, j.motor(), Motor::spring(NAN, 1.0));
    check(rig, j.motor(), Motor::velocity(NAN));
    for attr in [c.jump(), c.max_slope(), c.step_height()] {
        check(rig, attr, NAN);
    }
    check(rig, c.walk(), vector);
    check(rig, c.launch(), vector);
    check(rig, c.position(), vector.into());
    check(rig, d.position(), vector.into());
    check(rig, d.velocity(), vector);
    check(rig, Simulation.gravity(), vector);
    check(rig, Simulation.substep(), NAN);
    check(rig, Simulation.time_scale(), NAN);
}

#[test]
fn a_bad_driver_is_skipped_and_reported_once() {
    let (mut rig, cube) = Rig::start(|g| g.make(cube(), attrs![mass :< constant(-2.0)]));
    rig.run(10);
    let warnings = rig.0.take_warnings();
    assert_eq!(warnings.len(), 1);
    assert_names(&warnings[0].to_string(), "mass", "-2.0");
    assert_near(rig.get(cube.mass()), 1.0, 1e-6);
}

#[test]
fn a_rotation_that_drifts_from_unit_length_is_mended() {
    let (mut rig, cube) = Rig::start(|g| g.make(cube(), attrs![]));
    let turn = UnitQuaternion::new(Vector3::y());
    rig.set(cube.rotation(), UnitQuaternion::new_unchecked(*turn * 1.01));
    assert!((rig.get(cube.rotation()).coords - turn.coords).norm() < 1e-6);
}

#[test]
fn a_body_in_quarantine_is_reported_once_and_revived_by_a_pose() {
    let (mut rig, cube) = Rig::start(|g| g.make(cube(), attrs![]));
    let rapier = raw::world_mut(rig.0.world_mut().get_or_default::<Physics>());
    rapier.bodies[raw::body(cube)].set_linvel(raw::rapier3d::math::Vector::NAN, true);
    rig.run(10);
    let warnings = rig.0.take_warnings();
    assert!(
        warnings.len() == 1 && warnings[0].to_string().contains(file!()),
        "{warnings:?}"
    );
    assert_eq!(rig.get(cube.position()), Point3::origin());

    rig.set(cube.position(), Point3::new(0.0, 5.0, 0.0));
    rig.run(60);
    assert_near(rig.get(cube.position()).y, 0.0, 0.02);
}

#[test]
fn joints_that_make_no_sense_are_refused() {
    type Describe = fn(BodyId, BodyId) -> Joint;
    let cases: [(&str, Describe); 8] = [
        ("bodies", |a, _| Joint::point(a, a)),
        ("axis", |a, b| Joint::hinge(a, b).axis(Vector3::zeros())),
        ("at", |a, b| Joint::fixed(a, b).at(NAN, 0.0, 0.0)),
        ("limits", |a, b| Joint::hinge(a, b).limits(0.0..=90.0)),
        ("limits", |a, b| Joint::slider(a, b).limits(1.0..=-1.0)),
        ("limits", |a, b| Joint::point(a, b).limits(0.0..=1.0)),
        ("swing_limit", |a, b| Joint::cone_twist(a, b, 45.0)),
        ("stiffness", |a, b| Joint::spring(a, b, -1.0, 0.0)),
    ];
    for (name, describe) in cases {
        let message = refusal(|g| {
            let joint = describe(floor(g), g.make(cube(), attrs![]));
            g.make(joint, attrs![])
        });
        assert_names(&message, name, "must be");
    }

    let (mut rig, (floor, gone)) =
        Rig::start(|g| (floor(g), lasting(g, 0, |g| g.make(cube(), attrs![]))));
    let error = rig
        .0
        .step_with(|g| g.make(Joint::point(floor, gone), attrs![]))
        .unwrap_err();
    assert_names(&error.to_string(), "bodies", "ended");
}

#[test]
fn ragdolls_that_make_no_sense_are_refused() {
    for (name, doll) in [
        ("parts", Ragdoll::new()),
        (
            "parts",
            (0..33).fold(Ragdoll::new(), |doll, _| doll.part("link", cube())),
        ),
        ("part", Ragdoll::humanoid().part("head", cube())),
        (
            "joint",
            Ragdoll::humanoid().joint(Joint::point("head", "tail")),
        ),
        ("scale", Ragdoll::humanoid().scaled(-1.0)),
    ] {
        assert_names(&refusal(|g| g.make(doll, attrs![])), name, "must be");
    }
}

#[test]
fn vertices_and_indices_that_make_no_sense_are_refused() {
    let square = [
        [0.0, 0.0, 0.0],
        [1.0, 0.0, 0.0],
        [0.0, 0.0, 1.0],
        [1.0, 0.0, 1.0],
    ];
    let mesh = Shape::triangle_mesh(square, [[0, 1, 2]]);
    for (name, shape) in [
        ("points", Shape::convex(square)),
        ("points", Shape::convex([[1.0; 3]; 9])),
        ("points", Shape::convex([[1.0; 3]; 0])),
        ("points", Shape::convex([[NAN; 3]; 4])),
        ("parts", Shape::compound([])),
        (
            "parts",
            Shape::compound([(Isometry3::identity(), mesh.clone())]),
        ),
        (
            "radius",
            Shape::compound([(Isometry3::identity(), Shape::ball(-1.0))]),
        ),
        ("columns", Shape::height_field(1.0, 1.0, 0, [])),
        ("heights", Shape::height_field(1.0, 1.0, 2, [0.0; 5])),
        ("heights", Shape::height_field(1.0, 1.0, 2, [NAN; 4])),
        ("triangles", Shape::triangle_mesh(square, [[0, 1, 4]])),
        ("triangles", Shape::triangle_mesh(square, [[0, 1, 1]])),
        ("vertices", Shape::triangle_mesh([[NAN; 3]], [])),
    ] {
        assert_names(
            &refusal(|g| g.make(Body::fixed(shape), attrs![])),
            name,
            "must be",
        );
    }
    assert_names(
        &refusal(|g| g.make(Body::dynamic(mesh.clone()), attrs![])),
        "shape",
        "convex",
    );
    assert_names(
        &refusal(|g| g.make(Body::fixed(mesh.clone()), attrs![kind := BodyKind::Dynamic])),
        "shape",
        "convex",
    );
    assert_names(
        &refusal(|g| g.make(Character::new(mesh), attrs![])),
        "shape",
        "convex",
    );
}
