//! Maps, vertex colours and the ways in which a surface can be open.

use nalgebra::{Isometry3, Point2, Vector3};
use tidewheel_render::pipeline::{Filter, Wrap};
use tidewheel_render::{
    AlphaMode, Bitmap, Color, Light, Material, Mesh, Object, Scene, Shadows, Sky,
};

use crate::rig::{Rig, difference, light_on, matt, night};
use crate::shadows::{MAPPED, YARD, sun};

/// The middles of a tile's quarters, in the order of a bitmap's pixels.
const QUARTERS: [[f32; 3]; 4] = [
    [-1.0, 0.0, -1.0],
    [1.0, 0.0, -1.0],
    [-1.0, 0.0, 1.0],
    [1.0, 0.0, 1.0],
];
const COLORS: [Color; 4] = [Color::RED, Color::GREEN, Color::BLUE, Color::GRAY];

fn square() -> Mesh {
    Mesh::plane(2.0, 2.0).unwrap()
}

/// A square seen from above, with -z at the top, in the dark.
pub(crate) fn tile(material: impl Into<Material>) -> Scene {
    night([0.0, 6.0, 0.0], [0.0; 3]).with_objects([Object::new(square(), material)])
}

fn quarters(colors: [Color; 4]) -> Bitmap {
    let bytes = colors.map(|c| [c.r, c.g, c.b, c.a].map(|x| (x * 255.0).round() as u8));
    let bitmap = Bitmap::srgb([2, 2], bytes.concat()).unwrap();
    bitmap.with_filter(Filter::Nearest)
}

fn plain(rgba: [u8; 4]) -> Bitmap {
    Bitmap::linear([1, 1], rgba).unwrap()
}

fn lamp(direction: [f32; 3]) -> Light {
    Light::directional(direction.into()).with_shadows(Shadows::Off)
}

#[track_caller]
pub(crate) fn assert_shows(rig: &mut Rig, scene: &Scene, at: [f32; 3], expected: Vector3<f32>) {
    let shown = light_on(&rig.picture(scene), scene, at);
    assert!(
        (shown - expected).amax() < 0.02,
        "{shown:?}, not {expected:?}"
    );
}

#[test]
fn colour_and_emissive_maps_lie_upright_and_multiply_their_factors() {
    let mut rig = Rig::new();
    let half = Color::from_linear(Vector3::repeat(0.5));
    let painted = matt(half).with_color_map(quarters(COLORS));
    let glowing = matt(Color::BLACK).with_emissive(Color::from_linear(Vector3::repeat(0.1)));
    let scenes = [
        tile(painted.clone()).with_lights([lamp([0.0, -1.0, 0.0])]),
        tile(painted.with_unlit(true)),
        tile(
            glowing
                .with_emissive_strength(5.0)
                .with_emissive_map(quarters(COLORS)),
        ),
    ];
    for scene in &scenes {
        for (at, color) in QUARTERS.into_iter().zip(COLORS) {
            assert_shows(&mut rig, scene, at, color.to_linear() * 0.5);
        }
    }
}

#[test]
fn a_bitmap_wraps_as_it_says_and_fades_to_its_mean() {
    let mut rig = Rig::new();
    let mut scene = |uv: fn(Point2<f32>) -> Point2<f32>, bitmap: Bitmap, expected| {
        let mut data = square().data().clone();
        data.uvs = data.uvs.into_iter().map(uv).collect();
        let mut scene = tile(Material::from(bitmap).with_unlit(true));
        scene.objects[0].mesh = Mesh::new(data).unwrap();
        assert_shows(&mut rig, &scene, QUARTERS[0], expected);
    };
    for (wrap, color) in [(Wrap::Repeat, 0), (Wrap::Clamp, 1), (Wrap::Mirror, 1)] {
        let bitmap = quarters(COLORS).with_wrap(wrap, Wrap::Clamp);
        scene(
            |uv| Point2::new(uv.x + 1.0, uv.y),
            bitmap,
            COLORS[color].to_linear(),
        );
    }
    let mean = COLORS.map(Color::to_linear).iter().sum::<Vector3<f32>>() / 4.0;
    scene(
        |uv| uv * 777.0,
        quarters(COLORS).with_filter(Filter::Mipmapped),
        mean,
    );
}

#[test]
fn maps_of_metal_roughness_and_occlusion_equal_the_plain_values() {
    let mut rig = Rig::new();
    let lit = |material| tile(material).with_lights([lamp([0.1, -1.0, 0.0])]);
    let full = matt(Color::ORANGE).with_metallic(1.0);
    let plain_values = rig.picture(&lit(full.clone().with_metallic(0.8).with_roughness(0.4)));
    let mapped = full
        .clone()
        .with_metallic_roughness_map(plain([0, 102, 204, 255]));
    assert_eq!(difference(&rig.picture(&lit(mapped)), &plain_values), 0.0);
    assert!(difference(&rig.picture(&lit(full)), &plain_values) > 0.1);

    let mut occluded = matt(Color::WHITE).with_occlusion_map(plain([51, 0, 0, 255]));
    occluded.occlusion_strength = 0.5;
    let sky = Sky::plain(Color::WHITE).with_ambient(0.5);
    assert_shows(
        &mut rig,
        &tile(occluded).with_sky(sky),
        [0.0; 3],
        Vector3::repeat(0.3),
    );
}

