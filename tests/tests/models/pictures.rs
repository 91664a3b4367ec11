use serde_json::json;
use tidewheel::Offscreen;
use tidewheel::prelude::*;
use tidewheel::render::{Camera, Picture, Quality, Renderer, Scene, Sky};
use tidewheel_tests::gltf::Gltf;

use crate::images::png;
use crate::measure::parts;

const SIDE: u32 = 64;

/// The model from +z, in the light of a sun at `sun_x` to the side.
fn picture(model: &Model, sun_x: f32) -> Picture {
    let sun = Light::directional(vector(-sun_x, -0.3, -1.0)).with_shadows(Shadows::Off);
    let scene = Scene::default()
        .with_camera(Camera::looking_at(point(0.0, 0.0, 3.0), Point3::origin()))
        .with_sky(Sky::plain(Color::BLACK))
        .with_lights([sun])
        .with_objects(parts(model));
    let offscreen = Offscreen::new().unwrap();
    let mut renderer = Renderer::new(offscreen.gpu(), Quality::default().with_samples(1));
    renderer.picture(&scene, [SIDE; 2]).unwrap()
}

#[test]
fn a_model_with_negative_scale_is_its_mirror_image_rightly_lit_and_culled() {
    // Two slopes of a roof, and over them a triangle that faces away.
    let [a, b, c, d] = [
        [-1.2, 0.0, 0.0],
        [0.3, -1.0, 0.6],
        [0.3, 1.0, 0.6],
        [1.0, 0.2, 0.0],
    ];
    let away = [[-0.5, 0.0, 1.0], [0.0, 0.5, 1.0], [0.5, 0.0, 1.0]];
    let mut roof = Gltf::new(&[a, b, c, c, b, d]);
    let mut mirrored = Gltf::new([[a, b, c], [c, b, d], away].as_flattened());
    mirrored.json["nodes"][0]["scale"] = json!([-1, 1, 1]);
    let [plain, mirrored] = [(&mut roof, 1.0), (&mut mirrored, -1.0)].map(|(gltf, sun_x)| {
        gltf.material(json!({"pbrMetallicRoughness": {"metallicFactor": 0}}));
        picture(&gltf.load().unwrap(), sun_x)
    });
    let red = |picture: &Picture, x, y| picture.pixel(x, y).unwrap()[0];
    assert!(red(&plain, 44, 30) > red(&plain, 24, 32) + 20 && red(&plain, 24, 32) > 40);
    let pixels = (0..SIDE * SIDE).map(|i| (i % SIDE, i / SIDE));
    let unlike =
        pixels.filter(|&(x, y)| red(&plain, x, y).abs_diff(red(&mirrored, SIDE - 1 - x, y)) > 4);
    assert!(unlike.count() < 10);
}

#[test]
fn a_texture_is_the_right_way_up_in_both_formats() {
    let quarters = [255, 0, 0, 0, 255, 0, 0, 0, 255, 0, 0, 0];
    let image = png([2, 2], png::ColorType::Rgb, png::BitDepth::Eight, &quarters);
    let mut gltf = Gltf::new(&[
        [-1.0, -1.0, 0.0],
        [1.0, -1.0, 0.0],
        [1.0, 1.0, 0.0],
        [-1.0, 1.0, 0.0],
    ]);
    gltf.primitive()["mode"] = 6.into();
    gltf.attribute(
        "TEXCOORD_0",
        &[[0.0, 1.0], [1.0, 1.0], [1.0, 0.0], [0.0, 0.0]],
    );
    gltf.texture(&image);
    gltf.material(
        json!({"pbrMetallicRoughness": {"baseColorTexture": {"index": 0}, "metallicFactor": 0}}),
    );
    let obj = "mtllib m\nusemtl a\nv -1 -1 0\nv 1 -1 0\nv 1 1 0\nv -1 1 0\n\
               vt 0 0\nvt 1 0\nvt 1 1\nvt 0 1\nf 1/1 2/2 3/3 4/4";
    let files = [
        ("o", obj.as_bytes()),
        ("m", b"newmtl a\nmap_Kd i"),
        ("i", &image),
    ];
    for model in [gltf.load(), Model::from_files(&files)] {
        let picture = picture(&model.unwrap(), 0.0);
        for (channel, [x, y]) in [[22, 22], [42, 22], [22, 42]].into_iter().enumerate() {
            let pixel = picture.pixel(x, y).unwrap();
            assert!(
                pixel[channel] / 2 > pixel[(channel + 1) % 3],
                "{pixel:?} at {x}, {y}"
            );
        }
    }
}
