//! Sound: what a game asks for as plain data in its world, and a mixer that plays it.

mod mixer;
mod output;
mod sound;
mod sounding;
mod voices;

pub use mixer::Mixer;
pub use sound::Sound;
pub use sounding::{LoopId, Sounding};

pub(crate) use voices::Voices;
