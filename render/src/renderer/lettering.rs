//! The text and the overlay of a frame.

use super::error::RenderError;
use super::notice::{Notice, Notices};
use crate::backend::{Gpu, Texture};
use crate::overlay::{Flaw, OverlayPass, Typesetter};
use crate::scene::{Overlay, Scene};

pub(super) struct Lettering {
    gpu: Gpu,
    typesetter: Typesetter,
    /// Loaded by the first scene that has an overlay.
    overlay: Option<OverlayPass>,
}

impl Lettering {
    pub(super) fn new(gpu: &Gpu) -> Self {
        Self {
            gpu: gpu.clone(),
            typesetter: Typesetter::new(gpu),
            overlay: None,
        }
    }

    pub(super) fn wait_for_glyphs(&mut self, scene: &Scene) -> Result<(), RenderError> {
        let paragraphs = scene.overlay.iter().filter_map(Overlay::paragraph);
        Ok(self.typesetter.wait_for(paragraphs)?)
    }

    /// Lays the scene's overlay on its frame.
    pub(super) fn finish(
        &mut self,
        scene: &Scene,
        frame: &Texture,
        notices: &mut Notices,
    ) -> Result<(), RenderError> {
        if self.overlay.is_none() && !scene.overlay.is_empty() {
            self.overlay = Some(OverlayPass::new::<RenderError>(&self.gpu)?);
        }
        if let Some(pass) = &mut self.overlay {
            pass.draw(&scene.overlay, &mut self.typesetter, frame)?;
        }
        for flaw in self.typesetter.end_frame()? {
            notices.say(match flaw {
                Flaw::Missing(character) => Notice::MissingGlyph { character },
                Flaw::Damaged => Notice::DamagedGlyph,
                Flaw::NotFinite => Notice::InvalidOverlay,
            });
        }
        Ok(())
    }
}
