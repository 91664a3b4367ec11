//! The primitives: the `SignalGen` methods that have a kind of node of their own.

mod delay;
mod effect;
mod external;
mod generator;
mod grower;
mod lifetime;
mod memo;
mod state;

pub use delay::Forward;
pub use external::Sender;
