//! Attributes: the properties of objects in the world, and the operations that change them.

mod attribute;
mod driver;
mod make;
mod ops;
mod syntax;

pub use attribute::{Attr, Object};
pub use driver::Driven;
pub use make::Make;
pub use ops::{Context, Ops};
