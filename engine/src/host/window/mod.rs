//! A game that plays in real time, in a window or a page's canvas.

mod appearance;
mod event_loop;
mod game_window;
#[cfg(feature = "inspector")]
mod inspector;
mod pacing;
mod touch;
mod translate;

pub(super) use event_loop::run;
