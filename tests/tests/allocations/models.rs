use std::fmt::Write;

use serde_json::json;
use tidewheel::prelude::*;
use tidewheel_tests::gltf::{Gltf, TRIANGLE};

use crate::counter;

fn strip(vertices: usize) -> Vec<[f32; 3]> {
    (0..vertices)
        .map(|i| [(i / 2) as f32, (i % 2) as f32, 0.0])
        .collect()
}

fn one_mesh(size: usize) -> Vec<u8> {
    let mut gltf = Gltf::new(&strip(size));
    gltf.primitive()["mode"] = 5.into();
    gltf.glb()
}

/// Each primitive takes three vertices of the one long array.
fn primitives_of_one_array(size: usize) -> Vec<u8> {
    let mut gltf = Gltf::new(&strip(size));
    gltf.attribute("NORMAL", &vec![[0.0, 0.0, 1.0]; size]);
    let primitives = (0..size as u32 / 10).map(|i| {
        gltf.indices(&[0, 10 * i + 1, 10 * i + 2], 4);
        gltf.primitive().clone()
    });
    gltf.json["meshes"][0]["primitives"] = primitives.collect();
    gltf.glb()
}

fn many_nodes(size: usize) -> Vec<u8> {
    let mut gltf = Gltf::new(&TRIANGLE);
    gltf.json["nodes"] = (1..size)
        .map(|next| json!({"mesh": 0, "children": [next]}))
        .collect();
    gltf.add("nodes", json!({}));
    gltf.glb()
}

fn many_objects(size: usize) -> Vec<u8> {
    let mut obj = String::new();
    for i in 0..size {
        let group = if i % 10 == 0 { "o part\n" } else { "" };
        writeln!(
            obj,
            "{group}v {i} 0 0\nv {i} 1 0\nv {i} 1 1\nv {i} 0 1\nf -4 -3 -2 -1"
        )
        .unwrap();
    }
    obj.into_bytes()
}

#[test]
fn a_model_ten_times_the_size_takes_about_ten_times_the_memory() {
    let writers = [one_mesh, primitives_of_one_array, many_nodes, many_objects];
    for (case, write) in writers.into_iter().enumerate() {
        let [small, large] = [2_000, 20_000].map(write).map(|file| {
            let before = counter::turnover();
            Model::from_bytes("a", &file).unwrap();
            (counter::turnover() - before) as f64
        });
        // Lists that grow by doubling round the ratio up or down.
        assert!(
            (7.0..17.0).contains(&(large / small)),
            "{case}: {small} {large}"
        );
    }
}

#[test]
fn a_small_file_that_claims_much_is_refused_before_it_is_allocated() {
    let mut gltf = Gltf::new(&TRIANGLE);
    gltf.json["accessors"][0] =
        json!({"componentType": 5126, "type": "VEC3", "count": 900_000_000});
    let file = gltf.glb();
    let before = counter::turnover();
    Model::from_bytes("a", &file).unwrap_err();
    assert!(counter::turnover() - before < 50_000);
}

#[test]
fn a_checkpoint_costs_the_same_whatever_the_size_of_the_models_in_it() {
    let [small, large] = [10, 5_000].map(|size| {
        let model = Model::from_bytes("a", &many_nodes(size)).unwrap();
        let game = Game::new(|g| _ = g.make(model, attrs![])).unwrap();
        let before = counter::turnover();
        drop(game.checkpoint());
        counter::turnover() - before
    });
    assert_eq!(small, large);
}
