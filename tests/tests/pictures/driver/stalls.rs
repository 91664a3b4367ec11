//! A question to the driver waits for all the commands before it, so a steady frame asks none.

use tidewheel_render::backend::{Layout, Vertices};
use tidewheel_render::pipeline::{Format, Size, Target, screen};
use tidewheel_render::{
    Color, Font, Ink, Material, Overlay, Paragraph, PostEffect, Renderer, ScenePipeline,
    Translucency,
};

use super::spy::{Shortage, gpu, take_questions};
use crate::rig::{SIZE, quality};
use crate::shadows::{sun, yard};

#[test]
fn a_steady_frame_asks_the_driver_nothing() {
    let gpu = gpu(Shortage::NONE);
    let mut renderer = Renderer::new(
        &gpu,
        quality().with_shadow_map(64, 3).with_reflections(8, 1),
    );
    let label = Paragraph::new(&Font::default(), "Score");
    let mut standard = yard(sun(45.0))
        .with_overlay([Overlay::text(label, [0.0, 0.0], 20.0, Ink::default())])
        .with_effect(PostEffect::new(|frame| screen(|uv| frame.distance(uv))));
    standard.objects[1].material = Material::mirror();
    standard.objects[2].material = Material::from(Color::RED).with_translucency(Translucency::WAX);
    let own = standard.clone().with_pipeline(ScenePipeline::new(|_| {
        Target::new(Size::Window)
            .with_color(Format::Srgba8, [0.0; 4])
            .cleared()
            .color(0)
    }));
    for mut scene in [standard, own] {
        renderer.picture(&scene, SIZE).unwrap();
        renderer.draw(&scene, SIZE).unwrap();
        assert!(take_questions().contains(&"glGetError"));
        for _ in 0..3 {
            scene.objects[3].pose.translation.x += 0.01;
            renderer.draw(&scene, SIZE).unwrap();
        }
        assert_eq!(take_questions(), [""; 0]);
    }
}

#[test]
fn a_growing_buffer_is_checked_only_as_it_doubles() {
    let gpu = gpu(Shortage::NONE);
    let buffer = Vertices::new(&gpu, &Layout::new().with::<f32>("x"), &[]).unwrap();
    take_questions();
    for count in 1..=1024 {
        buffer.update(&vec![0.0; count]).unwrap();
    }
    assert_eq!(take_questions(), ["glGetError"; 11]);
}
