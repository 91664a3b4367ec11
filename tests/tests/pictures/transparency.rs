use nalgebra::Vector3;
use tidewheel_render::{Color, Pattern};

use crate::ray_cast::Solid;
use crate::rig::{Rig, glowing, light_on, night};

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
