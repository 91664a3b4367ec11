//! Draws text, and the panels and images that lie over a finished frame.

mod atlas;
mod glyph_shader;
mod pass;
mod plates;
mod typesetter;

pub(crate) use pass::OverlayPass;
pub(crate) use typesetter::{Flaw, Typesetter};
