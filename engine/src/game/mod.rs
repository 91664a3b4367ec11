//! A tick and its phases, the seam for plugins, watches and the hash.

mod hosting;
pub mod plugin;
mod standing;
mod tick;
mod watch;

pub use hosting::Hosting;
pub use tick::Game;

pub(crate) use standing::{Standing, overhear};
pub(crate) use tick::Stopwatch;
pub(crate) use watch::Readings;
