//! Draws a [`Scene`] with a few pipelines: one for each shadow, translucent object and reflection,
//! one for the camera, and one for each effect. Each is written in the public language.

mod batching;
mod bounds;
mod environment;
mod error;
mod finishing;
mod instance;
mod items;
mod lamp;
mod lettering;
mod lighting;
mod notice;
mod own_pipeline;
mod painting;
mod pass;
mod quality;
mod reflections;
mod shading;
mod shadows;
mod skeletons;
mod stopwatch;
mod supplies;
mod translucency;
mod uploads;
mod variant;
mod view;

pub use error::RenderError;
pub use notice::Notice;
pub use quality::Quality;

use crate::backend::{Gpu, Picture, Texture};
use crate::scene::{Scene, ScenePipeline};
use batching::as_seen_from;
use bounds::Frustum;
use finishing::Finishing;
use items::{Cast, Casting};
use lettering::Lettering;
use lighting::Lights;
use notice::Notices;
use own_pipeline::OwnPipeline;
use pass::{Job, Pass};
use reflections::Reflections;
use shadows::Viewing;
use stopwatch::Stopwatch;
use translucency::Translucencies;
use view::{Lens, View, ViewInputs};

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
    quality: Quality,
    notices: Notices,
    casting: Casting,
    lights: Lights,
    translucencies: Translucencies,
    reflections: Reflections,
    view_inputs: ViewInputs,
    camera: Pass<View>,
    own_pipeline: Pass<OwnPipeline>,
    finishing: Finishing,
    lettering: Lettering,
    stopwatch: Stopwatch,
}

impl Renderer {
    /// A renderer that has nothing on the GPU yet. Settings beyond the GPU's limits are lowered,
    /// with a [`Notice`].
    pub fn new(gpu: &Gpu, quality: Quality) -> Self {
        let mut notices = Notices::default();
        Self {
            gpu: gpu.clone(),
            quality: quality.within_limits(gpu, &mut notices),
            notices,
            casting: Casting::new(gpu),
            lights: Lights::new(),
            translucencies: Translucencies::new(),
            reflections: Reflections::new(),
            view_inputs: ViewInputs::new(),
            camera: Pass::default(),
            own_pipeline: Pass::default(),
            finishing: Finishing::new(),
            lettering: Lettering::new(gpu),
            stopwatch: Stopwatch::default(),
        }
    }

    /// The settings in use.
    pub fn quality(&self) -> &Quality {
        &self.quality
    }

    /// Changes the settings from the next frame on.
    pub fn set_quality(&mut self, quality: Quality) {
        self.quality = quality.within_limits(&self.gpu, &mut self.notices);
    }

    /// Takes what the renderer has to say about fallbacks. It says each thing once in its life.
    pub fn take_notices(&mut self) -> Vec<Notice> {
        self.notices.take()
    }

    /// Starts or stops timing the passes. That waits for the GPU after each, so it slows frames.
    pub fn time_passes(&mut self, on: bool) {
        self.stopwatch.switch(on);
    }

    /// The name of each pass of the last frame and how long it took, if they were being timed.
    pub fn pass_times(&self) -> &[(&'static str, std::time::Duration)] {
        &self.stopwatch.laps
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
        self.lettering.wait_for_glyphs(scene)?;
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
        error::check_camera(&scene.camera)?;
        error::check_sky(&scene.sky)?;
        self.stopwatch.begin_frame(&self.gpu);
        self.notices.mention_unset_uniforms(scene);
        let mut cast = self.casting.cast(scene, &mut self.notices)?;
        self.stopwatch.lap(&self.gpu, "objects");
        let drawn = match &scene.pipeline {
            Some(pipeline) => self.draw_own(scene, pipeline, &cast, size)?,
            None => self.draw_standard(scene, &mut cast, size)?,
        };
        self.stopwatch.lap(&self.gpu, "view");
        let uploads = &mut self.casting.uploads;
        let frame = self.finishing.finish(scene, &cast, uploads, &drawn)?;
        self.stopwatch.lap(&self.gpu, "effects");
        self.lettering.finish(scene, &frame, &mut self.notices)?;
        self.stopwatch.lap(&self.gpu, "overlay");
        Ok(Some(frame))
    }

    fn draw_standard(
        &mut self,
        scene: &Scene,
        cast: &mut Cast<'_>,
        size: [u32; 2],
    ) -> Result<Vec<Texture>, RenderError> {
        self.own_pipeline.rest(&self.gpu)?;
        let camera = &scene.camera;
        let quality = &self.quality;
        let notices = &mut self.notices;
        let viewing = Viewing {
            cast,
            camera,
            size,
            quality,
        };
        let lighting = self
            .lights
            .light(scene, &viewing, &mut self.casting.uploads, notices)?;
        self.stopwatch.lap(&self.gpu, "shadows");
        self.translucencies
            .draw(cast, &lighting, (camera, size), quality, notices)?;
        self.stopwatch.lap(&self.gpu, "translucency");
        self.reflections
            .draw(cast, &lighting, (camera, size), quality, notices)?;
        self.stopwatch.lap(&self.gpu, "reflections");

        let mut supplies = self.view_inputs.for_camera(camera, size);
        supplies.extend(&lighting.supplies);
        supplies.extend(&lighting.on_screen);
        let inscriptions = self.lettering.inscriptions(scene, size)?;
        let view = View {
            lens: Lens::Camera {
                samples: quality.samples,
                linear: Finishing::blooms(scene),
                keeps_depth: !scene.effects.is_empty(),
                inscribed: self.lettering.inscribed,
            },
            lamps: lighting.kinds,
        };
        let frustum = Frustum::new(&camera.world_to_clip(size));
        let visible = cast
            .items
            .iter()
            .filter(|item| frustum.touches(&item.bounds));
        let items = as_seen_from(cast, camera.position(), visible);
        let mut job = Job::new(view, supplies).with_items(items);
        job.batches = inscriptions;
        self.camera.draw(cast, &job.in_window(size))
    }

    fn draw_own(
        &mut self,
        scene: &Scene,
        pipeline: &ScenePipeline,
        cast: &Cast<'_>,
        size: [u32; 2],
    ) -> Result<Vec<Texture>, RenderError> {
        self.camera.rest(&self.gpu)?;
        let mut supplies = self.view_inputs.for_camera(&scene.camera, size);
        self.casting.uploads.supply(pipeline, &mut supplies)?;
        let recipe = OwnPipeline {
            code: pipeline.code.clone(),
            samples: self.quality.samples,
        };
        let items = cast.items.iter().filter(|_| pipeline.code.draws_objects);
        let items = as_seen_from(cast, scene.camera.position(), items);
        let job = Job::new(recipe, supplies).with_items(items);
        self.own_pipeline.draw(cast, &job.in_window(size))
    }
}

impl std::fmt::Debug for Renderer {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let mut fields = f.debug_struct("Renderer");
        fields
            .field("gpu", &self.gpu)
            .field("quality", &self.quality);
        fields.finish_non_exhaustive()
    }
}
