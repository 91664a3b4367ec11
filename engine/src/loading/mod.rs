//! Loading assets while the game runs.

mod asset;
mod loader;
mod plugin;
mod words;

pub use asset::Asset;
pub use words::{AssetId, Loading};

pub(crate) use loader::Pace;
pub(crate) use plugin::Assets;
