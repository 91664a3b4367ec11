//! Rigid bodies.

mod description;
mod editor;
mod forces;
mod motion;
mod properties;
mod view;

pub use description::Body;
pub use view::BodyView;
