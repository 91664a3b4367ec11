//! Figures of jointed bodies.

mod description;
mod handle;
mod humanoid;

pub use description::Ragdoll;
pub use handle::RagdollId;
