//! What is drawn, as plain data that knows nothing of OpenGL.

mod bitmap;
mod camera;
mod color;
mod color_arithmetic;
mod identity;
mod ink;
mod inscription;
mod light;
mod material;
mod mesh;
mod mesh_data;
mod object;
mod oriented_box;
mod overlay;
mod shader;
mod shapes;
mod sky;
mod translucency;

pub use bitmap::{Bitmap, BitmapError};
pub use camera::{Camera, CameraRay};
pub use color::Color;
pub(crate) use identity::AssetCache;
pub use ink::Ink;
pub use inscription::Inscription;
pub use light::{Light, LightKind, Shadows};
pub use material::{AlphaMode, Material, Pattern, Reflection};
pub(crate) use mesh::Convexity;
pub use mesh::Mesh;
pub use mesh_data::{MeshData, MeshError};
pub use object::Object;
pub use overlay::{Overlay, Rect};
pub(crate) use shader::Code;
pub use shader::{
    EffectStages, FrameInputs, MaterialShader, MaterialStages, MeshPoint, Paint, PipelineStages,
    PostEffect, SceneInputs, ScenePipeline, Shader, ShaderError,
};
pub use sky::Sky;
pub use translucency::Translucency;

/// Everything that one frame shows.
///
/// The default scene is empty but for a sun and a sky, so whatever is added to it is lit.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Scene {
    /// The point of view.
    pub camera: Camera,
    /// The lights, most important first.
    pub lights: Vec<Light>,
    /// The things to draw, in any order.
    pub objects: Vec<Object>,
    /// The text in the world.
    pub inscriptions: Vec<Inscription>,
    /// The text, panels and images over the picture, from the bottom up.
    pub overlay: Vec<Overlay>,
    /// The background, the ambient light and the haze.
    pub sky: Sky,
    /// Passes of your own over the finished frame, in order.
    pub effects: Vec<PostEffect>,
    /// A pipeline of your own that draws the objects, in place of the renderer's.
    pub pipeline: Option<ScenePipeline>,
}

impl Default for Scene {
    fn default() -> Self {
        Self {
            camera: Camera::default(),
            lights: vec![Light::default()],
            objects: Vec::new(),
            inscriptions: Vec::new(),
            overlay: Vec::new(),
            sky: Sky::default(),
            effects: Vec::new(),
            pipeline: None,
        }
    }
}

impl Scene {
    /// Replaces the camera.
    #[must_use]
    pub fn with_camera(self, camera: Camera) -> Self {
        Self { camera, ..self }
    }

    /// Replaces all lights, the default sun included.
    #[must_use]
    pub fn with_lights(self, lights: impl IntoIterator<Item = Light>) -> Self {
        let lights = lights.into_iter().collect();
        Self { lights, ..self }
    }

    /// Replaces all objects.
    #[must_use]
    pub fn with_objects(self, objects: impl IntoIterator<Item = Object>) -> Self {
        let objects = objects.into_iter().collect();
        Self { objects, ..self }
    }

    /// Replaces the text in the world.
    #[must_use]
    pub fn with_inscriptions(mut self, all: impl IntoIterator<Item = Inscription>) -> Self {
        self.inscriptions = all.into_iter().collect();
        self
    }

    /// Replaces the overlay.
    #[must_use]
    pub fn with_overlay(self, overlay: impl IntoIterator<Item = Overlay>) -> Self {
        let overlay = overlay.into_iter().collect();
        Self { overlay, ..self }
    }

    /// Adds a pass over the frame, after the others.
    #[must_use]
    pub fn with_effect(mut self, effect: PostEffect) -> Self {
        self.effects.push(effect);
        self
    }

    /// Draws the objects with a pipeline of your own.
    #[must_use]
    pub fn with_pipeline(mut self, pipeline: ScenePipeline) -> Self {
        self.pipeline = Some(pipeline);
        self
    }

    /// Replaces the sky.
    #[must_use]
    pub fn with_sky(self, sky: Sky) -> Self {
        Self { sky, ..self }
    }
}
