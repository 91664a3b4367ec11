//! The pass that lays text, panels and images over a frame.

use nalgebra::{Matrix4, Vector3};

use super::glyph_shader::{Setting, premultiplied};
use super::plates::Plates;
use super::typesetter::{Flaw, Typesetter};
use crate::backend::{Gpu, GpuError, Pipeline, Texture};
use crate::pipeline::{CompileError, Format, Size, Target, compile};
use crate::scene::Overlay;

pub(crate) struct OverlayPass {
    pipeline: Pipeline,
    plates: Plates,
}

impl OverlayPass {
    pub(crate) fn new<E: From<GpuError> + From<CompileError>>(gpu: &Gpu) -> Result<Self, E> {
        let plates = Plates::new(gpu)?;
        let target = Target::new(Size::Window).with_color(Format::Srgba8, [0.0; 4]);
        let frame = target
            .cleared()
            .draw_interleaved(plates.draws().chain(Typesetter::draws()));
        let pipeline = Pipeline::new(gpu, compile(&[frame.color(0)])?)?;
        Ok(Self { pipeline, plates })
    }

    /// Draws on `frame` itself, so that only the pixels that are covered cost anything.
    pub(crate) fn draw(
        &mut self,
        overlay: &[Overlay],
        typesetter: &mut Typesetter,
        frame: &Texture,
    ) -> Result<(), GpuError> {
        self.plates.free_unused();
        if overlay.is_empty() {
            return Ok(());
        }
        let [width, height] = frame.size().map(|side| side as f32);
        let to_clip =
            Matrix4::new_nonuniform_scaling(&Vector3::new(2.0 / width, -2.0 / height, 1.0))
                .append_translation(&Vector3::new(-1.0, 1.0, 0.0));
        self.pipeline.set(self.plates.to_clip, to_clip)?;
        let drawn = overlay
            .iter()
            .try_for_each(|item| self.add(item, &to_clip, typesetter))
            .and_then(|()| self.pipeline.execute_over(frame));
        // Batches hold buffers, which must go when their paragraphs do.
        self.pipeline.clear();
        drawn
    }

    fn add(
        &mut self,
        item: &Overlay,
        to_clip: &Matrix4<f32>,
        typesetter: &mut Typesetter,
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
                typesetter.batches(paragraph, ink, &Setting { to_clip, size })?
            }
            Overlay::Panel {
                radius,
                color,
                image,
                ..
            } => {
                if (area.center().coords.sum() + radius + premultiplied(*color).sum()).is_finite() {
                    vec![self.plates.batch(&area, *radius, *color, image.as_ref())?]
                } else {
                    typesetter.flaws.push(Flaw::NotFinite);
                    Vec::new()
                }
            }
        };
        batches
            .into_iter()
            .try_for_each(|(slot, batch)| self.pipeline.add(slot, batch).map(drop))
    }
}
