//! What a game shows in its world.

mod model;
mod particles;
mod stage;
mod staging;

pub use model::{Clip, Model};
pub use particles::{Burst, Particles};
pub use stage::{CameraId, LightId, ModelId, ShaderId, SkyId, Visual, VisualId};
pub use staging::Staging;

pub(crate) use particles::{end_tick, objects};
pub(crate) use stage::{Mount, Stage, mounted};
