//! OpenGL ES without the extensions for floats, as on some phones.

use std::ffi::CStr;

use tidewheel_render::backend::{Pipeline, Texture};
use tidewheel_render::pipeline::*;
use tidewheel_render::{
    Color, Gpu, GpuError, Material, Notice, Reflection, Renderer, Scene, Shadows, Translucency,
};

use super::spy::{Shortage, es_gpu};
use crate::rig::{Rig, SIZE, quality};
use crate::shadows::{sun, yard};

const FLOAT: &CStr = c"GL_EXT_color_buffer_float";
const HALF_FLOAT: &CStr = c"GL_EXT_color_buffer_half_float";
const LINEAR: &CStr = c"GL_OES_texture_float_linear";
const BLEND: &CStr = c"GL_EXT_float_blend";

fn without(hidden: &'static [&'static CStr]) -> Gpu {
    es_gpu(Shortage {
        hidden,
        ..Shortage::NONE
    })
}

/// The notices, once the picture of `asked` is found to be what a full GPU draws for `given`.
#[track_caller]
fn fallback(gpu: &Gpu, asked: &Scene, given: &Scene) -> Vec<Notice> {
    let mut renderer = Renderer::new(gpu, quality());
    let picture = renderer.picture(asked, SIZE).unwrap();
    assert_eq!(gpu.take_debug_errors(), [""; 0]);
    let mut full = Rig::es();
    assert!(picture == full.picture(given));
    assert!(picture != full.picture(asked));
    renderer.take_notices()
}

#[test]
fn variance_shadows_give_way_to_pcf() {
    let [variance, pcf] =
        [Shadows::Variance, Shadows::Pcf].map(|it| yard(sun(45.0).with_shadows(it)));
    for hidden in [&[FLOAT], &[LINEAR]] {
        let notices = fallback(&without(hidden), &variance, &pcf);
        assert!(matches!(notices[..], [Notice::NoVarianceShadows { .. }]));
    }
}

#[test]
fn bloom_mirrors_and_translucency_are_left_out() {
    let mut plain = yard(sun(45.0).with_shadows(Shadows::Off));
    plain.objects[1].material = Material::mirror();
    plain.objects[1].material.reflection = Reflection::Sky;
    plain.objects[2].material = Color::RED.into();
    let mut rich = plain.clone();
    rich.camera.bloom = 0.5;
    rich.objects[1].material = Material::mirror();
    rich.objects[2].material.translucency = Some(Translucency::WAX);
    let notices = fallback(&without(&[FLOAT, HALF_FLOAT]), &rich, &plain);
    assert!(matches!(notices[..], [Notice::NoHalfFloatTargets { .. }]));
}

#[test]
fn a_pipeline_is_refused_with_the_extension_that_it_needs() {
    let target = |format| Target::new(Size::square(1)).with_color(format, [0.0; 4]);
    let floats = target(Format::R32F).cleared();
    let filtered = target(Format::Rgba8).draw(screen(|uv| floats.color(0).sample(uv)));
    let blended = floats.draw(screen(|uv| uv).blend(Blend::ADD));
    let cases: [(&[&CStr], _, _); 4] = [
        (&[FLOAT], floats, "EXT_color_buffer_float"),
        (
            &[FLOAT, HALF_FLOAT],
            target(Format::Rgba16F).cleared(),
            "half_float",
        ),
        (&[LINEAR], filtered, "OES_texture_float_linear"),
        (&[BLEND], blended, "EXT_float_blend"),
    ];
    for (hidden, frame, name) in cases {
        let plan = compile(&[frame.color(0)]).unwrap();
        Pipeline::new(&without(&[]), plan.clone()).unwrap();
        let error = Pipeline::new(&without(hidden), plan).unwrap_err();
        assert!(error.to_string().contains(name), "{error}");
    }
}

#[test]
fn supplied_floats_can_be_fetched_but_not_filtered() {
    let gpu = without(&[FLOAT, HALF_FLOAT, LINEAR]);
    let floats = Texture::new(&gpu, [1, 1], Format::R32F, &1.0_f32.to_ne_bytes()).unwrap();
    let image = texture::<Planar>("floats");
    let run = |draw| {
        let target = Target::new(Size::square(1)).with_color(Format::Rgba8, [0.0; 4]);
        let mut pipeline = Pipeline::new(&gpu, compile(&[target.draw(draw).color(0)]).unwrap())?;
        pipeline.set_texture(image, &floats)?;
        pipeline.execute([1, 1])?;
        pipeline.outputs()[0].texels(0)
    };
    let fetched = run(screen(|_| image.fetch(IVec2::zeros())));
    assert_eq!(fetched, Ok(vec![[1.0, 0.0, 0.0, 1.0]]));
    let filtered = run(screen(|uv| image.sample(uv)));
    assert_eq!(
        filtered,
        Err(GpuError::MissingFeature(Feature::FloatFiltering))
    );
}
