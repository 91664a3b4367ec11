//! What happens outside a game, as plain data.
//!
//! All of it reaches a game as a list of [`Input`] values for each tick, which is what makes a run
//! a pure function of its input.

mod button;
mod inbox;
mod input;
mod news;

pub use button::{Button, Key, MouseButton, Pad, PadAxis, PadButton};
pub use inbox::Inbox;
pub use input::{Finger, Input, Link, Message, Player};
pub use news::{LoadNews, StoredValue};

pub(crate) use button::for_each_key;
pub(crate) use inbox::InboxReceiver;
pub(crate) use input::MAX_SIDE;
pub(crate) use news::LoadStatus;
