//! The keyboard, mouse, gamepads and window, as signals.

mod action;
mod capture;
mod messages;
mod signals;
mod state;

pub use action::{Action, ActionId, Binding};
pub use messages::messages;
pub use signals::{Mouse, Window};

pub(crate) use action::{live as live_actions, stick_tilt};
pub(crate) use capture::{capture_pointer, wants_pointer};
#[cfg(feature = "net")]
pub(crate) use state::HeldInput;
pub(crate) use state::{DEFAULT_SIZE, InputState};
