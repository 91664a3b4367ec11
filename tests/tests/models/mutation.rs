//! Seeded damage to sound files, which must give an error or a model that works.

use serde_json::{Value, json};
use tidewheel::LoadError;
use tidewheel::prelude::*;
use tidewheel_tests::gltf::Gltf;

use crate::animation::arm;
use crate::images::{dot, jpeg, png};
use crate::materials::every_map;
use crate::measure::corners;

const OBJ: &str = "mtllib a.mtl\no a\nv 0 0 0 1 0 0\nv 2 0 0\nv 1 1 1\nv 2 2 0\nv 0 2 0\nvt 0 1\nvn 0 0 1\n\
                   usemtl a\ns 1\nf 2 3 4 5 1\ng b\nf 1/1/1 -2/1/1 3/1/-1\nl 1 2\n";
const MTL: &str = "newmtl a\nKd 1 0.5 0\nNs 10\nd 0.5\nmap_Kd -s 1 1 1 -clamp on a.png\nmap_d a.png\nbump a.png\n";

fn rich() -> Gltf {
    let mut gltf = arm();
    gltf.indices(&[0, 1, 2], 1);
    gltf.attribute("NORMAL", &[[0.0, 0.0, 1.0]; 3]);
    gltf.attribute("TEXCOORD_0", &[[0.5; 2]; 3]);
    gltf.attribute("COLOR_0", &[[0.5; 3]; 3]);
    gltf.animate("", (2, "scale"), "CUBICSPLINE", &[0.0, 1.0], &[[1.0; 3]; 6]);
    let places = gltf.view(&[1]);
    gltf.json["accessors"][0]["sparse"] = json!({
        "count": 1,
        "indices": {"bufferView": places, "byteOffset": 0, "componentType": 5121},
        "values": {"bufferView": 0, "byteOffset": 12},
    });
    gltf.json["bufferViews"][0]["byteStride"] = 12.into();
    gltf.json["nodes"][2]["scale"] = json!([1, 2, 3]);
    let instancing = json!({"EXT_mesh_gpu_instancing": {"attributes": {"TRANSLATION": 0}}});
    gltf.json["nodes"][1]["mesh"] = 0.into();
    gltf.json["nodes"][1]["extensions"] = instancing;
    gltf.texture(&dot([1; 4]));
    gltf.json["textures"] = json!(vec![json!({"source": 0, "sampler": 0}); 5]);
    gltf.json["samplers"] = json!([{"wrapS": 33071, "minFilter": 9729}]);
    gltf.material(every_map());
    gltf
}

fn damage_bytes(file: &[u8], rng: &mut Rng) -> Vec<u8> {
    const WORDS: [&[u8]; 9] = [
        b"-",
        b"0",
        b"99999999999999999999",
        b"e38",
        b"/",
        b" ",
        b"\\\n",
        b"\xff\xff\x7f\x7f",
        b"\0\0\0\0",
    ];
    let mut file = file.to_vec();
    for _ in 0..rng.range(1..4) {
        let (at, word) = (rng.range(0..file.len()), *rng.pick(&WORDS).unwrap());
        let end = file.len().min(at + word.len());
        match rng.range(0..16) {
            0 => file.truncate(at + 1),
            1..4 => drop(file.splice(at..at, word.iter().copied())),
            4..7 => drop(file.splice(at..end, word.iter().copied())),
            7..11 => file[at] ^= 1 << rng.range(0..8),
            _ => file[at] = rng.next_u64() as u8,
        }
    }
    file
}

/// Changes or removes one value, and leaves the JSON sound, so that the checks behind it are met.
fn damage_json(value: &mut Value, rng: &mut Rng) {
    match value {
        Value::Array(items) if !items.is_empty() => match rng.range(0..items.len()) {
            at if rng.chance(0.07) => drop(items.remove(at)),
            at => damage_json(&mut items[at], rng),
        },
        Value::Object(fields) if !fields.is_empty() => {
            let key = fields
                .keys()
                .nth(rng.range(0..fields.len()))
                .unwrap()
                .clone();
            match rng.chance(0.07) {
                true => drop(fields.remove(&key)),
                false => damage_json(&mut fields[&key], rng),
            }
        }
        Value::String(_) => {
            *value = json!(rng.pick(&["", "SCALAR", "VEC3", "VEC4", "MAT2", "STEP", "scale"]))
        }
        _ => {
            let values = json!([
                0,
                1,
                2,
                3,
                4,
                5,
                7,
                -1,
                5120,
                5123,
                5125,
                u32::MAX,
                u64::MAX,
                1e-44,
                3e38,
                1e300
            ]);
            *value = rng.pick(values.as_array().unwrap()).unwrap().clone();
        }
    }
}

fn exercise(model: Model) {
    for clip in model.clips().map(|(_, clip)| clip).chain([Clip::REST]) {
        corners(model.objects(clip, 0.4));
    }
    let shapes = [
        model.convex_hull(),
        model.compound(),
        model.triangle_mesh(),
        model.height_field(3, 3),
    ];
    shapes.iter().for_each(|shape| drop(shape.check()));
    model.fitted(1.0).bounds();
}

/// Both outcomes must be common, or the damage reaches too little of the loader.
fn try_many(rounds: u64, mut load: impl FnMut(&mut Rng) -> Result<(), LoadError>) {
    let refused = (0..rounds)
        .filter(|&seed| load(&mut Rng::new(seed)).is_err())
        .count() as u64;
    assert!(
        (rounds / 50..rounds - rounds / 50).contains(&refused),
        "{refused} of {rounds}"
    );
}

#[test]
fn damaged_gltf_never_panics() {
    let (sound, file) = (rich(), rich().glb());
    try_many(1_000, |rng| {
        Model::from_bytes("a", &damage_bytes(&file, rng)).map(exercise)
    });
    try_many(2_000, |rng| {
        let mut gltf = sound.clone();
        match rng.chance(0.2) {
            true => gltf.data = damage_bytes(&gltf.data, rng),
            false => (0..rng.range(1..4)).for_each(|_| damage_json(&mut gltf.json, rng)),
        }
        gltf.load().map(exercise)
    });
}

#[test]
fn damaged_obj_and_mtl_never_panic() {
    let image = dot([1; 4]);
    try_many(2_000, |rng| {
        let [obj, mtl] = [OBJ, MTL].map(|text| damage_bytes(text.as_bytes(), rng));
        Model::from_files(&[("a.obj", &obj), ("a.mtl", &mtl), ("a.png", &image)]).map(exercise)
    });
}

#[test]
fn damaged_images_never_panic() {
    let files = [
        jpeg(6),
        png(
            [8, 4],
            png::ColorType::Indexed,
            png::BitDepth::Four,
            &[0; 16],
        ),
    ];
    try_many(4_000, |rng| {
        let file = damage_bytes(&files[rng.range(0..2)], rng);
        Bitmap::from_bytes("a", &file).map(drop)
    });
}
