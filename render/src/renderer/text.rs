//! The text and the overlay of a frame.

use super::error::RenderError;
use super::notice::{Notice, Notices};
use crate::backend::{Batch, Gpu, Texture};
use crate::overlay::{OverlayPass, TextBatcher, TextFault, inscription_batches};
use crate::pipeline::Slot;
use crate::scene::{Overlay, Scene};

pub(super) struct TextRenderer {
    gpu: Gpu,
    batcher: TextBatcher,
    /// Loaded by the first scene that has an overlay.
    overlay: Option<OverlayPass>,
    /// Whether any scene has had text in the world. The camera's pass then keeps the shaders for
    /// it, so that signs that come and go rebuild nothing.
    pub(super) inscribed: bool,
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

    pub(super) fn inscriptions(
        &mut self,
        scene: &Scene,
        size: [u32; 2],
    ) -> Result<Vec<(Slot, Batch)>, RenderError> {
        self.inscribed |= !scene.inscriptions.is_empty();
        Ok(inscription_batches(&mut self.batcher, scene, size)?)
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
