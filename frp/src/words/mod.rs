//! The words that games use, defined in terms of the primitives.

mod events;
mod machine;
mod motion;
mod population;
mod random;
mod time;

pub use motion::{Ease, Linear, Spring};
pub use random::{Rng, Uniform};

pub(crate) use random::Seeds;
