//! Draws a [`Scene`] with a few pipelines: one for each shadow, translucent object and reflection,
//! one for the camera, and one for each effect. Each is written in the public language.

mod batching;
mod bindings;
mod bounds;
mod draw_list;
mod environment;
mod error;
mod fallback;
mod float3;
mod instance;
mod light;
mod lighting;
mod material;
mod notice;
mod own_pipeline;
mod part;
mod pass;
mod pass_pool;
mod post_process;
mod quality;
mod reflections;
mod shading;
mod shadows;
mod skeletons;
mod slicing;
mod submission;
mod text;
mod timer;
mod translucency;
mod transparency;
mod uploads;
mod variant;
mod view;
mod viewpoint;

pub use error::RenderError;
pub use notice::Notice;
pub use quality::Quality;

use crate::backend::{Gpu, GpuError, Picture, Texture};
use crate::scene::{Scene, ScenePipeline};
use crate::technique::DepthPartition;
use batching::as_seen_from;
use bounds::Frustum;
use draw_list::{DrawList, DrawListBuilder};
use fallback::{Budget, Failure, Images, has_half_floats};
use lighting::{Lighting, Lights};
use notice::Notices;
use own_pipeline::OwnPipeline;
use pass::Pass;
use post_process::{DrawnFrame, PostProcess};
use reflections::Reflections;
use shadows::ShadowContext;
use slicing::submit_view;
use submission::Submission;
use text::{TextRenderer, inscription_bounds};
use timer::PassTimer;
use translucency::TranslucencyPasses;
use view::{View, ViewKind, ViewUniforms};
use viewpoint::Viewpoint;

/// Draws scenes, and keeps what that takes on the GPU from one frame to the next.
///
/// ```no_run
/// # use tidewheel_render::*;
/// # fn example(gpu: &Gpu) -> Result<(), Box<dyn std::error::Error>> {
/// let scene = Scene::default().with_objects([Object::new(Mesh::ball(2.0)?, Color::RED)]);
/// let mut renderer = Renderer::new(gpu, Quality::for_gpu(gpu));
/// let picture = renderer.picture(&scene, [640, 360])?;
/// # Ok(()) }
/// ```
pub struct Renderer {
    gpu: Gpu,
    budget: Budget,
    notices: Notices,
    builder: DrawListBuilder,
    lights: Lights,
    translucency: TranslucencyPasses,
    reflections: Reflections,
    view_inputs: ViewUniforms,
    camera: Pass<View>,
    own_pipeline: Pass<OwnPipeline>,
    post_process: PostProcess,
    text: TextRenderer,
    timer: PassTimer,
}

impl Renderer {
    /// A renderer that has nothing on the GPU yet. Settings beyond the GPU's limits are lowered,
    /// with a [`Notice`].
    pub fn new(gpu: &Gpu, quality: Quality) -> Self {
        let mut notices = Notices::default();
        Self {
            gpu: gpu.clone(),
            budget: Budget::new(quality.within_limits(gpu, &mut notices)),
            notices,
            builder: DrawListBuilder::new(gpu),
            lights: Lights::new(),
            translucency: TranslucencyPasses::new(),
            reflections: Reflections::new(),
            view_inputs: ViewUniforms::new(),
            camera: Pass::default(),
            own_pipeline: Pass::default(),
            post_process: PostProcess::new(),
            text: TextRenderer::new(gpu),
            timer: PassTimer::default(),
        }
    }

    /// The settings in use, which are lower than those given if the GPU had no room for them.
    pub fn quality(&self) -> &Quality {
        &self.budget.quality
    }

    /// Changes the settings from the next frame on.
    pub fn set_quality(&mut self, quality: Quality) {
        self.budget = Budget::new(quality.within_limits(&self.gpu, &mut self.notices));
    }

    /// Takes what the renderer has to say about fallbacks. It says each thing once in its life.
    pub fn take_notices(&mut self) -> Vec<Notice> {
        self.notices.take()
    }

    /// Starts or stops timing the passes. That waits for the GPU after each, so it slows frames.
    pub fn time_passes(&mut self, on: bool) {
        self.timer.switch(on);
    }

