//! A pass of one's own over the finished frame.

use super::Shader;
use super::code::{Code, Described};
use crate::pipeline::{
    CompileError, Draw, Expr, Filter, Format, Fragment, Image, Plan, Size, Target, Uniform, Vec2,
    Vec4, compile, texture, uniform,
};
use crate::technique::DepthPartition;

/// What a [`PostEffect`] is given.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct FrameInputs {
    /// The frame so far: tone mapped, and read as linear values from 0 to 1.
    pub color: Image,
    pub(crate) depth: Image,
    /// How `depth` stands for distance.
    pub(crate) depth_terms: Uniform<Vec4>,
}

impl FrameInputs {
    pub(crate) fn new() -> Self {
        Self {
            color: texture("frame_color"),
            depth: texture("frame_depth").with_filter(Filter::Nearest),
            depth_terms: uniform("frame_depth_terms"),
        }
    }

    /// How far in front of the camera the opaque thing at `uv` is, in world units. For the sky, and
    /// after a [`ScenePipeline`](super::ScenePipeline), it is the camera's `far`.
    pub fn distance(self, uv: Expr<Fragment, Vec2>) -> Expr<Fragment, f32> {
        let depth = self.depth.sample_level(uv, 0.0).x();
        DepthPartition::distance(self.depth_terms.lift(), depth)
    }
}

/// The code of a [`PostEffect`].
pub struct EffectStages(Box<dyn Fn(FrameInputs) -> Draw + Send + Sync>);

/// A pass that makes a new frame from the finished one.
///
/// ```
/// use tidewheel_render::{PostEffect, Scene, pipeline::*};
///
/// let vignette = PostEffect::new(|frame| {
///     let strength = uniform::<f32>("strength");
///     screen(|uv| frame.color.sample(uv).xyz() * (1.0 - (uv - 0.5).length() * strength))
/// });
/// let scene = Scene::default().with_effect(vignette.with("strength", 0.8));
/// ```
pub type PostEffect = Shader<EffectStages>;

impl PostEffect {
    /// `draw` fills the new frame, most often with [`screen`](crate::pipeline::screen). It may
    /// sample any number of passes of its own, such as a [`blur`](crate::technique::blur).
    pub fn new(draw: impl Fn(FrameInputs) -> Draw + Send + Sync + 'static) -> Self {
        let stages = EffectStages(Box::new(draw));
        Self::from_code(Code::new(stages, |code| Ok(code.plan()?)))
    }
}

impl Described<EffectStages> {
    pub(crate) fn plan(&self) -> Result<Plan, CompileError> {
        let inputs = FrameInputs::new();
        let target = Target::new(Size::Window).with_color(Format::Srgba8, [0.0, 0.0, 0.0, 1.0]);
        compile(&[target.draw(self.run(|stages| stages.0(inputs))).color(0)])
    }
}
