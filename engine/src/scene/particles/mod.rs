//! Small things that fly apart and shrink away.
//!
//! This plugin uses nothing that another crate could not, and a test builds it as one.

mod description;
mod emitter;
mod system;

pub use description::{Burst, Particles};
pub use emitter::EmitterId;
