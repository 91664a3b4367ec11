//! What a game shows in its world. Each part builds on those before it: `model`, `hierarchy`,
//! `stage`, `particles`, and `staging`, which has the methods of `g`.

mod hierarchy;
mod model;
mod motion;
mod particles;
mod stage;
mod staging;

pub use hierarchy::{Pivot, PivotId, Place, Poses};
pub use model::{Clip, Model};
pub use particles::{Burst, EmitterId, Particles};
pub use stage::{CameraId, LightId, ModelId, NodeId, ShaderId, SkyId, Visual, VisualId};
pub use staging::Staging;

pub(crate) use hierarchy::{Hierarchy, Target, parent_attribute};
pub(crate) use stage::{Stage, lend_scene};
