use nalgebra::Vector3;
use tidewheel_render::{Color, Light, Material, Mesh, Object, Pattern};

use crate::ray_cast::Solid;
use crate::rig::{Rig, glowing, light_on, matt, night, unlit};

/// Panes from the back to the front, of which the first is opaque.
const PANES: [Color; 4] = [
    Color::GRAY,
    Color::RED.with_alpha(0.6),
    Color::GREEN.with_alpha(0.5),
    Color::BLUE.with_alpha(0.4),
];

fn composite(panes: impl IntoIterator<Item = Color>) -> Vector3<f32> {
    let over = |behind: Vector3<f32>, pane: Color| behind.lerp(&pane.to_linear(), pane.a);
    panes.into_iter().fold(Vector3::zeros(), over)
}

#[test]
fn panes_blend_back_to_front_in_linear_light_in_any_order() {
    let mut rig = Rig::new();
    let mut panes = [0, 1, 2, 3].map(|index| {
        Solid::Cuboid([0.0, 0.0, index as f32], [2.0, 2.0, 0.01]).object(glowing(PANES[index]))
    });
    // The middle pane takes another shader than its neighbours, yet must be drawn between them.
    let size = 1.0;
    let color = Color::BLACK;
    panes[2].material.pattern = Pattern::checker(size, color);

    for order in [[0, 1, 2, 3], [3, 2, 1, 0], [2, 0, 3, 1]] {
        let scene = night([0.0, 0.0, 10.0], [0.0; 3]).with_objects(order.map(|i| panes[i].clone()));
        let shown = light_on(&rig.picture(&scene), &scene, [0.0; 3]);
        assert!((shown - composite(PANES)).amax() < 0.01, "{shown:?}");
        let unsorted = composite([0, 1, 3, 2].map(|index| PANES[index]));
        assert!((shown - unsorted).amax() > 0.05);
    }
}

#[test]
fn a_pane_behind_a_wall_is_hidden() {
    let pane = |z, color| Solid::Cuboid([0.0, 0.0, z], [2.0, 2.0, 0.01]).object(glowing(color));
    let objects = [pane(1.0, PANES[0]), pane(0.0, PANES[1])];
    let scene = night([0.0, 0.0, 10.0], [0.0; 3]).with_objects(objects);
    let shown = light_on(&Rig::new().picture(&scene), &scene, [0.0; 3]);
    assert!((shown - PANES[0].to_linear()).amax() < 0.01);
}

/// The light from a black decal on a grey floor, which faces the sun's highlight.
fn decal(rig: &mut Rig, material: Material, intensity: f32, opacity: f32) -> f32 {
    let floor = Object::new(Mesh::plane(20.0, 20.0).unwrap(), unlit(Color::GRAY));
    let material = material.with_color(Color::BLACK.with_alpha(opacity));
    let decal = Object::new(Mesh::plane(1.0, 2.0).unwrap(), material);
    let sun = Light::directional(Vector3::new(0.0, -0.6, 1.0)).with_intensity(intensity);
    let scene = night([0.0, 6.0, 10.0], [0.0; 3])
        .with_lights([sun])
        .with_objects([floor, decal.with_pose([0.0, 0.1, 0.0].into())]);
    light_on(&rig.picture(&scene), &scene, [0.0, 0.1, 0.0]).x
}

#[test]
fn a_highlight_or_a_glow_fades_with_its_opacity_however_bright() {
    let mut rig = Rig::new();
    let glow = matt(Color::BLACK)
        .with_emissive(Color::WHITE)
        .with_emissive_strength(8.0);
    for (material, intensity) in [
        (Material::default(), 1.0),
        (Material::default(), 20.0),
        (glow, 0.0),
    ] {
        let mut shown = |opacity| decal(&mut rig, material.clone(), intensity, opacity);
        let solid = shown(1.0);
        let gone = shown(0.0);
        assert!((solid - gone).abs() > 0.1, "{solid} and {gone}");
        for opacity in [0.8, 0.5, 0.1] {
            let share = (shown(opacity) - gone) / (solid - gone);
            assert!((share - opacity).abs() < 0.04, "{share} at {opacity}");
        }
    }
}

#[test]
fn clear_glass_keeps_its_glint_and_is_never_brighter_than_solid() {
    let mut rig = Rig::new();
    let polished = Material::default().with_roughness(0.15);
    let [solid, clear, faint, gone] =
        [1.0, 0.2, 0.03, 0.0].map(|it| decal(&mut rig, polished.clone(), 1.0, it));
    assert!(clear > 0.9 && clear <= solid, "{clear} and {solid}");
    assert!(gone < faint && faint < 0.6, "{gone} and {faint}");
}
