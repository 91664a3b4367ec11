//! Bodies that walk.

mod description;
mod handle;
mod movement;
mod walker;

pub use description::Character;
pub use handle::CharacterId;
