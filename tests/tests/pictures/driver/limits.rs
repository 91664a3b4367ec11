//! A technique that the GPU has no room for gives way to a smaller one, with one notice.

use tidewheel_render::pipeline::Feature;
use tidewheel_render::{GpuError, Material, Quality, RenderError, Renderer, Scene, Shadows};

use super::spy::{Shortage, gpu, take_questions};
use crate::rig::{Rig, SIZE, quality};
use crate::shadows::{sun, yard};

const RGBA32F: u32 = 0x8814;
const RGBA16F: u32 = 0x881A;
const PIXELS: i32 = (SIZE[0] * SIZE[1]).cast_signed();

/// What is drawn for `asked` must be what a GPU with room draws for `given`, and it must stay so
/// with no further tries.
#[track_caller]
fn check(shortage: Shortage, asked: (&Scene, Quality), given: (&Scene, Quality), notice: &str) {
    let mut renderer = Renderer::new(&gpu(shortage), asked.1);
    let picture = renderer.picture(asked.0, SIZE).unwrap();
    let notices = renderer.take_notices();
    assert!(
        matches!(&notices[..], [only] if only.to_string().contains(notice)),
        "{notices:?}"
    );
    assert_eq!(renderer.quality(), &given.1);

    take_questions();
    assert!(renderer.picture(asked.0, SIZE).unwrap() == picture);
    assert_eq!(take_questions(), [""; 0]);

    let mut rig = Rig::new();
    rig.renderer.set_quality(given.1);
    assert!(rig.picture(given.0) == picture);
}

fn shadowed(technique: Shadows) -> Scene {
    yard(sun(45.0).with_shadows(technique))
}

#[test]
fn irregular_shadows_give_way_to_pcf_until_the_frame_is_smaller() {
    let irregular = shadowed(Shadows::Irregular);
    let pcf = shadowed(Shadows::Pcf);
    if !Rig::new().gpu.supports(Feature::Stores) {
        let asked = (&irregular, quality());
        return check(Shortage::NONE, asked, (&pcf, quality()), "need OpenGL 4.3");
    }
    let small_buffers = Shortage {
        storage_bytes: PIXELS * 8,
        ..Shortage::NONE
    };
    let little_memory = Shortage {
        refuses: |it| it.format == RGBA32F,
        ..Shortage::NONE
    };
    for shortage in [small_buffers, little_memory] {
        check(
            shortage,
            (&irregular, quality()),
            (&pcf, quality()),
            "no room for irregular shadows",
        );
    }

    let mut renderer = Renderer::new(&gpu(small_buffers), quality());
    renderer.picture(&irregular, SIZE).unwrap();
    let half = SIZE.map(|side| side / 2);
    assert!(renderer.picture(&irregular, half).unwrap() != renderer.picture(&pcf, half).unwrap());
}

#[test]
fn maps_shrink_and_samples_and_bloom_go() {
    let shortage = Shortage {
        refuses: |it| it.texels > PIXELS,
        ..Shortage::NONE
    };
    let fits = quality().with_shadow_map(192, 5).with_reflections(128, 1);
    let mut scene = shadowed(Shadows::Variance);
    scene.objects[2].material = Material::mirror();
    for (asked, notice) in [
        (fits.clone().with_shadow_map(768, 5), "shadow_size of 768"),
        (
            fits.clone().with_reflections(512, 1),
            "reflection_size of 512",
        ),
        (fits.clone().with_samples(4), "samples of 4"),
    ] {
        check(shortage, (&scene, asked), (&scene, fits.clone()), notice);
    }

    let plain = shadowed(Shadows::Off);
    let mut glowing = plain.clone();
    glowing.camera.bloom = 0.5;
    let shortage = Shortage {
        refuses: |it| it.format == RGBA16F,
        ..Shortage::NONE
    };
    check(
        shortage,
        (&glowing, quality()),
        (&plain, quality()),
        "no room for bloom",
    );
}

#[test]
fn a_frame_that_cannot_fit_at_all_is_an_error_that_lowers_nothing() {
    let shortage = Shortage {
        refuses: |it| it.texels >= PIXELS,
        ..Shortage::NONE
    };
    let quality = quality().with_samples(4);
    let mut renderer = Renderer::new(&gpu(shortage), quality.clone());
    let error = renderer.picture(&shadowed(Shadows::Off), SIZE).unwrap_err();
    assert!(matches!(error, RenderError::Gpu(GpuError::Allocation(_))));
    assert_eq!(renderer.quality(), &quality);
    assert_eq!(renderer.take_notices(), []);
}