#[test]
fn a_normal_map_tilts_the_surface_right_and_up_on_either_side() {
    let mut rig = Rig::new();
    let gray = Color::GRAY.to_linear();
    // Each is 0.6 along the surface and 0.8 out of it.
    for (texel, normal) in [
        ([204, 128, 230, 255], [0.6, 0.8, 0.0]),
        ([128, 204, 230, 255], [0.0, 0.8, -0.6]),
    ] {
        let material = matt(Color::GRAY).with_normal_map(plain(texel));
        for side in [1.0, -1.0] {
            let normal = Vector3::from(normal) * side;
            let mut scene = tile(material.clone().with_double_sided(true));
            scene.camera = night([0.0, 6.0 * side, 0.0], [0.0; 3]).camera;
            let scene = scene.with_lights([lamp((-normal).into())]);
            assert_shows(&mut rig, &scene, [0.0; 3], gray);
        }
    }
}

#[test]
fn only_a_double_sided_surface_shows_from_behind() {
    let mut rig = Rig::new();
    for double_sided in [false, true] {
        let mut scene = tile(matt(Color::GRAY).with_double_sided(double_sided));
        scene.camera = night([0.0, -6.0, 0.0], [0.0; 3]).camera;
        let scene = scene.with_lights([lamp([0.0, 1.0, 0.0])]);
        let expected = Color::GRAY.to_linear() * f32::from(double_sided);
        assert_shows(&mut rig, &scene, [0.0; 3], expected);
    }
}

#[test]
fn vertex_colours_tint_the_material_and_alpha_modes_read_their_opacity() {
    let mut rig = Rig::new();
    let data = square().data().clone();
    let mesh = Mesh::new(data.with_colors(vec![Color::RED.with_alpha(0.4); 4])).unwrap();
    for (mode, share) in [
        (AlphaMode::Auto, 1.0),
        (AlphaMode::Opaque, 1.0),
        (AlphaMode::Blend, 0.4),
        (AlphaMode::Mask { cutoff: 0.3 }, 1.0),
        (AlphaMode::Mask { cutoff: 0.5 }, 0.0),
    ] {
        let mut scene = tile(matt(Color::WHITE).with_unlit(true).with_alpha_mode(mode));
        scene.objects[0].mesh = mesh.clone();
        assert_shows(&mut rig, &scene, [0.0; 3], Color::RED.to_linear() * share);
    }
}

#[test]
fn light_passes_through_the_holes_of_a_mask_with_every_technique() {
    let mut rig = Rig::new();
    let holes = [0.0, 1.0, 1.0, 0.0].map(|opacity| Color::WHITE.with_alpha(opacity));
    let leaf = Material::from(quarters(holes)).with_alpha_mode(AlphaMode::Mask { cutoff: 0.5 });
    let mut scene = tile(leaf);
    scene.objects[0].pose = Isometry3::translation(0.0, 7.0, 0.0);
    scene.objects.push(YARD[0].object(matt(Color::GRAY)));
    for technique in MAPPED.into_iter().chain([Shadows::Irregular]) {
        scene.lights = vec![sun(90.0).with_shadows(technique)];
        for (at, hole) in QUARTERS.into_iter().zip(holes) {
            assert_shows(
                &mut rig,
                &scene,
                at,
                Color::GRAY.to_linear() * (1.0 - hole.a),
            );
        }
    }
}

#[test]
fn a_bitmap_is_uploaded_once_and_freed_with_its_last_clone() {
    let mut rig = Rig::new();
    let mesh = square();
    let bitmap = quarters(COLORS);
    let mut count_after = |bitmaps: Vec<Bitmap>| {
        let objects = bitmaps.into_iter().map(|it| Object::new(mesh.clone(), it));
        rig.picture(&tile(Color::RED).with_objects(objects));
        rig.gpu.live_objects()
    };
    let with_one = count_after(vec![bitmap.clone()]);
    assert_eq!(count_after(vec![bitmap.clone(); 3]), with_one);
    assert_eq!(count_after(vec![]), with_one);
    drop(bitmap);
    assert_eq!(count_after(vec![]), with_one - 1);

    let error = Bitmap::srgb([2, 2], [0; 15]).unwrap_err().to_string();
    assert!(error.contains("2×2 pixels was given 15 bytes"), "{error}");
}
