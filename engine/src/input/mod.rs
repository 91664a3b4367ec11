//! The keyboard, mouse, gamepads and window, as signals.
//!
//! All input reaches a game as a list of [`Input`] values for each tick, which is what makes a run
//! a pure function of its input.

mod action;
mod button;
mod event;
mod inbox;
mod signals;
mod state;

pub use action::{Action, ActionId, Binding};
pub use button::{Button, Key, MouseButton, Pad, PadAxis, PadButton};
pub use event::{Input, Link, Message, Player};
pub use inbox::Inbox;
pub use signals::{Mouse, Window, messages};

pub(crate) use action::{live as live_actions, stick_tilt};
pub(crate) use button::for_each_key;
pub(crate) use event::MAX_SIDE;
pub(crate) use inbox::Arrivals;
#[cfg(feature = "net")]
pub(crate) use state::Levels;
pub(crate) use state::{DEFAULT_SIZE, InputState};
