use std::f32::consts::FRAC_1_SQRT_2;

use serde_json::json;
use tidewheel::prelude::*;
use tidewheel_tests::gltf::{Gltf, TRIANGLE};

use crate::measure::{areas, assert_near, assert_warns, corners, parts};

const SQUARE: [[f32; 3]; 4] = [
    [0.0, 0.0, 0.0],
    [1.0, 0.0, 0.0],
    [1.0, 1.0, 0.0],
    [0.0, 1.0, 0.0],
];

fn shown(gltf: &Gltf) -> Vec<[f32; 3]> {
    corners(parts(&gltf.load().unwrap()))
}

#[test]
fn triangles_strips_and_fans_without_normals_give_the_same_flat_square() {
    for (mode, order) in [
        (4, &[0, 1, 2, 0, 2, 3][..]),
        (5, &[1, 2, 0, 3]),
        (6, &[0, 1, 2, 3]),
    ] {
        let spelled_out: Vec<_> = order.iter().map(|&i| SQUARE[i as usize]).collect();
        let indexed = [1, 2, 4].map(|size| {
            let mut gltf = Gltf::new(&SQUARE);
            gltf.indices(order, size);
            gltf
        });
        for mut gltf in indexed.into_iter().chain([Gltf::new(&spelled_out)]) {
            gltf.primitive()["mode"] = mode.into();
            let model = gltf.load().unwrap();
            assert_eq!(areas(&model), [vector(0.0, 0.0, 0.5); 2], "mode {mode}");
            let centre: Vector3<f32> = shown(&gltf).into_iter().map(Vector3::from).sum();
            assert_eq!(centre / 6.0, vector(0.5, 0.5, 0.0), "mode {mode}");
            assert_eq!(parts(&model)[0].mesh.data().normals, [Vector3::z(); 6]);
        }
    }
}

#[test]
fn points_and_lines_without_normals_load_with_a_warning() {
    for (mode, what) in [(0, "points"), (1, "lines"), (2, "lines"), (3, "lines")] {
        let mut gltf = Gltf::new(&TRIANGLE);
        let triangle = gltf.primitive().clone();
        gltf.primitive()["mode"] = mode.into();
        let other = gltf.primitive().clone();
        gltf.json["meshes"][0]["primitives"] = json!([other, triangle, other]);
        assert_warns(
            &gltf.load().unwrap(),
            &[&format!("test.glb: its {what} are skipped")],
        );
        assert_near(&shown(&gltf), &TRIANGLE);
    }
}

#[test]
fn interleaved_and_quantised_vertices_are_unpacked() {
    let mut gltf = Gltf::new(&TRIANGLE);
    // Each vertex: three shorts and padding, three signed bytes and padding, four bytes of colour.
    let bytes = [[-2, 0, 0], [300, 0, 0], [0, 5, 0]].map(|position: [i16; 3]| {
        [
            position.map(i16::to_le_bytes).as_flattened(),
            &[0, 0, 0, 0x80, 0, 0, 255, 0, 0, 51],
        ]
        .concat()
    });
    let view = gltf.view(&bytes.concat());
    gltf.json["bufferViews"][view]["byteStride"] = 16.into();
    gltf.json["extensionsRequired"] = json!(["KHR_mesh_quantization"]);
    gltf.json["accessors"] = json!([
        {"bufferView": view, "componentType": 5122, "type": "VEC3", "count": 3},
        {"bufferView": view, "byteOffset": 8, "componentType": 5120, "normalized": true, "type": "VEC3", "count": 3},
        {"bufferView": view, "byteOffset": 12, "componentType": 5121, "normalized": true, "type": "VEC4", "count": 3},
    ]);
    gltf.primitive()["attributes"] = json!({"POSITION": 0, "NORMAL": 1, "COLOR_0": 2, "_OWN": 99});
    assert_near(
        &shown(&gltf),
        &[[-2.0, 0.0, 0.0], [300.0, 0.0, 0.0], [0.0, 5.0, 0.0]],
    );
    let mesh = parts(&gltf.load().unwrap()).remove(0).mesh;
    assert_eq!(mesh.data().normals, [-Vector3::y(); 3]);
    let Color { r, g, b, a, .. } = mesh.data().colors[2];
    assert_near(&[[r, g, b, a]], &[[1.0, 0.0, 0.0, 0.2]]);
}

#[test]
fn sparse_values_replace_those_of_a_view_or_zeros() {
    let mut gltf = Gltf::new(&TRIANGLE);
    let (places, values) = (gltf.view(&[2]), gltf.floats(&[[0.0, 7.0, 0.0]]) + 1);
    gltf.json["accessors"][0]["sparse"] = json!({
        "count": 1,
        "indices": {"bufferView": places, "componentType": 5121},
        "values": {"bufferView": values},
    });
    assert_near(&shown(&gltf), &[[0.0; 3], [1.0, 0.0, 0.0], [0.0, 7.0, 0.0]]);
    gltf.json["accessors"][0]["bufferView"].take();
    assert_near(&shown(&gltf), &[[0.0; 3], [0.0; 3], [0.0, 7.0, 0.0]]);
}

