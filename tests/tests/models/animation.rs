use std::f32::consts::FRAC_1_SQRT_2;

use nalgebra::Matrix4;
use serde_json::json;
use tidewheel::LoadErrorKind::NoSuchName;
use tidewheel::prelude::*;
use tidewheel_tests::gltf::{Gltf, TRIANGLE};

use crate::measure::{assert_near, assert_refused, assert_warns, corners, parts};

/// A triangle that slides along x, with keys at 1 s and 3 s.
fn sliding(curve: &str, values: &[f32]) -> (Model, Clip) {
    let mut gltf = Gltf::new(&TRIANGLE);
    let values: Vec<_> = values.iter().map(|&x| [x, 0.0, 0.0]).collect();
    gltf.animate("Slide", (0, "translation"), curve, &[1.0, 3.0], &values);
    let model = gltf.load().unwrap();
    let clip = model.clip("Slide").unwrap();
    (model, clip)
}

fn places<const N: usize>((model, clip): &(Model, Clip), times: [f32; N]) -> [f32; N] {
    times.map(|time| corners(model.objects(*clip, time))[0][0])
}

/// A triangle whose last corner is on a second joint, at (0, 1, 0), which turns about z.
pub(crate) fn arm() -> Gltf {
    let mut gltf = Gltf::new(&[[0.0, 0.0, 0.0], [1.0, 1.0, 0.0], [0.0, 2.0, 0.0]]);
    let joints = gltf.accessor(&[0, 9, 9, 9, 0, 1, 0, 0, 1, 0, 0, 0], 5121, 4, 3);
    gltf.primitive()["attributes"]["JOINTS_0"] = joints.into();
    gltf.attribute(
        "WEIGHTS_0",
        &[
            [1.0, 0.0, 0.0, 0.0],
            [0.5, 0.5, 0.0, 0.0],
            [1.0, 0.0, 0.0, 0.0],
        ],
    );
    let bind = |y| {
        Matrix4::new_translation(&vector(0.0, y, 0.0))
            .as_slice()
            .try_into()
            .unwrap()
    };
    let binds = gltf.floats::<16>(&[bind(0.0), bind(-1.0)]);
    gltf.json["skins"] = json!([{"joints": [2, 1], "inverseBindMatrices": binds}]);
    gltf.json["scenes"][0]["nodes"] = json!([0, 2]);
    gltf.json["nodes"] = json!([
        {"mesh": 0, "skin": 0, "translation": [100, 0, 0]},
        {"name": "Elbow", "translation": [0, 1, 0]},
        {"children": [1], "translation": [0, 0, 3]},
    ]);
    let turns = [
        [0.0, 0.0, 0.0, 1.0],
        [0.0, 0.0, FRAC_1_SQRT_2, FRAC_1_SQRT_2],
    ];
    gltf.animate("Bend", (1, "rotation"), "LINEAR", &[0.0, 1.0], &turns);
    gltf
}

#[test]
fn step_linear_and_cubic_keys_give_their_curves() {
    let times = [0.0, 1.0, 1.5, 2.0];
    assert_eq!(places(&sliding("STEP", &[2.0, 6.0]), times), [2.0; 4]);
    assert_eq!(
        places(&sliding("LINEAR", &[2.0, 6.0]), times),
        [2.0, 2.0, 3.0, 4.0]
    );
    // These are the values and slopes of t³. The outer two slopes play no part.
    let cubic = sliding("CUBICSPLINE", &[99.0, 1.0, 3.0, 27.0, 27.0, 99.0]);
    assert_near(&[places(&cubic, times)], &[[1.0, 1.0, 3.375, 8.0]]);
}

#[test]
fn a_clip_loops_in_both_directions_unless_it_is_played_once() {
    let (model, clip) = sliding("LINEAR", &[2.0, 6.0]);
    assert_eq!(clip.duration(), 3.0);
    assert_eq!(
        model.bounds_during(clip),
        [point(2.0, 0.0, 0.0), point(7.0, 1.0, 0.0)]
    );
    assert_eq!(places(&(model.clone(), clip), [5.0, -1.0]), [4.0, 4.0]);
    assert_eq!(places(&(model, clip.once()), [5.0, -1.0]), [6.0, 2.0]);
}

