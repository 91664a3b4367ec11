//! Text against its fonts' true outlines, and the HUD through a game's input.

#[cfg(target_os = "linux")]
#[path = "../pictures/again_on_es.rs"]
mod again_on_es;
mod buttons;
mod fonts;
mod glyphs;
mod hud;
mod paragraphs;
mod resources;
mod rig;
mod signs;
mod truth;
