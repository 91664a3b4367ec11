//! What happens to a frame after its objects are drawn: bloom, then the scene's own effects.

use super::bindings::{Bindings, Versioned};
use super::draw_list::{DrawList, Group};
use super::error::RenderError;
use super::pass::Pass;
use super::submission::{PipelineSpec, Submission};
use super::uploads::Uploads;
use crate::backend::Texture;
use crate::pipeline::{
    CompileError, Filter, Format, Plan, Size, Slot, Target, Uniform, compile, screen, uniform,
};
use crate::scene::{Code, EffectStages, FrameInputs, Scene};
use crate::technique::{DepthPartition, bloom, tone_map};

/// How many blurs, each twice as wide as the last, make up the glow.
const BLOOM_LEVELS: u32 = 4;

#[derive(Clone, PartialEq, Hash)]
enum Step {
    /// Takes linear light, and tone maps it.
    Bloom,
    Own(Code<EffectStages>),
}

fn bloom_strength() -> Uniform<f32> {
    uniform("bloom")
}

impl PipelineSpec for Step {
    type Key = ();

    fn key(_: &Group) {}

    fn plan(&self, _: &[((), Slot)]) -> Result<Plan, CompileError> {
        if let Self::Own(code) = self {
            return code.plan();
        }
        let light = FrameInputs::new().color;
        let glow = bloom(light, 1.0, BLOOM_LEVELS);
        let finish = screen(|uv| {
            let own = light.with_filter(Filter::Nearest).sample(uv);
            tone_map((own + glow.sample(uv) * bloom_strength()).xyz())
        });
        let target = Target::new(Size::Window).with_color(Format::Srgba8, [0.0; 4]);
        compile(&[target.draw(finish).color(0)])
    }
}

pub(super) struct PostProcess {
    passes: Vec<Pass<Step>>,
    inputs: FrameInputs,
    strength: Uniform<f32>,
    /// Stands in for the depth of a frame that has none.
    far_depth: Option<Texture>,
}

/// A frame whose objects have been drawn.
pub(super) struct DrawnFrame {
    pub(super) color: Texture,
    /// Whether `color` is light that bloom is still to tone map.
    pub(super) linear: bool,
    pub(super) depth: Option<Texture>,
    pub(super) partition: DepthPartition,
}

impl PostProcess {
    pub(super) fn new() -> Self {
        Self {
            passes: Vec::new(),
            inputs: FrameInputs::new(),
            strength: bloom_strength(),
            far_depth: None,
        }
    }

    pub(super) fn apply(
        &mut self,
        scene: &Scene,
        draw_list: &DrawList<'_>,
        uploads: &mut Uploads,
        drawn: DrawnFrame,
    ) -> Result<Texture, RenderError> {
        let mut steps = Vec::new();
        if drawn.linear {
            let mut bindings = Bindings::default();
            bindings.set(self.strength, scene.camera.bloom);
            steps.push(Submission::new(Step::Bloom, bindings));
        }
        for effect in &scene.effects {
            let mut bindings = Bindings::default();
            uploads.bind(effect, &mut bindings)?;
            let depth = match drawn.depth.as_ref().or(self.far_depth.as_ref()) {
                Some(depth) => depth.clone(),
                None => {
                    let far = Texture::new(&draw_list.gpu, [1, 1], Format::R8, &[u8::MAX])?;
                    self.far_depth.insert(far).clone()
                }
            };
            bindings.set_texture(self.inputs.depth, &Versioned::untracked(depth));
            bindings.set(
                self.inputs.depth_terms,
                drawn.partition.terms(scene.camera.far),
            );
            steps.push(Submission::new(Step::Own(effect.code.clone()), bindings));
        }

        let count = steps.len();
        self.passes
            .resize_with(self.passes.len().max(count), Pass::default);
        let mut frame = drawn.color;
        for (pass, submission) in self.passes.iter_mut().zip(steps) {
            let mut submission = submission.in_window(frame.size());
            submission
                .bindings
                .set_texture(self.inputs.color, &Versioned::untracked(frame));
            frame = pass.draw(draw_list, &submission)?.swap_remove(0);
        }
        for idle in &mut self.passes[count..] {
            idle.release(&draw_list.gpu)?;
        }
        Ok(frame)
    }
}
