//! Rollback netplay, on GGRS.
//!
//! Every machine runs the whole game, and only the values of each player's named
//! [`Action`](crate::Action)s cross the network. A machine guesses what the others will do, and
//! when it learns better it restores a checkpoint and runs those ticks again. Keys, the mouse and
//! the window never reach the game, so they cannot make two machines differ.
//!
//! [`App::run`](crate::App::run) does all this for `--listen`, `--peer` and `--player`. A [`Peer`]
//! does it in your own loop, or over your own [`Transport`].

mod packet;
mod peer;
mod transport;

pub use peer::{Confirmed, Peer};
pub use transport::{Transport, Udp};
