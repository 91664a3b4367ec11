//! The keyboard, mouse, gamepads and window, as signals.

mod action;
mod signals;
mod state;

pub use action::{Action, ActionId, Binding};
pub use signals::{Mouse, Window, messages};

pub(crate) use action::{live as live_actions, stick_tilt};
#[cfg(feature = "net")]
pub(crate) use state::Levels;
pub(crate) use state::{DEFAULT_SIZE, InputState};
