//! Linux, Windows and macOS.

pub(crate) mod console;
pub(super) mod context;
mod data_folder;
pub(super) mod display;
#[cfg(feature = "gamepad")]
pub(super) mod gamepads;
pub(super) mod output;
pub(super) mod pointer;
pub(super) mod speaker;
pub(super) mod surface;
pub(super) mod vault;
#[cfg(windows)]
mod without_console;
