use tidewheel::LoadErrorKind::Malformed;
use tidewheel::prelude::*;
use tidewheel::render::AlphaMode;
use tidewheel_tests::gltf::TRIANGLE;

use crate::images::dot;
use crate::measure::{areas, assert_near, assert_refused, assert_warns, corners, parts};

const VERTICES: &str = "v 0 0 0\nv 1 0 0\nv 0 1 0\n";

fn load(obj: &str) -> Model {
    Model::from_bytes("a.obj", obj.as_bytes()).unwrap()
}

fn with_mtl(mtl: &str) -> Model {
    let obj = format!("{VERTICES}usemtl paint\nf 1 2 3\nmtllib a.mtl a.mtl");
    let [grey, blue] = [[40, 40, 40, 255], [128, 128, 255, 255]].map(dot);
    let files = [
        ("a.obj", obj.as_bytes()),
        ("a.mtl", mtl.as_bytes()),
        ("grey.png", &grey),
        ("blue.png", &blue),
    ];
    Model::from_files(&files).unwrap()
}

#[test]
fn the_ways_to_write_a_triangle_all_give_it() {
    for obj in [
        format!("{VERTICES}f -3 -2 -1\nv 9 9 9"),
        format!("f 1 2 3\ng later\n{VERTICES}"),
        format!("{VERTICES}f 1/1/1 2/2/2 3/3/3 # with nothing to index"),
        format!("{VERTICES}vt 0.5\nvn -1.#IND nan 0\nf 1/1/1 \\\n 2//1 3/1/1"),
        format!("{VERTICES}f\t1\t2\t3\n\x1a").replace('\n', "\r"),
        "  v 0 0 0 0\nv +1e0 -0 0 2\nv .0 1. 0\nf 1 2 3".into(),
    ] {
        let parts = parts(&load(&obj));
        assert_eq!(parts[0].mesh.data().normals, [Vector3::z(); 3], "{obj}");
        assert_near(&corners(parts), &TRIANGLE);
    }
}

#[test]
fn a_concave_polygon_is_covered_exactly_from_any_first_corner_and_either_way_round() {
    let outline = [
        [0, 0],
        [3, 0],
        [3, 3],
        [2, 3],
        [2, 1],
        [1, 1],
        [1, 3],
        [0, 3],
    ];
    let vertices: String = outline
        .iter()
        .map(|[y, z]| format!("v 0 {y} {z}\n"))
        .collect();
    for (first, step, facing) in (0..8).flat_map(|first| [(first, 1, 1.0), (first, 7, -1.0)]) {
        let face: String = (0..8)
            .map(|i| format!(" {}", 1 + (first + i * step) % 8))
            .collect();
        let areas = areas(&load(&format!("{vertices}f{face}")));
        assert!(areas.iter().all(|area| area.x * facing >= 0.0), "{face}");
        assert_eq!(areas.iter().map(|area| area.x * facing).sum::<f32>(), 7.0);
    }
}

#[test]
fn faces_without_normals_are_flat_unless_in_one_smoothing_group() {
    let normal_at_origin = |first, second| {
        let obj =
            format!("{VERTICES}v 0 0 1\nvt 0 0\ns {first}\nf 1 2 3\ns {second}\nf 1/1 3/1 4/1");
        parts(&load(&obj))[0].mesh.data().normals[0]
    };
    assert_eq!(normal_at_origin("off", "off"), Vector3::z());
    assert_eq!(normal_at_origin("1", "2"), Vector3::z());
    assert_near(
        &[normal_at_origin("1", "1").into()],
        &[vector(1.0, 0.0, 1.0).normalize().into()],
    );
}

#[test]
fn faces_that_differ_in_what_they_have_each_keep_their_own() {
    let obj = "v 0 0 0\nv 1 0 0 255 0 0\nv 0 1 0\nvt 0.25 1\nvn 0 2 0\nf 1 2 3\nf 1/1/1 2/1/1 3/1/1\nl 1 2";
    let model = load(obj);
    let mesh = parts(&model).remove(0).mesh;
    assert_eq!(mesh.data().normals[2..4], [Vector3::z(), Vector3::y()]);
    assert_eq!(
        mesh.data().uvs[2..4],
        [Point2::origin(), Point2::new(0.25, 0.0)]
    );
    assert_eq!(
        mesh.data().colors[..2],
        [Color::WHITE, Color::hex(0xff0000)]
    );
    assert_warns(&model, &["lines are skipped"]);
}

#[test]
fn a_fault_is_named_with_its_line() {
    for (line, cause) in [
        ("f 1 2 4", "vertex 4 is out of range"),
        ("f 0 1 2", "vertex 0 is out of range"),
        ("f 1 2 -4", "vertex -4 is out of range"),
        (
            "f 1/9223372036854775807 2 3\nvt 0 0",
            "texture coordinate 9223372036854775807 is out",
        ),
        ("f 1 2", "a face is cut short"),
        ("v 1 2", "a vertex is cut short"),
        ("v 1,5 0 0", "`1,5` is not a finite number, with a point"),
        ("v 1e99 0 0", "`1e99` is not a finite"),
    ] {
        let refusal = Model::from_bytes("a.obj", format!("{VERTICES}\n{line}").as_bytes());
        assert_refused(refusal, Malformed, &format!("line 5: {cause}"));
    }
}

