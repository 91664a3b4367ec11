use std::f32::consts::FRAC_PI_2;

use serde_json::{Value, json};
use tidewheel::prelude::*;
use tidewheel::render::pipeline::{Filter, Wrap};
use tidewheel::render::{AlphaMode, Object};
use tidewheel_tests::gltf::{Gltf, TRIANGLE};

use crate::images::dot;
use crate::measure::{assert_near, assert_warns, parts};

/// A triangle with two sets of coordinates, and five textures whose red is their number.
pub(crate) fn textured(material: Value) -> Gltf {
    let mut gltf = Gltf::new(&TRIANGLE);
    gltf.attribute("TEXCOORD_0", &[[0.0; 2]; 3]);
    gltf.attribute("TEXCOORD_1", &[[0.0, 0.0], [1.0, 0.0], [0.0, 1.0]]);
    (0..5).for_each(|red| _ = gltf.texture(&dot([red, 0, 0, 255])));
    gltf.material(material);
    gltf
}

pub(crate) fn every_map() -> Value {
    json!({
        "pbrMetallicRoughness": {
            "baseColorFactor": [0.5, 0.25, 1, 0.75], "metallicFactor": 0.2, "roughnessFactor": 0.3,
            "baseColorTexture": {"index": 0}, "metallicRoughnessTexture": {"index": 1},
        },
        "normalTexture": {"index": 2, "scale": 2},
        "occlusionTexture": {"index": 3, "strength": 0.4},
        "emissiveTexture": {"index": 4}, "emissiveFactor": [0, 0.5, 0],
        "alphaMode": "MASK", "alphaCutoff": 0.6, "doubleSided": true,
        "extensions": {"KHR_materials_emissive_strength": {"emissiveStrength": 8}},
    })
}

fn part(gltf: &Gltf) -> Object {
    parts(&gltf.load().unwrap()).remove(0)
}

#[test]
fn every_factor_and_map_reaches_the_material() {
    let it = part(&textured(every_map())).material;
    let light = [it.color, it.emissive].map(|color| color.to_linear().into());
    assert_near(&light, &[[0.5, 0.25, 1.0], [0.0, 0.5, 0.0]]);
    assert_eq!([it.color.a, it.metallic, it.roughness], [0.75, 0.2, 0.3]);
    assert_eq!(
        [it.normal_scale, it.occlusion_strength, it.emissive_strength],
        [2.0, 0.4, 8.0]
    );
    assert_eq!(
        (it.alpha_mode, it.double_sided),
        (AlphaMode::Mask { cutoff: 0.6 }, true)
    );
    let maps = [
        it.color_map,
        it.metallic_roughness_map,
        it.normal_map,
        it.occlusion_map,
        it.emissive_map,
    ];
    let maps = maps
        .map(Option::unwrap)
        .map(|map| (map.rgba()[0], map.is_srgb()));
    assert_eq!(
        maps,
        [(0, true), (1, false), (2, false), (3, false), (4, true)]
    );
}

#[test]
fn opacity_counts_only_if_the_alpha_mode_says_so() {
    let pbr = json!({"baseColorFactor": [1, 1, 1, 0.5]});
    let mode = |material| part(&textured(material)).material.alpha_mode;
    assert_eq!(
        mode(json!({"pbrMetallicRoughness": pbr})),
        AlphaMode::Opaque
    );
    assert_eq!(
        mode(json!({"pbrMetallicRoughness": pbr, "alphaMode": "BLEND"})),
        AlphaMode::Blend
    );
}

#[test]
fn a_sampler_sets_the_wrapping_and_the_filter() {
    let mut gltf = textured(every_map());
    gltf.json["samplers"] = json!([{"wrapS": 33071, "wrapT": 33648, "magFilter": 9728}]);
    gltf.json["textures"][0]["sampler"] = 0.into();
    let Material {
        color_map,
        normal_map,
        ..
    } = part(&gltf).material;
    let [set, unset] = [color_map, normal_map]
        .map(Option::unwrap)
        .map(|map| (map.wrap(), map.filter()));
    assert_eq!(set, ([Wrap::Clamp, Wrap::Mirror], Filter::Nearest));
    assert_eq!(unset, ([Wrap::Repeat; 2], Filter::Mipmapped));
}

