//! Joints between bodies.

mod attributes;
mod description;
mod editor;
mod force;
mod view;

pub use description::Joint;
pub use view::JointView;
