//! Cars: a body on four rays, which push it as springs and as tyres would.
//!
//! rapier has such a controller too. It does not tell how much a tyre slips, cannot brake under
//! power, and handles differently at each tick rate.

mod description;
mod dynamics;
mod handles;
mod plugin;
mod state;

pub use description::Car;
pub use handles::{CarId, WheelId};
