//! The thread's table of expressions grows only with what is new.

use tidewheel_render::pipeline::*;
use tidewheel_render::technique::{Kernel, bloom, blur};
use tidewheel_render::{Material, Mesh, Object, Renderer, Scene};

use crate::irregular_shadows::shadows;
use crate::rig::{Rig, float_target, quality};

#[test]
fn a_thousand_switches_of_technique_add_nothing_after_the_first_of_each() {
    let techniques: [fn() -> Image; 3] = [
        || shadows(64, 2, Cull::Back).mask,
        || bloom(texture("light"), 1.0, 3),
        || {
            blur(
                &Kernel::gaussian(9),
                texture("photo"),
                &float_target([4, 4]),
            )
        },
    ];
    let before = table_entries();
    let plans = techniques.map(|technique| compile(&[technique()]).unwrap());
    let settled = table_entries();
    assert!(settled > before);
    for technique in techniques.iter().cycle().take(1000) {
        let _ = technique();
    }
    assert_eq!(techniques.map(|build| compile(&[build()]).unwrap()), plans);
    assert_eq!(table_entries(), settled);
}

#[test]
fn a_thousand_renderers_add_nothing_after_the_first() {
    let mut rig = Rig::new();
    let small = quality().with_shadow_map(16, 3).with_reflections(4, 1);
    let scene = |round: u16| {
        let material = Material::mirror().with_roughness(f32::from(round) / 1000.0);
        Scene::default().with_objects([Object::new(Mesh::default(), material)])
    };
    // While this renderer lives, the others share its linked programs.
    rig.renderer.set_quality(small.clone());
    rig.renderer.picture(&scene(0), [4, 4]).unwrap();
    let settled = table_entries();
    for round in 0..1000 {
        let mut renderer = Renderer::new(&rig.gpu, small.clone());
        renderer.picture(&scene(round), [4, 4]).unwrap();
    }
    assert_eq!(table_entries(), settled);
}

#[test]
fn new_constants_are_kept_unless_another_thread_builds_them() {
    let tinted = |gain: f32| compile(&[float_target([1, 1]).draw(screen(|uv| uv * gain)).color(0)]);
    let first = tinted(1.0).unwrap();
    let settled = table_entries();
    let elsewhere = std::thread::spawn(move || tinted(2.0))
        .join()
        .unwrap()
        .unwrap();
    assert_eq!(table_entries(), settled);
    assert_ne!(elsewhere, first);
    assert_eq!(tinted(2.0).unwrap(), elsewhere);
    assert!(table_entries() > settled);
}