#[test]
fn mtl_gives_colours_opacity_and_maps() {
    let material = |mtl| parts(&with_mtl(mtl)).remove(0).material;
    let it =
        material("newmtl paint\nKd 0.5\nKe 1 0 0\nTr 0.25\nPm 1\nNs 30\nmap_Bump -bm 2 blue.png");
    assert_eq!(it.color, Color::rgb(0.5, 0.5, 0.5).with_alpha(0.75));
    assert_eq!(
        (it.emissive, it.metallic, it.roughness),
        (Color::hex(0xff0000), 1.0, 0.5)
    );
    assert!(!it.normal_map.unwrap().is_srgb());

    let it = material("# Blender 4.2 MTL File\nnewmtl paint\nKd 0.5 0.5 0.5\nNs 250");
    assert_near(
        &[it.color.to_linear().push(it.roughness).into()],
        &[[0.5; 4]],
    );

    let it = material("newmtl paint\nKd 0 0 0\nmap_Kd blue.png\nmap_d grey.png");
    assert_eq!(
        (it.color, it.alpha_mode),
        (Color::WHITE, AlphaMode::Mask { cutoff: 0.5 })
    );
    assert_eq!(it.color_map.unwrap().rgba(), [128, 128, 255, 40]);
}

#[test]
fn a_missing_or_damaged_material_is_only_a_warning() {
    assert_warns(
        &load(&format!("mtllib a.mtl\n{VERTICES}usemtl paint\nf 1 2 3")),
        &["`a.mtl` cannot be loaded"],
    );
    assert_warns(&with_mtl("newmtl other"), &["`paint` is not defined"]);
    let damaged = with_mtl("newmtl paint\nKd\nKe spectral a.rfl\nmap_Kd lost.tga\nbump grey.png");
    assert_warns(
        &damaged,
        &[
            "line 2 of a.mtl",
            "line 3 of a.mtl",
            "placeholder",
            "heights",
        ],
    );
}

#[test]
fn a_mask_that_is_the_colour_image_means_its_alpha() {
    let it = parts(&with_mtl("newmtl paint\nmap_Kd grey.png\nmap_d grey.png"))
        .remove(0)
        .material;
    assert_eq!(it.color_map.unwrap().rgba(), [40, 40, 40, 255]);
}

#[test]
fn heights_do_not_replace_normals() {
    let model = with_mtl("newmtl paint\nnorm blue.png\nbump grey.png");
    assert!(parts(&model)[0].material.normal_map.is_some());
}

#[test]
fn a_material_with_no_name_leaves_the_one_before_alone() {
    let model = with_mtl("newmtl paint\nKd 1 0 0\nnewmtl\nKd 0 1 0");
    assert_eq!(parts(&model)[0].material.color, Color::hex(0xff0000));
}

#[test]
fn blenders_name_for_no_material_is_used_if_it_is_defined() {
    let obj = format!("mtllib a.mtl\n{VERTICES}usemtl None\nf 1 2 3");
    let with = |mtl: &str| {
        Model::from_files(&[("a.obj", obj.as_bytes()), ("a.mtl", mtl.as_bytes())]).unwrap()
    };
    let defined = with("newmtl None\nKd 1 0 0");
    assert_eq!(parts(&defined)[0].material.color, Color::hex(0xff0000));
    assert_warns(&with("newmtl other"), &[]);
}

#[test]
fn a_vertex_whose_colour_is_no_number_is_white() {
    let model = load("v 0 0 0 1 0 0\nv 1 0 0 nan nan nan\nv 0 1 0 1 0 0\nf 1 2 3");
    assert_eq!(
        parts(&model)[0].mesh.data().colors[..2],
        [Color::hex(0xff0000), Color::WHITE]
    );
    assert_warns(&model, &["colours are not numbers"]);
}

#[test]
fn the_first_index_that_names_nothing_is_reported_though_others_reach_ahead() {
    let obj = "f 1 2 3\nf 1 2 5\nf 1 2 9\nf 1 2 x\nv 0 0 0\nv 1 0 0\nv 0 1 0\nv 1 1 0";
    let refusal = Model::from_bytes("a.obj", obj.as_bytes());
    assert_refused(refusal, Malformed, "line 2: vertex 5 is out of range");
}

#[test]
fn objects_and_groups_are_named_nodes() {
    let model = load(&format!(
        "{VERTICES}o hull\nf 1 2 3\ng empty\ng left wing\nf 3 2 1"
    ));
    let is_node = |name| model.node_pose(name, Clip::REST, 0.0).is_some();
    assert_eq!(
        ["hull", "left wing", "empty"].map(is_node),
        [true, true, false]
    );
}
