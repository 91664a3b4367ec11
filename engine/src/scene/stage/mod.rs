//! What a game shows: its camera, sky, lights and visuals, as objects with attributes.

mod camera;
mod figure;
mod light;
mod meshes;
mod model;
mod mounted;
mod placement;
mod playback;
mod shader;
mod sky;
mod store;
mod visual;

pub use camera::CameraId;
pub use light::LightId;
pub use model::ModelId;
pub use shader::ShaderId;
pub use sky::SkyId;
pub use visual::{Visual, VisualId};

pub(crate) use light::Lamp;
pub(crate) use mounted::mounted;
pub(crate) use placement::Mount;
pub(crate) use shader::drive_uniform;
pub(crate) use store::{Custom, Stage};
