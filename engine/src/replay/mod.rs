//! A run as data: recording it, playing it back, and going back in it.

mod error;
mod format;
mod recorder;
mod recording;
mod rewind;

pub use error::RecordingError;
pub use recorder::Recorder;
pub use recording::Recording;
pub use rewind::Rewind;
