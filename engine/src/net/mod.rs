//! Rollback netplay, on GGRS.
//!
//! Every machine runs the whole game, and only the values of each player's named
//! [`Action`](crate::Action)s cross the network. A machine guesses what the others will do, and
//! when it learns better it restores a checkpoint and runs those ticks again. Keys, the mouse and
//! the window never reach the game, so they cannot make two machines differ.
//!
//! Anyone may drop out at any moment. Those who stay agree on the last tick that any of them has
//! confirmed, and all get [`Link::Left`](crate::Link::Left) in the next.
//!
//! [`App::run`](crate::App::run) does all this for `--listen`, `--peer` and `--player`. A [`Peer`]
//! does it in your own loop, or over your own [`Transport`].

mod agreement;
mod clock;
mod contact;
mod datagram;
mod group;
mod history;
mod local_input;
mod packet;
mod peer;
mod session;
mod timeline;
mod transport;

pub use peer::Peer;
pub use timeline::Confirmed;
pub use transport::{Transport, Udp};

/// The ticks by which local input is held back, so that most of it arrives in time.
const INPUT_DELAY: usize = 2;
/// How many ticks a machine may run on guesses before it waits.
const GUESSES: usize = 12;
