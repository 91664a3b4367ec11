//! Models as games hold them: posing them, measuring them, and making colliders of them.

mod clip;
mod colliders;
mod handle;
mod instance;
mod playback;
mod posing;

pub use clip::Clip;
pub use handle::Model;

pub(crate) use instance::{Instance, NodeOverride};
