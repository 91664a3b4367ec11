//! Irregular shadows through the renderer. They need OpenGL 4.3; on less, these tests check the
//! fallback instead.

use nalgebra::Point3;
use tidewheel_render::pipeline::Feature;
use tidewheel_render::{Color, Light, LightKind, Notice, Scene, Shadows};

use crate::ray_cast::{Solid, cast};
use crate::rig::{Rig, SIZE, centre, difference, matt, night, pixels, quality};
use crate::shadows::{YARD, sun};

/// Boxes alone, which a mesh gives exactly. The fence's bars are thinner than a pixel.
fn fenced_yard(light: Light) -> (Vec<Solid>, Scene) {
    let bars =
        (0..16).map(|bar| Solid::Cuboid([-0.9, 1.5, bar as f32 * 0.31 - 3.0], [0.02, 1.5, 0.02]));
    let solids = Vec::from_iter([YARD[0], YARD[1], YARD[3]].into_iter().chain(bars));
    let scene = night([1.0, 9.0, 10.0], [0.5, 0.0, 0.0])
        .with_objects(solids.iter().map(|it| it.object(matt(Color::LIGHT_GRAY))))
        .with_lights([light.with_shadows(Shadows::Irregular)]);
    (solids, scene)
}

/// Whether a ray finds each pixel lit.
fn truth(solids: &[Solid], scene: &Scene) -> Vec<bool> {
    let light = &scene.lights[0];
    Vec::from_iter(pixels().map(|pixel| {
        let ray = scene.camera.ray(centre(pixel), SIZE);
        cast(solids, ray.origin, ray.direction).is_some_and(|hit| {
            let to_light = match light.kind {
                LightKind::Directional => -light.direction(),
                _ => (light.position() - hit.point).normalize(),
            };
            hit.normal.dot(&to_light) > 0.0 && cast(solids, hit.point, to_light).is_none()
        })
    }))
}

/// The share of all pixels, edges included, that are lit or dark as they should be.
fn agreement(rig: &mut Rig, truth: &[bool], scene: &Scene) -> f32 {
    let picture = rig.picture(scene);
    let shown = picture.rgba().chunks(4).map(|pixel| pixel[0] > 0);
    shown
        .zip(truth)
        .filter(|(shown, lit)| shown == *lit)
        .count() as f32
        / truth.len() as f32
}

fn falls_back(rig: &mut Rig, scene: &Scene) -> bool {
    let picture = rig.picture(scene);
    let lacking = !rig.gpu.supports(Feature::Stores);
    let notices = Vec::from_iter(lacking.then_some(Notice::NoIrregularShadows));
    assert_eq!(rig.renderer.take_notices(), notices);
    let mut plain = scene.clone();
    plain.lights[0].shadows = Shadows::Pcf;
    assert_eq!(picture == rig.picture(&plain), lacking);
    lacking
}

#[test]
fn every_pixel_agrees_with_a_ray_whatever_the_grid() {
    // The cone holds all that the camera sees.
    let spot = Light::spot(
        Point3::new(-14.0, 24.0, 12.0),
        Point3::new(0.0, 0.0, -8.0),
        1.35,
    );
    for light in [sun(35.0), spot] {
        let mut rig = Rig::new();
        let (solids, mut scene) = fenced_yard(light);
        if falls_back(&mut rig, &scene) {
            continue;
        }
        let truth = truth(&solids, &scene);
        for cells in [64, 1024] {
            rig.renderer
                .set_quality(quality().with_shadow_map(cells, 1));
            let share = agreement(&mut rig, &truth, &scene);
            println!("{share} of all pixels agree, with {cells} cells");
            assert!(share >= 0.999);
        }
        for technique in [Shadows::Off, Shadows::Pcf] {
            scene.lights[0].shadows = technique;
            let share = agreement(&mut rig, &truth, &scene);
            assert!(share < 0.999, "{technique:?}: {share}");
        }
    }
}

#[test]
fn a_scene_with_nothing_to_trace_is_lit() {
    let mut rig = Rig::new();
    let (_, scene) = fenced_yard(sun(35.0));
    for count in [0, 1] {
        let mut scene = scene.clone();
        scene.objects.truncate(count);
        let traced = Rig::new().picture(&scene);
        scene.lights[0].shadows = Shadows::Off;
        assert!(traced == rig.picture(&scene));
    }
}

#[test]
fn multisampling_changes_only_the_outlines() {
    let mut rig = Rig::new();
    let (_, mut scene) = fenced_yard(sun(35.0));
    // From behind the fence, the camera sees only its shadow.
    scene.camera = night([0.5, 1.2, -1.5], [0.5, 0.0, -1.5]).camera;
    falls_back(&mut rig, &scene);
    let single = rig.picture(&scene);
    rig.renderer.set_quality(quality().with_samples(4));
    assert!(difference(&single, &rig.picture(&scene)) < 0.002);
}
