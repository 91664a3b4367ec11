use serde_json::json;
use tidewheel::LoadErrorKind::{Malformed, TooLarge, Unsupported};
use tidewheel::prelude::*;
use tidewheel_tests::gltf::{Gltf, TRIANGLE};

use crate::animation::arm;
use crate::materials::{every_map, textured};
use crate::measure::assert_refused;

#[test]
fn a_file_cut_anywhere_is_said_to_be_cut_short() {
    let gltf = Gltf::new(&TRIANGLE);
    let text = gltf.text(Some("a.bin"));
    for file in [gltf.glb(), text.clone().into_bytes()] {
        for length in 4..file.len() {
            assert_refused(
                Model::from_bytes("cut", &file[..length]),
                Malformed,
                "cut short",
            );
        }
    }
    let files = [("a.gltf", text.as_bytes()), ("a.bin", &gltf.data[..30])];
    assert_refused(
        Model::from_files(&files),
        Malformed,
        "`a.bin`: it is cut short, with 30 of its 36",
    );
}

#[test]
fn every_index_out_of_range_is_named() {
    let (skinned, mapped) = (arm(), textured(every_map()));
    for (gltf, pointer, what) in [
        (&skinned, "/scenes/0/nodes/0", "node"),
        (&skinned, "/nodes/2/children/0", "node"),
        (&skinned, "/nodes/0/mesh", "mesh"),
        (&skinned, "/nodes/0/skin", "skin"),
        (&skinned, "/skins/0/joints/1", "node"),
        (&skinned, "/skins/0/inverseBindMatrices", "accessor"),
        (
            &skinned,
            "/meshes/0/primitives/0/attributes/POSITION",
            "accessor",
        ),
        (&skinned, "/accessors/0/bufferView", "buffer view"),
        (&skinned, "/bufferViews/0/buffer", "buffer"),
        (&skinned, "/animations/0/channels/0/sampler", "sampler"),
        (&skinned, "/animations/0/channels/0/target/node", "node"),
        (&mapped, "/meshes/0/primitives/0/material", "material"),
        (&mapped, "/materials/0/normalTexture/index", "texture"),
        (&mapped, "/textures/0/source", "image"),
    ] {
        let mut gltf = gltf.clone();
        *gltf.json.pointer_mut(pointer).unwrap() = 77.into();
        assert_refused(
            gltf.load(),
            Malformed,
            &format!("{what} 77 is out of range"),
        );
    }
}

#[test]
fn data_that_does_not_fit_together_is_refused_with_its_cause() {
    type Change = fn(&mut Gltf);
    let cases: [(Change, &str); 9] = [
        (|it| it.indices(&[0, 1, 3], 2), "index 3 is out of range"),
        (
            |it| it.json["skins"][0]["joints"] = json!([2]),
            "joint 1 is out of range",
        ),
        (
            |it| it.json["accessors"][0]["count"] = 4.into(),
            "bytes 0 to 48 are out of range",
        ),
        (
            |it| it.json["accessors"][0]["count"] = u64::MAX.into(),
            "out of range",
        ),
        (
            |it| it.json["accessors"][0]["type"] = "VEC2".into(),
            "does not suit",
        ),
        (
            |it| it.attribute("NORMAL", &[[0.0; 3]; 2]),
            "2 values for 3 vertices",
        ),
        (|it| it.attribute("POSITION", &[[f32::NAN; 3]; 3]), "NaN"),
        (|it| it.primitive()["mode"] = 9.into(), "its mode"),
        (
            |it| it.animate("", (0, "scale"), "STEP", &[1.0, 0.0], &[[1.0; 3]; 2]),
            "backwards",
        ),
    ];
    for (change, cause) in cases {
        let mut gltf = arm();
        change(&mut gltf);
        assert_refused(gltf.load(), Malformed, cause);
    }
}

#[test]
fn nodes_that_are_not_a_tree_are_refused() {
    for (children, cause) in [
        (vec![vec![0]], "cycle"),
        (vec![vec![1], vec![2], vec![1]], "cycle"),
        (vec![vec![], vec![2], vec![1]], "cycle"),
        (vec![vec![1, 2], vec![2], vec![]], "node 2 has two parents"),
    ] {
        let mut gltf = Gltf::new(&TRIANGLE);
        gltf.json["nodes"] = children.iter().map(|it| json!({"children": it})).collect();
        assert_refused(gltf.load(), Malformed, cause);
    }
}

#[test]
fn another_format_version_or_required_extension_is_named() {
    let mut gltf = Gltf::new(&TRIANGLE);
    gltf.json["extensionsRequired"] = json!(["KHR_draco_mesh_compression"]);
    assert_refused(
        gltf.load(),
        Unsupported,
        "extension `KHR_draco_mesh_compression`",
    );
    for (file, cause) in [
        (
            r#"{"asset": {"version": "1.0"}, "nodes": {}}"#,
            "version `1.0`",
        ),
        (r#"{"name": "a package"}"#, "not glTF"),
        ("solid cube\nfacet normal 0 0 1", "neither glTF nor OBJ"),
    ] {
        assert_refused(
            Model::from_bytes("a.gltf", file.as_bytes()),
            Unsupported,
            cause,
        );
    }
}

#[test]
fn counts_past_a_limit_are_refused_however_small_the_file() {
    let zeros = |kind, count: u64| json!({"componentType": 5126, "type": kind, "count": count});
    let mut gltf = Gltf::new(&TRIANGLE);
    gltf.json["accessors"][0] = zeros("VEC3", u64::MAX);
    assert_refused(
        gltf.load(),
        TooLarge,
        "triangles, and the limit is 50000000",
    );

    let mut gltf = arm();
    gltf.json["animations"][0]["samplers"][0]["input"] =
        gltf.add("accessors", zeros("SCALAR", 1 << 40)).into();
    assert_refused(gltf.load(), TooLarge, "animation keys");

    for (vertices, copies, cause) in [
        (3, 1 << 30, "parts"),
        (3_000, 100_000, "vertices, counting each"),
    ] {
        let mut gltf = Gltf::new(&TRIANGLE);
        gltf.json["accessors"] = json!([zeros("VEC3", vertices), zeros("VEC3", copies)]);
        gltf.json["nodes"][0]["extensions"] =
            json!({"EXT_mesh_gpu_instancing": {"attributes": {"SCALE": 1}}});
        assert_refused(gltf.load(), TooLarge, cause);
    }

    let nodes = format!(r#"{{"nodes": [{}{{}}]}}"#, "{},".repeat(4_000_000));
    assert_refused(
        Model::from_bytes("a.gltf", nodes.as_bytes()),
        TooLarge,
        "JSON objects",
    );
}

#[test]
fn a_file_that_needs_a_later_gltf_is_refused() {
    let mut gltf = Gltf::new(&TRIANGLE);
    gltf.json["asset"] = json!({"version": "2.1", "minVersion": "2.1"});
    assert_refused(gltf.load(), Unsupported, "2.1");
}

#[test]
fn an_index_that_is_negative_or_not_whole_is_refused() {
    for index in [-1.0, 0.5, f32::NAN] {
        let mut gltf = Gltf::new(&TRIANGLE);
        gltf.primitive()["indices"] = gltf.floats(&[[index], [1.0], [2.0]]).into();
        assert_refused(gltf.load(), Malformed, "out of range");
    }
}
