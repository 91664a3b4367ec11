//! 3D games written as functional reactive programs.

mod offscreen;

pub use offscreen::{Offscreen, OffscreenError};
