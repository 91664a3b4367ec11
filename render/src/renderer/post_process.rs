//! What happens to a frame after its objects are drawn: bloom, then the scene's own effects.

use super::bindings::{Bindings, Versioned};
use super::draw_list::{DrawList, Group};
use super::error::RenderError;
use super::pass::{Pass, PipelineSpec, Submission};
use super::uploads::Uploads;
use crate::backend::Texture;
use crate::pipeline::{
    CompileError, Filter, Format, Plan, Size, Slot, Target, Uniform, Vec2, compile, screen, uniform,
};
use crate::scene::{Code, EffectStages, FrameInputs, Scene};
use crate::technique::{bloom, tone_map};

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
}

impl PostProcess {
    pub(super) fn new() -> Self {
        Self {
            passes: Vec::new(),
            inputs: FrameInputs::new(),
            strength: bloom_strength(),
        }
    }

    /// Whether the frame must be drawn in linear light, for bloom to tone map it.
    pub(super) fn blooms(scene: &Scene) -> bool {
        scene.camera.bloom > 0.0 && scene.pipeline.is_none()
    }

    /// `drawn` is the frame, and its depth if that was kept.
    pub(super) fn apply(
        &mut self,
        scene: &Scene,
        draw_list: &DrawList<'_>,
        uploads: &mut Uploads,
        drawn: &[Texture],
    ) -> Result<Texture, RenderError> {
        let mut steps = Vec::new();
        if Self::blooms(scene) {
            let mut bindings = Bindings::default();
            bindings.set(self.strength, scene.camera.bloom);
            steps.push(Submission::new(Step::Bloom, bindings));
        }
        for effect in &scene.effects {
            let mut bindings = Bindings::default();
            uploads.bind(effect, &mut bindings)?;
            let depth = match drawn.get(1) {
                Some(depth) => depth.clone(),
                None => Texture::new(&draw_list.gpu, [1, 1], Format::R8, &[u8::MAX])?,
            };
            bindings.set_texture(self.inputs.depth, &Versioned::untracked(depth));
            let range = Vec2::new(scene.camera.near, scene.camera.far);
            bindings.set(self.inputs.range, range);
            steps.push(Submission::new(Step::Own(effect.code.clone()), bindings));
        }

        let count = steps.len();
        self.passes
            .resize_with(self.passes.len().max(count), Pass::default);
        let mut frame = drawn[0].clone();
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