#[test]
fn a_rotation_takes_the_shorter_arc_at_an_even_speed() {
    let mut gltf = Gltf::new(&TRIANGLE);
    let (sin, cos) = 60_f32.to_radians().sin_cos();
    gltf.animate(
        "",
        (0, "rotation"),
        "LINEAR",
        &[0.0, 4.0],
        &[[0.0, 0.0, 0.0, 1.0], [0.0, 0.0, -sin, -cos]],
    );
    let model = gltf.load().unwrap();
    let turned = corners(model.objects(model.clip("0").unwrap(), 1.0));
    assert_near(&turned[1..2], &[[sin, cos, 0.0]]);
}

#[test]
fn a_skin_follows_its_joints_and_not_the_node_that_holds_it() {
    let model = arm().load().unwrap();
    let bend = model.clip("Bend").unwrap().once();
    assert_near(
        &corners(parts(&model)),
        &[[0.0, 0.0, 3.0], [1.0, 1.0, 3.0], [0.0, 2.0, 3.0]],
    );
    assert_near(
        &corners(model.objects(bend, 1.0)),
        &[[0.0, 0.0, 3.0], [0.5, 1.5, 3.0], [-1.0, 1.0, 3.0]],
    );
    assert_near(
        &model.bounds().map(Into::into),
        &[[0.0, 0.0, 3.0], [1.0, 2.0, 3.0]],
    );
    let elbow = model.node_pose("Elbow", bend, 1.0).unwrap();
    assert_near(&[(elbow * point(1.0, 0.0, 0.0)).into()], &[[0.0, 2.0, 3.0]]);
}

#[test]
fn a_mirrored_skeleton_gives_a_mirrored_object() {
    let parts = parts(&arm().load().unwrap().scaled(-1.0));
    assert!(parts[0].scale.product() < 0.0);
    assert_near(&corners(parts)[1..2], &[[-1.0, -1.0, -3.0]]);
}

#[test]
fn morph_targets_and_their_animation_are_ignored_with_warnings() {
    let mut gltf = Gltf::new(&TRIANGLE);
    gltf.primitive()["targets"] = json!([{"POSITION": 0}]);
    gltf.animate(
        "Smile",
        (0, "weights"),
        "LINEAR",
        &[0.0, 1.0],
        &[[0.0], [1.0]],
    );
    gltf.animate(
        "Fade",
        (0, "pointer"),
        "LINEAR",
        &[0.0, 1.0],
        &[[0.0], [1.0]],
    );
    gltf.json["animations"][1]["channels"][0]["target"] = json!({"path": "pointer"});
    let model = gltf.load().unwrap();
    assert_warns(&model, &["morph targets", "animation of anything but"]);
    assert_refused(
        model.clip("smile"),
        NoSuchName,
        r#""smile" among ["Smile", "Fade"]"#,
    );
}

#[test]
fn clips_are_equal_only_if_their_keys_are() {
    let [first, again, other] = [5.0, 5.0, 6.0].map(|end| sliding("LINEAR", &[0.0, end]).1);
    assert!(first == again && first != other);
}

#[test]
fn channels_that_are_ignored_still_count_towards_a_clips_length() {
    let mut gltf = Gltf::new(&TRIANGLE);
    gltf.animate(
        "Smile",
        (0, "weights"),
        "LINEAR",
        &[0.0, 4.0],
        &[[0.0], [1.0]],
    );
    assert_eq!(gltf.load().unwrap().clip("Smile").unwrap().duration(), 4.0);
}

#[test]
fn a_model_made_of_posed_parts_keeps_their_pose() {
    let model = arm().load().unwrap();
    let bent = || model.objects(model.clip("Bend").unwrap(), 0.5);
    assert_near(
        &corners(parts(&Model::from_objects(bent()))),
        &corners(bent()),
    );
}
