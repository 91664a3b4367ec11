//! A pipeline of one's own that draws the whole scene.

use super::Shader;
use super::code::{Code, Described};
use super::error::ShaderError;
use crate::pipeline::{
    CompileError, Image, Mat4, Plan, Size, Slot, Uniform, Vec3, compile, triangles, uniform,
};

/// What a [`ScenePipeline`] is given.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct SceneInputs {
    /// Every object, in view or not: the opaque ones, then the others from back to front.
    ///
    /// [`MeshPoint::new`](super::MeshPoint::new) places a vertex in the world, from the attributes
    /// `position`, `normal` and `uv` of its mesh, and `model` and `color` of its object.
    pub objects: Slot,
    /// The camera's matrix.
    pub world_to_clip: Uniform<Mat4>,
    /// Where the camera is.
    pub eye: Uniform<Vec3>,
    /// The samples in each pixel that the renderer's quality asks for.
    pub samples: u32,
}

impl SceneInputs {
    pub(crate) fn new(objects: Option<Slot>, samples: u32) -> Self {
        Self {
            objects: objects.unwrap_or_else(|| triangles("objects")),
            world_to_clip: uniform("world_to_clip"),
            eye: uniform("eye"),
            samples,
        }
    }
}

/// The code of a [`ScenePipeline`].
pub struct PipelineStages(Box<dyn Fn(SceneInputs) -> Image + Send + Sync>);

/// Draws a scene's objects in place of the renderer. Lights, the sky, bloom, joints and all of a
/// material but its colour are then not used; post effects still apply.
///
/// ```
/// use tidewheel_render::{MeshPoint, Scene, ScenePipeline, pipeline::*};
///
/// let flat = ScenePipeline::new(|scene| {
///     let placed = scene.objects.transform(|vertex| {
///         let point = MeshPoint::new(vertex);
///         (scene.world_to_clip * point.position.extend(1.0), point)
///     });
///     let draw = placed.shade(|point| point.color * uniform::<f32>("gain"));
///     let frame = Target::new(Size::Window).with_color(Format::Srgba8, [0.0, 0.0, 0.0, 1.0]);
///     frame.with_depth().draw(draw).color(0)
/// });
/// let scene = Scene::default().with_pipeline(flat.with("gain", 0.8));
/// ```
pub type ScenePipeline = Shader<PipelineStages>;

impl ScenePipeline {
    /// `draw` gives the frame, which must have [`Size::Window`]. It is shown as it is stored, so
    /// linear colours need [`Format::Srgba8`](crate::pipeline::Format::Srgba8).
    pub fn new(draw: impl Fn(SceneInputs) -> Image + Send + Sync + 'static) -> Self {
        Self::from_code(Code::new(PipelineStages(Box::new(draw)), |code| {
            let plan = code.plan(SceneInputs::new(None, 1))?;
            let fits = plan.textures[plan.outputs[0]].size == Size::Window;
            fits.then_some(plan).ok_or(ShaderError::NotWindowSized)
        }))
    }
}

impl Described<PipelineStages> {
    pub(crate) fn plan(&self, inputs: SceneInputs) -> Result<Plan, CompileError> {
        compile(&[self.run(|stages| stages.0(inputs))])
    }
}
