//! A run as data: recording it, playing it back, and going back in it.

mod format;
mod recorder;
mod recording;
mod rewind;

pub use recorder::Recorder;
pub use recording::Recording;
pub use rewind::Rewind;