#[test]
fn the_first_map_chooses_and_transforms_the_coordinates() {
    let transform =
        json!({"offset": [0, 1], "rotation": FRAC_PI_2, "scale": [2, 3], "texCoord": 1});
    let map = json!({"index": 0, "extensions": {"KHR_texture_transform": transform}});
    let gltf = textured(
        json!({"emissiveTexture": map, "normalTexture": map, "occlusionTexture": {"index": 1}}),
    );
    let Object { mesh, material, .. } = part(&gltf);
    let uvs: Vec<[f32; 2]> = mesh.data().uvs.iter().map(|&uv| uv.into()).collect();
    assert_near(&uvs, &[[0.0, 1.0], [0.0, -1.0], [3.0, 1.0]]);
    assert!(material.normal_map.is_some() && material.occlusion_map.is_none());
    assert_warns(&gltf.load().unwrap(), &["a map of occlusion is left out"]);
}

#[test]
fn common_extensions_are_followed_approximated_or_ignored() {
    let glossy = json!({"diffuseTexture": {"index": 3}, "glossinessFactor": 0.75});
    let mut gltf = textured(
        json!({"extensions": {"KHR_materials_unlit": {}, "KHR_materials_pbrSpecularGlossiness": glossy}}),
    );
    gltf.json["extensionsRequired"] =
        json!(["KHR_materials_pbrSpecularGlossiness", "KHR_lights_punctual"]);
    gltf.json["extensionsUsed"] = json!([
        "KHR_materials_unlit",
        "KHR_lights_punctual",
        "KHR_materials_sheen"
    ]);
    let it = part(&gltf).material;
    assert_eq!((it.unlit, it.metallic, it.roughness), (true, 0.0, 0.25));
    assert_eq!(it.color_map.unwrap().rgba()[0], 3);
    assert_warns(
        &gltf.load().unwrap(),
        &[
            "Glossiness` is approximated",
            "punctual` is ignored",
            "sheen` is ignored",
        ],
    );
}

#[test]
fn a_missing_or_damaged_texture_gives_a_placeholder_and_a_warning() {
    let mut gltf = textured(every_map());
    gltf.json["images"][0] = json!({"uri": "lost.png"});
    gltf.json["images"][1] = json!({"bufferView": gltf.view(&dot([0; 4])[..40])});
    assert_warns(
        &gltf.load().unwrap(),
        &[
            "image `lost.png` cannot be loaded",
            "image 1 cannot be loaded",
        ],
    );
    let it = part(&gltf).material;
    assert_eq!(it.color_map.unwrap().rgba()[..4], [255, 0, 255, 255]);
    assert_eq!((it.metallic_roughness_map, it.metallic), (None, 0.0));
}

#[test]
fn an_opaque_material_has_no_alpha_to_come_back_when_it_is_faded() {
    let gltf = textured(json!({"pbrMetallicRoughness": {"baseColorFactor": [1, 1, 1, 0]}}));
    assert_eq!(parts(&gltf.load().unwrap())[0].material.color.a, 1.0);
}

#[test]
fn specular_glossiness_leaves_out_the_fallbacks_metal_map() {
    let gltf = textured(json!({
        "pbrMetallicRoughness": {"metallicRoughnessTexture": {"index": 1}},
        "extensions": {"KHR_materials_pbrSpecularGlossiness": {"glossinessFactor": 0.5}},
    }));
    assert!(
        parts(&gltf.load().unwrap())[0]
            .material
            .metallic_roughness_map
            .is_none()
    );
}
