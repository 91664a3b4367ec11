//! Reading and writing files.

mod assets;
mod recordings;
pub(super) mod screenshot;

pub use assets::LoadBitmap;
