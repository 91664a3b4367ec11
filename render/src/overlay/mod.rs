//! Draws text, and the panels and images that lie over a finished frame.

mod atlas;
mod glyph_shader;
mod pass;
mod plates;
mod typesetter;
mod world;

pub(crate) use pass::OverlayPass;
pub(crate) use typesetter::{Flaw, Typesetter};
pub(crate) use world::{inscription_batches, inscription_draws};
