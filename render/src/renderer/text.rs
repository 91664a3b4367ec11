//! The text and the overlay of a frame.

use nalgebra::{Point3, Vector3};

use super::bounds::Bounds;
use super::error::RenderError;
use super::notice::{Notice, Notices};
use crate::backend::{Batch, Gpu, Texture};
use crate::overlay::{OverlayPass, TextBatcher, TextFault, inscription_batches};
use crate::pipeline::Slot;
use crate::scene::{Inscription, Overlay, Scene};
use crate::technique::{DepthPartition, Join};
use crate::text::MAX_REACH;

pub(super) struct TextRenderer {
    gpu: Gpu,
    batcher: TextBatcher,
    /// Loaded by the first scene that has an overlay.
    overlay: Option<OverlayPass>,
    /// Whether any scene has had text in the world. The camera's pass then keeps the shaders for
    /// it, so that signs that come and go rebuild nothing.
    inscribed: bool,
}

impl TextRenderer {
    pub(super) fn new(gpu: &Gpu) -> Self {
        Self {
            gpu: gpu.clone(),
            batcher: TextBatcher::new(gpu),
            overlay: None,
            inscribed: false,
        }
    }

    pub(super) fn wait_for_glyphs(&mut self, scene: &Scene) -> Result<(), RenderError> {
        let paragraphs = scene.overlay.iter().filter_map(Overlay::paragraph);
        let inscribed = scene.inscriptions.iter().map(|it| &it.paragraph);
        Ok(self.batcher.wait_for(paragraphs.chain(inscribed))?)
    }

    pub(super) fn needs_world_shaders(&mut self, scene: &Scene) -> bool {
        self.inscribed |= !scene.inscriptions.is_empty();
        self.inscribed
    }

    pub(super) fn inscriptions(
        &mut self,
        scene: &Scene,
        size: [u32; 2],
        partition: DepthPartition,
    ) -> Result<Vec<(Slot, Batch)>, RenderError> {
        let mut batches = Vec::new();
        for index in partition.indices().rev() {
            let slice = partition.slice(index, Join::Clip);
            batches.extend(inscription_batches(&mut self.batcher, scene, size, slice)?);
        }
        Ok(batches)
    }

    /// Lays the scene's overlay on its frame.
    pub(super) fn draw_overlay(
        &mut self,
        scene: &Scene,
        frame: &Texture,
        notices: &mut Notices,
    ) -> Result<(), RenderError> {
        if self.overlay.is_none() && !scene.overlay.is_empty() {
            self.overlay = Some(OverlayPass::new::<RenderError>(&self.gpu)?);
        }
        if let Some(pass) = &mut self.overlay {
            pass.draw(&scene.overlay, &mut self.batcher, frame)?;
        }
        for fault in self.batcher.end_frame()? {
            notices.report(match fault {
                TextFault::Missing(character) => Notice::MissingGlyph { character },
                TextFault::Damaged => Notice::DamagedGlyph,
                TextFault::NotFinite => Notice::InvalidOverlay,
            });
        }
        Ok(())
    }
}

/// Holds the glyphs, however far they reach from their places in the lines.
pub(super) fn inscription_bounds(inscription: &Inscription) -> Bounds {
    let half = (inscription.paragraph.size() / 2.0).add_scalar(MAX_REACH + 1.0);
    let corner = Point3::from(half.push(0.0) * inscription.size.abs());
    let pose = inscription.pose.to_homogeneous();
    Bounds::new([-corner, corner], f32::MAX, &pose, &Vector3::repeat(1.0))
}
