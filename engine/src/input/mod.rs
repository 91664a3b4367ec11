//! The keyboard, mouse, touches, gamepads and window, as signals.

mod action;
mod capture;
mod messages;
mod signals;
mod state;
mod window;

pub use action::{Action, ActionId, Binding};
pub use messages::messages;
pub use signals::{Mouse, Touch};
pub use window::{CursorIcon, Window};

pub(crate) use action::{live as live_actions, stick_tilt};
pub(crate) use capture::{capture_pointer, wants_pointer};
#[cfg(feature = "net")]
pub(crate) use state::HeldInput;
pub(crate) use state::{DEFAULT_SIZE, InputState};
pub(crate) use window::WindowSettings;
