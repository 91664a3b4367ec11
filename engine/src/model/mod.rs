//! Models and images from files: loading them, posing them, and making colliders of them.
//!
//! `gltf` and `obj` each turn a file into `Contents`, which the rest poses and measures.

mod bitmap;
mod clip;
mod colliders;
mod contents;
mod error;
mod files;
mod gltf;
mod handle;
mod limits;
mod loader;
mod obj;
mod posing;
mod text;
mod transform;
mod warning;

pub use bitmap::LoadBitmap;
pub use clip::Clip;
pub use error::{LoadError, LoadErrorKind};
pub use handle::Model;
pub use warning::{ModelWarning, ModelWarningKind};

pub(crate) use posing::{Moment, Posture};
