//! Models as games hold them: posing them, measuring them, and making colliders of them.

mod clip;
mod colliders;
mod handle;
mod posing;

pub use clip::Clip;
pub use handle::Model;

pub(crate) use posing::{Moment, Posture};
