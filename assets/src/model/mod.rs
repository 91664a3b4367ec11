//! Models. `gltf` and `obj` each turn a file into a [`ModelData`].

mod animation;
mod data;
mod gltf;
mod loader;
mod normals;
mod obj;
mod reading;
mod transform;
mod warning;

pub use animation::Animation;
pub use data::{ModelData, Node, Part, Skin, Surface};
pub use transform::Transform;
pub use warning::{ModelWarning, ModelWarningKind};
