//! What a game shows: its camera, sky, lights, visuals and models, as objects with attributes.

mod camera;
mod check;
mod last_frame;
mod lending;
mod light;
mod meshes;
mod model;
mod node;
mod objects;
mod shader;
mod sky;
mod state;
mod visual;

pub use camera::CameraId;
pub use light::LightId;
pub use model::ModelId;
pub use node::NodeId;
pub use shader::ShaderId;
pub use sky::SkyId;
pub use visual::{Visual, VisualId};

pub(crate) use lending::lend_scene;
pub(super) use light::NewLight;
pub(super) use shader::drive_uniform;
pub(super) use state::SceneShader;
pub(crate) use state::Stage;
