//! The words that games use, defined in terms of the primitives.

mod events;
mod machine;
mod motion;
mod population;
mod random;
mod time;

pub use motion::{Ease, Linear, Spring};
pub use random::{RandomRange, Rng};

pub(crate) use random::Seeds;
