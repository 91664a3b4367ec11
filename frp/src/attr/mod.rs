//! Attributes: the properties of objects in the world, and the operations that change them.

mod attribute;
mod driver;
mod make;
mod ops;
mod read_only;
mod syntax;

pub use attribute::Attr;
pub use driver::{Driven, Drives};
pub use make::Make;
pub use ops::{Context, Ops};
pub use read_only::{Object, ReadOnly};
