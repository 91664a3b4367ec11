//! Text in the world, which the camera's pass draws after its objects.

use nalgebra::Point3;

use super::batcher::TextBatcher;
use super::glyph_shader::Placement;
use crate::backend::{Batch, GpuError};
use crate::pipeline::{Compare, Draw, Slot};
use crate::scene::{Inscription, Scene};
use crate::technique::DepthSlice;

/// The share of its distance by which text is tested as nearer than it is. With the depth bias, this
/// lifts it off a surface that it lies on.
const LIFT: f32 = 1e-4;

/// What a pipeline must draw, interleaved, to take [`inscription_batches`].
pub(crate) fn inscription_draws() -> [Draw; 2] {
    TextBatcher::draws().map(|draw| {
        draw.depth_test(Compare::LessOrEqual)
            .depth_bias(-1.0, -16.0)
            .at_pixel_centres()
    })
}

/// What lies within `slice` of the inscriptions that face the camera, from the farthest.
pub(crate) fn inscription_batches(
    batcher: &mut TextBatcher,
    scene: &Scene,
    size: [u32; 2],
    slice: DepthSlice,
) -> Result<Vec<(Slot, Batch)>, GpuError> {
    let eye = scene.camera.position();
    let mut world_to_clip = scene.camera.world_to_clip(size);
    let lens = slice.terms();
    let mut clip_z = world_to_clip.row(3) * lens.x;
    clip_z.w += lens.y * (1.0 + LIFT);
    world_to_clip.set_row(2, &clip_z);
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
        let layers = batcher.batches(&it.paragraph, &it.ink, &Placement { to_clip, size })?;
        for (slot, batch) in layers {
            batches.push((slot, batch.with_depth_range(slice.depth_range)));
        }
    }
    Ok(batches)
}
