//! Text in the world, which the camera's pass draws after its objects.

use nalgebra::Point3;

use super::batcher::TextBatcher;
use super::glyph_shader::Placement;
use crate::backend::{Batch, GpuError};
use crate::pipeline::{Compare, Draw, Slot};
use crate::scene::{Inscription, Scene};

/// What a pipeline must draw, interleaved, to take [`inscription_batches`].
pub(crate) fn inscription_draws() -> [Draw; 2] {
    TextBatcher::draws().map(|draw| {
        // The bias lifts text off a surface that it lies on.
        draw.depth_test(Compare::LessOrEqual)
            .depth_bias(-1.0, -16.0)
    })
}

/// The inscriptions that face the camera, from the farthest.
pub(crate) fn inscription_batches(
    batcher: &mut TextBatcher,
    scene: &Scene,
    size: [u32; 2],
) -> Result<Vec<(Slot, Batch)>, GpuError> {
    let eye = scene.camera.position();
    let world_to_clip = scene.camera.world_to_clip(size);
    let to_eye = |it: &Inscription| -> Point3<f32> { it.pose.inverse_transform_point(&eye) };
    let mut shown = Vec::from_iter(&scene.inscriptions);
    shown.sort_by(|a, b| to_eye(b).coords.norm().total_cmp(&to_eye(a).coords.norm()));
    let mut batches = Vec::new();
    for it in shown {
        if it.size <= 0.0 || to_eye(it).z <= 0.0 {
            continue;
        }
        let to_clip = world_to_clip * it.to_world();
        let size = None;
        batches.extend(batcher.batches(&it.paragraph, &it.ink, &Placement { to_clip, size })?);
    }
    Ok(batches)
}
