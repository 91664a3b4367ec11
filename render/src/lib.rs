//! An OpenGL renderer whose pipelines are composable, typed values.

mod scene;

pub use scene::{
    Camera, Color, Light, LightKind, Material, Mesh, MeshData, MeshError, Object, Pattern, Ray,
    Reflection, Scene, Shadows, Sky,
};