    /// The name of each pass of the last frame and how long it took, if they were being timed.
    pub fn pass_times(&self) -> &[(&'static str, std::time::Duration)] {
        &self.timer.laps
    }

    /// Draws into the window's framebuffer, which has `size` and must not be multisampled.
    /// Nothing is done if the size has no pixels.
    pub fn draw(&mut self, scene: &Scene, size: [u32; 2]) -> Result<(), RenderError> {
        if let Some(frame) = self.texture(scene, size)? {
            frame.present()?;
        }
        Ok(())
    }

    /// Draws off screen and reads the result back. It is empty if the size has no pixels.
    ///
    /// It waits for glyphs that have yet to be baked, which other frames leave out.
    pub fn picture(&mut self, scene: &Scene, size: [u32; 2]) -> Result<Picture, RenderError> {
        self.text.wait_for_glyphs(scene)?;
        match self.texture(scene, size)? {
            Some(frame) => Ok(frame.picture()?),
            None => Ok(Picture::default()),
        }
    }

    /// Draws off screen, for a pipeline of your own to sample before the next frame overwrites it.
    /// There is no texture if the size has no pixels.
    pub fn texture(
        &mut self,
        scene: &Scene,
        size: [u32; 2],
    ) -> Result<Option<Texture>, RenderError> {
        if size.contains(&0) {
            return Ok(None);
        }
        self.gpu.check_not_lost()?;
        error::check_camera(&scene.camera)?;
        error::check_sky(&scene.sky)?;
        self.gpu.check_image_size(size)?;
        self.notices.mention_unset_uniforms(scene);
        let before = self.budget.clone();
        loop {
            match self.draw_frame(scene, size) {
                Ok(frame) => {
                    self.budget.report(&before, &mut self.notices);
                    return Ok(Some(frame));
                }
                Err(_) if self.gpu.is_lost() => return Err(GpuError::ContextLost.into()),
                Err(failure) if self.budget.lower(&failure, size, scene.camera.bloom > 0.0) => {}
                Err(failure) => {
                    self.budget = before;
                    return Err(failure.error);
                }
            }
        }
    }

    fn draw_frame(&mut self, scene: &Scene, size: [u32; 2]) -> Result<Texture, Failure> {
        self.timer.begin_frame(&self.gpu);
        let mut draw_list = self.builder.build(scene, &mut self.notices)?;
        self.timer.lap(&self.gpu, "objects");
        let drawn = match &scene.pipeline {
            Some(pipeline) => self.draw_own(scene, pipeline, &draw_list, size),
            None => {
                let lighting = self.draw_maps(scene, &mut draw_list, size)?;
                self.draw_view(scene, &draw_list, lighting, size)
            }
        };
        let drawn = drawn.map_err(Images::Frame.failure())?;
        self.timer.lap(&self.gpu, "view");
        let uploads = &mut self.builder.uploads;
        let frame = self.post_process.apply(scene, &draw_list, uploads, drawn);
        let frame = frame.map_err(Images::Frame.failure())?;
        self.timer.lap(&self.gpu, "effects");
        self.text.draw_overlay(scene, &frame, &mut self.notices)?;
        self.timer.lap(&self.gpu, "overlay");
        Ok(frame)
    }

    /// Draws all that the camera's pass samples.
    fn draw_maps<'a>(
        &mut self,
        scene: &'a Scene,
        draw_list: &mut DrawList<'_>,
        size: [u32; 2],
    ) -> Result<Lighting<'a>, Failure> {
        self.own_pipeline.release(&self.gpu)?;
        let camera = &scene.camera;
        let quality = &self.budget.quality;
        let notices = &mut self.notices;
        let context = ShadowContext {
            draw_list,
            camera,
            size,
            quality,
        };
        let lighting = self
            .lights
            .light(scene, &context, &mut self.builder.uploads, notices)
            .map_err(Images::ShadowMaps.failure())?;
        self.timer.lap(&self.gpu, "shadows");
        self.translucency
            .draw(draw_list, &lighting, (camera, size), quality, notices)
            .map_err(Images::ShadowMaps.failure())?;
        self.timer.lap(&self.gpu, "translucency");
        self.reflections
            .draw(draw_list, &lighting, (camera, size), quality, notices)
            .map_err(Images::CubeMaps.failure())?;
        self.timer.lap(&self.gpu, "reflections");
        Ok(lighting)
    }

    fn draw_view(
        &mut self,
        scene: &Scene,
        draw_list: &DrawList<'_>,
        lighting: Lighting<'_>,
        size: [u32; 2],
    ) -> Result<DrawnFrame, RenderError> {
        let camera = &scene.camera;
        let mut bindings = self.view_inputs.for_camera(camera, size);
        bindings.extend(&lighting.bindings);
        bindings.extend(&lighting.on_screen);
        let linear = camera.bloom > 0.0
            && self.budget.allows_bloom(size)
            && has_half_floats(&self.gpu, &mut self.notices);
        let view = View {
            kind: ViewKind::Camera {
                samples: self.budget.quality.samples,
                linear,
                keeps_depth: !scene.effects.is_empty(),
                inscribed: self.text.needs_world_shaders(scene),
            },
            lights: lighting.kinds,
        };
        let mut submission = Submission::new(view, bindings).in_window(size);

        let frustum = Frustum::new(&camera.world_to_clip(size));
        let visible = draw_list
            .items
            .iter()
            .filter(|item| frustum.touches(&item.bounds));
        let text = scene.inscriptions.iter().map(inscription_bounds);
        let viewpoint = Viewpoint::of_camera(camera, size);
        let partition = submit_view(&mut submission, draw_list, &viewpoint, visible, text);
        submission.batches = self.text.inscriptions(scene, size, partition)?;

        let outputs = self.camera.draw(draw_list, &submission)?;
        Ok(DrawnFrame {
            color: outputs[0].clone(),
            linear,
            depth: outputs.get(1).cloned(),
            partition,
        })
    }

    fn draw_own(
        &mut self,
        scene: &Scene,
        pipeline: &ScenePipeline,
        draw_list: &DrawList<'_>,
        size: [u32; 2],
    ) -> Result<DrawnFrame, RenderError> {
        self.camera.release(&self.gpu)?;
        let mut bindings = self.view_inputs.for_camera(&scene.camera, size);
        self.builder.uploads.bind(pipeline, &mut bindings)?;
        let spec = OwnPipeline {
            code: pipeline.code.clone(),
            samples: self.budget.quality.samples,
        };
        let items = draw_list
            .items
            .iter()
            .filter(|_| pipeline.code.draws_objects);
        let items = as_seen_from(draw_list, scene.camera.position(), items);
        let submission = Submission::new(spec, bindings).with_items(items);
        let outputs = self
            .own_pipeline
            .draw(draw_list, &submission.in_window(size))?;
        Ok(DrawnFrame {
            color: outputs[0].clone(),
            linear: false,
            depth: None,
            partition: DepthPartition::new(scene.camera.near, scene.camera.far),
        })
    }
}

impl std::fmt::Debug for Renderer {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let mut fields = f.debug_struct("Renderer");
        fields
            .field("gpu", &self.gpu)
            .field("quality", &self.budget.quality);
        fields.finish_non_exhaustive()
    }
}
