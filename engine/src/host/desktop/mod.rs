//! A game in a window, on Linux, Windows or macOS.

pub(super) mod context;
pub(super) mod display;
mod event_loop;
#[cfg(feature = "gamepad")]
mod gamepads;
#[cfg(feature = "inspector")]
mod inspector;
mod pacing;
mod pointer;
mod speaker;
pub(super) mod surface;
mod translate;
mod window;

pub(super) use event_loop::run;