#[test]
fn a_child_is_scaled_turned_and_moved_by_its_parent_even_into_a_shear() {
    let mut gltf = Gltf::new(&TRIANGLE);
    let (sin, cos) = 22.5_f32.to_radians().sin_cos();
    gltf.json["scenes"][0]["nodes"] = json!([1]);
    gltf.json["nodes"] = json!([
        {"mesh": 0, "rotation": [0, 0, sin, cos], "translation": [1, 0, 0]},
        {"children": [0], "scale": [2, 1, 1], "translation": [0, 0, 5]},
    ]);
    let d = FRAC_1_SQRT_2;
    assert_near(
        &shown(&gltf),
        &[
            [2.0, 0.0, 5.0],
            [2.0 + 2.0 * d, d, 5.0],
            [2.0 - 2.0 * d, d, 5.0],
        ],
    );
}

#[test]
fn any_matrix_is_kept_whether_it_shears_mirrors_or_flattens() {
    let mut rng = Rng::new(5);
    let axes = [[1.0, 0.0, 0.0], [0.0, 1.0, 0.0], [0.0, 0.0, 1.0]];
    for case in 0..200 {
        let mut columns = [(); 3].map(|()| [(); 3].map(|()| rng.range(-2.0..2.0_f32)));
        if case % 2 == 0 {
            columns[case % 3] = [0.0; 3];
        }
        let mut gltf = Gltf::new(&axes);
        let matrix = columns.iter().flat_map(|&[x, y, z]| [x, y, z, 0.0]);
        gltf.json["nodes"][0]["matrix"] = matrix.chain([0.0, 0.0, 0.0, 1.0]).collect();
        assert_near(&shown(&gltf), &columns);
    }
}

#[test]
fn the_default_scene_is_shown_or_else_the_first_with_nodes_or_else_everything() {
    let mut gltf = Gltf::new(&TRIANGLE);
    gltf.json["nodes"] =
        json!([{"mesh": 0, "translation": [1, 0, 0]}, {"mesh": 0, "translation": [2, 0, 0]}]);
    let places = |gltf: &Gltf| {
        shown(gltf)
            .iter()
            .step_by(3)
            .map(|it| it[0])
            .collect::<Vec<_>>()
    };
    gltf.json["scenes"] =
        json!([{"name": "empty", "extras": "text"}, {"nodes": [0]}, {"nodes": [1]}]);
    assert_eq!(places(&gltf), [1.0]);
    gltf.json["scene"] = 2.into();
    assert_eq!(places(&gltf), [2.0]);
    (gltf.json["scenes"], gltf.json["scene"]) = (json!([]), json!(null));
    assert_eq!(places(&gltf), [1.0, 2.0]);
    gltf.json["nodes"] = json!([]);
    assert_eq!(places(&gltf), [0.0]);
}

#[test]
fn instances_share_one_mesh() {
    let mut gltf = Gltf::new(&TRIANGLE);
    let moves = gltf.floats(&[[0.0, 0.0, 1.0], [0.0, 0.0, 2.0]]);
    gltf.json["nodes"][0]["scale"] = json!([1, 1, 10]);
    gltf.json["nodes"][0]["extensions"] =
        json!({"EXT_mesh_gpu_instancing": {"attributes": {"TRANSLATION": moves}}});
    let parts = parts(&gltf.load().unwrap());
    assert_eq!(
        parts
            .iter()
            .map(|it| it.pose.translation.z)
            .collect::<Vec<_>>(),
        [10.0, 20.0]
    );
    assert!(std::ptr::eq(parts[0].mesh.data(), parts[1].mesh.data()));
}

#[test]
fn a_hierarchy_50_000_deep_loads_poses_and_drops_on_a_small_stack() {
    let mut gltf = Gltf::new(&TRIANGLE);
    gltf.json["nodes"] = (1..=50_000)
        .map(|next| json!({"children": [next], "translation": [1, 0, 0]}))
        .collect();
    gltf.add("nodes", json!({"mesh": 0}));
    let thread = std::thread::Builder::new().stack_size(256 * 1024);
    let first = thread.spawn(move || shown(&gltf)[0]).unwrap().join();
    assert_eq!(first.unwrap(), [50_000.0, 0.0, 0.0]);
}

#[test]
fn a_speck_far_from_the_origin_is_fitted_without_loss() {
    let mut gltf = Gltf::new(&TRIANGLE);
    gltf.json["nodes"][0] =
        json!({"mesh": 0, "translation": [6e6, 0, 0], "scale": [1e-3, 1e-3, 1e-3]});
    let fitted = gltf.load().unwrap().fitted(2.0);
    assert_near(
        &corners(parts(&fitted)),
        &[[-1.0, -1.0, 0.0], [1.0, -1.0, 0.0], [-1.0, 1.0, 0.0]],
    );
    let moved = fitted.scaled(2.0).moved(Vector3::z());
    assert_near(
        &moved.bounds().map(Into::into),
        &[[-2.0, -2.0, 1.0], [2.0, 2.0, 1.0]],
    );
}
