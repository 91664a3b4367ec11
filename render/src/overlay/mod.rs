//! Draws text, and the panels and images that lie over a finished frame.

mod atlas;
mod batcher;
mod glyph_shader;
mod panels;
mod pass;
mod world;

pub(crate) use batcher::{TextBatcher, TextFault};
pub(crate) use pass::OverlayPass;
pub(crate) use world::{inscription_batches, inscription_draws};
