//! A browser.

pub(crate) mod console;
pub(super) mod display;
mod fullscreen;
#[cfg(feature = "gamepad")]
pub(super) mod gamepads;
mod listener;
pub(super) mod output;
pub(super) mod page;
pub(super) mod pointer;
pub(super) mod speaker;
pub(super) mod surface;
pub(super) mod vault;
