//! Text against its fonts' true outlines, and the HUD through a game's input.

mod buttons;
mod fonts;
mod glyphs;
mod hud;
mod paragraphs;
mod resources;
mod rig;
mod signs;
mod truth;
