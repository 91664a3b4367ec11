//! Linux, Windows and macOS.

pub(crate) mod console;
pub(super) mod context;
pub(super) mod display;
#[cfg(feature = "gamepad")]
pub(super) mod gamepads;
pub(super) mod output;
pub(super) mod pointer;
pub(super) mod speaker;
pub(super) mod surface;
#[cfg(windows)]
mod without_console;
