//! Maps are drawn again when what they show has changed, and only then.

use tidewheel_render::{Color, Material, Mesh, Renderer, Scene, Shadows};

use crate::resources::draw_calls;
use crate::rig::{Rig, SIZE, night, quality};
use crate::shadows::{sun, yard};

/// One for each of the yard's solids, and one for the sky.
const CAMERA_CALLS: u64 = 5;

#[test]
fn a_shadow_map_is_kept_until_a_caster_or_its_light_changes() {
    let mut rig = Rig::new();
    for technique in [Shadows::Pcf, Shadows::Variance] {
        let mut scene = yard(sun(45.0).with_shadows(technique));
        let mut redraws = |change: fn(&mut Scene)| {
            change(&mut scene);
            draw_calls(&mut rig, &scene) > CAMERA_CALLS
        };
        assert!(redraws(|_| {}));
        assert!(!redraws(|_| {}));
        assert!(!redraws(|scene| scene.camera.pose.translation.x += 0.5));
        assert!(!redraws(
            |scene| scene.objects[1].material.color = Color::RED
        ));
        assert!(!redraws(|scene| scene.lights[0].intensity = 0.5));
        assert!(redraws(|scene| scene.objects[2].pose.translation.y += 0.01));
        assert!(redraws(
            |scene| scene.objects[2].mesh = Mesh::cone(1.0, 1.0).unwrap()
        ));
        assert!(redraws(|scene| scene.objects[2].casts_shadow = false));
        assert!(redraws(|scene| scene.lights[0].pose = sun(46.0).pose));
    }
}

#[test]
fn cube_maps_are_kept_until_something_in_them_changes() {
    let mut rig = Rig::new();
    let mut scene = yard(sun(45.0).with_shadows(Shadows::Pcf));
    scene.objects[1].material = Material::mirror();
    scene.objects[2].material = Material::mirror();
    let mut fresh = Renderer::new(&rig.gpu, quality());
    let mut redraws = |change: fn(&mut Scene)| {
        change(&mut scene);
        let redrew = draw_calls(&mut rig, &scene) > CAMERA_CALLS;
        fresh.picture(&Scene::default(), [1, 1]).unwrap();
        assert!(rig.picture(&scene) == fresh.picture(&scene, SIZE).unwrap());
        redrew
    };
    assert!(redraws(|_| {}));
    assert!(!redraws(|_| {}));
    // From here the other mirror looks the larger.
    assert!(!redraws(
        |scene| scene.camera = night([7.0, 7.0, -8.0], [0.0; 3]).camera
    ));
    assert!(redraws(|scene| scene.objects[3].material.color = Color::RED));
    assert!(redraws(|scene| scene.objects[3].pose.translation.x += 0.3));
    assert!(redraws(|scene| scene.lights[0].intensity = 0.5));
    assert!(redraws(|scene| scene.sky.zenith = Color::BLUE));
}
