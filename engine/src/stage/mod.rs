//! What a game shows: its camera, sky, lights and visuals, as objects with attributes.

mod camera;
pub(crate) mod check;
mod light;
mod meshes;
mod placement;
mod sky;
mod store;
mod visual;

pub use camera::CameraId;
pub use light::LightId;
pub use sky::SkyId;
pub use visual::{Visual, VisualId};

pub(crate) use light::Lamp;
pub(crate) use placement::Mount;
pub(crate) use store::Stage;
