//! The pass that lays text, panels and images over a frame.

use nalgebra::{Matrix4, Vector3};

use super::batcher::{TextBatcher, TextFault};
use super::glyph_shader::{Placement, premultiplied};
use super::panels::Panels;
use crate::backend::{Gpu, GpuError, Pipeline, Texture};
use crate::pipeline::{CompileError, Format, Size, Target, compile};
use crate::scene::Overlay;

pub(crate) struct OverlayPass {
    pipeline: Pipeline,
    panels: Panels,
}

impl OverlayPass {
    pub(crate) fn new<E: From<GpuError> + From<CompileError>>(gpu: &Gpu) -> Result<Self, E> {
        let panels = Panels::new(gpu)?;
        let target = Target::new(Size::Window).with_color(Format::Srgba8, [0.0; 4]);
        let frame = target
            .cleared()
            .draw_interleaved(panels.draws().chain(TextBatcher::draws()));
        let pipeline = Pipeline::new(gpu, compile(&[frame.color(0)])?)?;
        Ok(Self { pipeline, panels })
    }

    /// Draws on `frame` itself, so that only the pixels that are covered cost anything.
    pub(crate) fn draw(
        &mut self,
        overlay: &[Overlay],
        batcher: &mut TextBatcher,
        frame: &Texture,
    ) -> Result<(), GpuError> {
        self.panels.free_unused();
        if overlay.is_empty() {
            return Ok(());
        }
        let [width, height] = frame.size().map(|side| side as f32);
        let to_clip =
            Matrix4::new_nonuniform_scaling(&Vector3::new(2.0 / width, -2.0 / height, 1.0))
                .append_translation(&Vector3::new(-1.0, 1.0, 0.0));
        self.pipeline.set(self.panels.to_clip, to_clip)?;
        let drawn = overlay
            .iter()
            .try_for_each(|item| self.add(item, &to_clip, batcher))
            .and_then(|()| self.pipeline.execute_over(frame));
        // Batches hold buffers, which must go when their paragraphs do.
        self.pipeline.clear();
        drawn
    }

    fn add(
        &mut self,
        item: &Overlay,
        to_clip: &Matrix4<f32>,
        batcher: &mut TextBatcher,
    ) -> Result<(), GpuError> {
        let area = item.area();
        let batches = match item {
            _ if area.size.iter().any(|&side| side <= 0.0) => Vec::new(),
            Overlay::Text {
                paragraph,
                size,
                ink,
                ..
            } => {
                let corner = Vector3::new(area.corner.x, area.corner.y.round(), 0.0);
                let to_clip = to_clip.prepend_translation(&corner).prepend_scaling(*size);
                let size = Some(*size);
                batcher.batches(paragraph, ink, &Placement { to_clip, size })?
            }
            Overlay::Panel {
                radius,
                color,
                image,
                ..
            } => {
                if (area.center().coords.sum() + radius + premultiplied(*color).sum()).is_finite() {
                    vec![self.panels.batch(&area, *radius, *color, image.as_ref())?]
                } else {
                    batcher.faults.push(TextFault::NotFinite);
                    Vec::new()
                }
            }
        };
        batches
            .into_iter()
            .try_for_each(|(slot, batch)| self.pipeline.add(slot, batch).map(drop))
    }
}
