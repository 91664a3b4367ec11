//! The keyboard, mouse, gamepads and window, as signals.
//!
//! All input reaches a game as a list of [`Input`] values for each tick, which is what makes a run
//! a pure function of its input.

mod action;
mod button;
mod event;
mod signals;
mod state;

pub use action::{Action, ActionId, Binding};
pub use button::{Button, Key, MouseButton, Pad, PadAxis, PadButton};
pub use event::{Inbox, Input, Message, Player};
pub use signals::{Mouse, Window, messages};

pub(crate) use button::for_each_key;
pub(crate) use state::{DEFAULT_SIZE, InputState};
