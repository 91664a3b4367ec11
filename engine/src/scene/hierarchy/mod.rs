//! One tree for everything with a place.
//!
//! Each thing keeps its pose on its parent at the last two ticks. A pose in the world is worked out
//! only when it is asked for, by blending each of those and composing them, so a child can neither
//! trail its parent nor leave it between ticks.

mod handles;
mod lookout;
mod pivot;
mod poses;
mod transform;
mod tree;

pub use pivot::Pivot;
pub use poses::Poses;
pub use transform::{PivotId, Place};

pub(crate) use handles::parent_attribute;
pub(crate) use lookout::Lookout;
pub(crate) use transform::Target;
pub(crate) use tree::Hierarchy;
