//! Running a game with no window, as fast as possible.

#[cfg(not(target_family = "wasm"))]
mod desktop;
mod offscreen;
#[cfg(target_family = "wasm")]
mod web;

pub use offscreen::Offscreen;

#[cfg(not(target_family = "wasm"))]
pub(super) use desktop::run;
#[cfg(target_family = "wasm")]
pub(super) use web::run;
