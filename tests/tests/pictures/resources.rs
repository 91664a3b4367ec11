use nalgebra::Isometry3;
use tidewheel_render::{
    Color, Light, Material, Mesh, Object, Quality, Renderer, Scene, Shadows, Translucency,
};

use crate::rig::{Rig, SIZE, quality};
use crate::shadows::MAPPED;

fn busy_scene() -> Scene {
    let materials = [
        Material::mirror(),
        Material::from(Color::RED).with_translucency(Translucency::WAX),
        Color::BLUE.with_alpha(0.5).into(),
    ];
    let objects = (0..).zip(materials).map(|(index, material)| {
        Object::new(Mesh::default(), material).with_pose(Isometry3::translation(
            index as f32,
            0.0,
            0.0,
        ))
    });
    Scene::default().with_objects(objects)
}

#[test]
fn nothing_leaks_over_a_thousand_resizes_switches_and_new_meshes() {
    let rig = Rig::new();
    let small = quality().with_shadow_map(32, 3).with_reflections(8, 1);
    let mut renderer = Renderer::new(&rig.gpu, small.clone());
    let techniques = [MAPPED.as_slice(), &[Shadows::Off, Shadows::Irregular]].concat();
    // Every tenth round ends one cycle of switches, and the first cycle links all the shaders.
    let mut counts = Vec::new();
    for round in 0..1000 {
        let mut scene = busy_scene();
        scene.lights[0].shadows = techniques[round as usize % 5];
        if round % 10 == 3 {
            scene.camera.bloom = 0.5;
            renderer.set_quality(small.clone().with_samples(4));
        } else {
            renderer.set_quality(small.clone());
            // These two take long to link, so they meet only one technique.
            scene.objects.drain(..2);
        }
        renderer
            .picture(&scene, [1 + round % 13, 1 + round % 7])
            .unwrap();
        renderer.picture(&scene, [0, round % 2]).unwrap();
        if round % 10 == 9 {
            counts.push(rig.gpu.live_objects());
        }
    }
    assert!(
        counts[1] > 0 && counts[1..].iter().all(|&count| count == counts[1]),
        "{counts:?}"
    );
    drop(renderer);
    assert_eq!(rig.gpu.live_objects(), 0);
}

#[test]
fn a_mesh_stays_uploaded_exactly_as_long_as_a_clone_exists() {
    let mut rig = Rig::new();
    let mesh = Mesh::default();
    rig.picture(&Scene::default().with_objects([Object::new(mesh.clone(), Color::RED)]));
    let with_mesh = rig.gpu.live_objects();
    rig.picture(&Scene::default());
    assert_eq!(rig.gpu.live_objects(), with_mesh);
    drop(mesh);
    rig.picture(&Scene::default());
    assert_eq!(rig.gpu.live_objects(), with_mesh - 2);
}

pub(crate) fn draw_calls(rig: &mut Rig, scene: &Scene) -> u64 {
    let before = rig.gpu.draw_calls();
    rig.picture(scene);
    rig.gpu.draw_calls() - before
}

#[test]
fn ten_thousand_cubes_take_as_many_draw_calls_as_ten() {
    let mut rig = Rig::new();
    let meshes = [Mesh::default(), Mesh::default()];
    rig.renderer.set_quality(quality().with_shadow_map(64, 3));
    let [few, many] = [10, 10_000].map(|count| {
        let cubes = (0..count).map(|index| {
            let color = Color::RED.mix(Color::BLUE, index as f32 / count as f32);
            let pose = Isometry3::translation((index % 100) as f32, 0.0, -(index / 100) as f32);
            Object::new(meshes[index as usize % 2].clone(), color).with_pose(pose)
        });
        draw_calls(&mut rig, &Scene::default().with_objects(cubes))
    });
    // The many need two more cascades. On ES each takes a call for each mesh, and two to blur.
    let for_cascades = if rig.gpu.is_es() { 2 * 4 } else { 0 };
    assert_eq!(few + for_cascades, many);
}

#[test]
fn what_the_camera_cannot_see_is_not_drawn() {
    let mut rig = Rig::new();
    let empty = Scene::default().with_lights([Light::default().with_shadows(Shadows::Off)]);
    let base = draw_calls(&mut rig, &empty);
    for (place, calls) in [([0.0; 3], 1), ([0.0, 6.0, 20.0], 0), ([50.0, 0.0, 0.0], 0)] {
        let cube = Object::default().with_pose(place.into());
        assert_eq!(
            draw_calls(&mut rig, &empty.clone().with_objects([cube])),
            base + calls
        );
    }
}

#[test]
fn one_thread_can_use_two_contexts_in_turn() {
    let mut first = Rig::new();
    let mut second = Rig::new();
    let scene = busy_scene();
    let picture = first.picture(&scene);
    assert_ne!(second.picture(&Scene::default()), picture);
    assert_eq!(first.picture(&scene), picture);
    drop(second);
    assert_eq!(first.picture(&scene), picture);
}

#[test]
fn a_change_of_quality_draws_what_a_new_renderer_would_and_leaks_nothing() {
    let mut rig = Rig::new();
    let mut scene = busy_scene();
    scene.objects.truncate(1);
    let levels = [Quality::software(), Quality::integrated()];
    let fresh = levels.clone().map(|level| {
        Renderer::new(&rig.gpu, level)
            .picture(&scene, SIZE)
            .unwrap()
    });
    assert!(fresh[0] != fresh[1]);
    let counts = [(); 3].map(|()| {
        for (level, expected) in levels.iter().zip(&fresh) {
            rig.renderer.set_quality(level.clone());
            assert!(rig.picture(&scene) == *expected);
        }
        rig.gpu.live_objects()
    });
    assert_eq!(counts[1], counts[2]);
}
