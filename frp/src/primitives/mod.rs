//! The primitives: the `SignalGen` methods that have a kind of node of their own.

mod delay;
mod effect;
mod external;
mod generator;
mod lifetime;
mod members;
mod memo;
mod spawner;
mod state;

pub use delay::Forward;
pub use external::Sender;

pub(crate) use spawner::{Member, SpawnPoint};
