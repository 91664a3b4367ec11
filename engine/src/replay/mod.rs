//! A run as data: recording it, playing it back, and going back in it.

mod format;
mod monkey;
mod recorder;
mod recording;
mod rewind;

pub use monkey::Monkey;
pub use recorder::Recorder;
pub use recording::Recording;
pub use rewind::Rewind;

pub(crate) use recorder::Sink;
pub(crate) use recording::in_utf8;
