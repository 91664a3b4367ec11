//! Lists as the values of signals.

mod buffers;
mod shared;

pub use shared::{List, ListIter};

pub(crate) use buffers::{Removals, SpareBuffers};
