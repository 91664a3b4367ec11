//! Sound: what a game asks for as plain data in its world, and a mixer that plays it.

mod limiter;
mod looping;
mod mixer;
mod output;
mod playing;
mod sound;
mod sounding;
mod voices;

pub use looping::LoopId;
pub use mixer::Mixer;
pub use sound::Sound;
pub use sounding::Sounding;

pub(crate) use output::Output;
pub(crate) use voices::Voices;
