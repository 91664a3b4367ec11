//! Draws a [`Scene`] with a few pipelines: one for each shadow, one for each reflection, and one
//! for the camera. Each is written in the public language, and rebuilt only when it needs other
//! shaders.

mod batching;
mod bounds;
mod environment;
mod error;
mod instance;
mod items;
mod lettering;
mod lighting;
mod meshes;
mod notice;
mod quality;
mod shading;
mod shadow_fit;
mod shadow_pass;
mod view_pass;

pub use error::RenderError;
pub use notice::Notice;
pub use quality::Quality;

use crate::backend::{Gpu, Picture, Texture};
use crate::scene::{Camera, Light, LightKind, Scene, Shadows};
use bounds::Frustum;
use items::Item;
use lettering::Lettering;
use lighting::{Lamp, MAX_LIGHTS};
use meshes::Meshes;
use notice::Notices;
use shading::Lens;
use shadow_pass::ShadowPass;
use view_pass::{Setting, View, ViewPass};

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
    meshes: Meshes,
    lettering: Lettering,
    shadows: Vec<ShadowPass>,
    reflections: Vec<ViewPass>,
    camera: ViewPass,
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
            meshes: Meshes::default(),
            lettering: Lettering::new(gpu),
            shadows: Vec::new(),
            reflections: Vec::new(),
            camera: ViewPass::new(),
        }
    }

    /// The settings in use.
    pub fn quality(&self) -> &Quality {
        &self.quality
    }

    /// Changes the settings from the next frame on.
    pub fn set_quality(&mut self, quality: Quality) {
        self.quality = quality.within_limits(&self.gpu, &mut self.notices);
        self.shadows.clear();
    }

    /// Takes what the renderer has to say about fallbacks. It says each thing once in its life.
    pub fn take_notices(&mut self) -> Vec<Notice> {
        self.notices.take()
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
        let mut items = items::prepare(&self.gpu, scene, &mut self.meshes, &mut self.notices)?;
        let lamps = self.draw_shadows(scene, &items, size)?;

        let gpu = self.gpu.clone();
        let setting = Setting {
            gpu: &gpu,
            sky: &scene.sky,
            lamps: &lamps,
        };
        let world_to_clip = scene.camera.world_to_clip(size);
        let frustum = Frustum::new(&world_to_clip);
        self.draw_reflections(&setting, &mut items, &scene.camera, &frustum)?;

        let view = View {
            inscriptions: self.lettering.inscriptions(scene, size)?,
            lens: Lens::Camera {
                samples: self.quality.samples,
                inscribed: self.lettering.inscribed,
            },
            eye: scene.camera.position(),
            near: scene.camera.near,
            world_to_clip,
            size,
        };
        let visible = items.iter().filter(|item| frustum.touches(&item.bounds));
        let frame = self.camera.draw(&setting, &view, visible)?;
        self.lettering.finish(scene, &frame, &mut self.notices)?;
        Ok(Some(frame))
    }

    /// Picks the lights to use, and draws the map of each that casts shadows.
    fn draw_shadows<'a>(
        &mut self,
        scene: &'a Scene,
        items: &[Item],
        size: [u32; 2],
    ) -> Result<Vec<Lamp<'a>>, RenderError> {
        let mut lamps = Vec::new();
        let mut maps = 0;
        for light in &scene.lights {
            if !lighting::is_valid(light) {
                self.notices.say(Notice::InvalidLight);
                continue;
            }
            if lamps.len() == MAX_LIGHTS {
                self.notices
                    .say(Notice::TooManyLights { limit: MAX_LIGHTS });
                break;
            }
            let mut shadow = None;
            if self.casts_shadows(light) {
                if maps == self.shadows.len() {
                    self.shadows
                        .push(ShadowPass::new(&self.gpu, &self.quality)?);
                }
                let fit = shadow_fit::fit(light, items, &scene.camera, size, &self.quality);
                shadow = Some(self.shadows[maps].draw(fit, items)?);
                maps += 1;
            }
            lamps.push(Lamp { light, shadow });
        }
        self.shadows.truncate(maps);
        Ok(lamps)
    }

    fn casts_shadows(&mut self, light: &Light) -> bool {
        match (light.shadows, light.kind) {
            (Shadows::Off, _) => false,
            (_, LightKind::Point) => {
                self.notices.say(Notice::NoPointShadows);
                false
            }
            (Shadows::Variance, _) => true,
        }
    }

    /// Gives the mirrors that look largest a cube map of everything else.
    fn draw_reflections(
        &mut self,
        setting: &Setting<'_>,
        items: &mut [Item],
        camera: &Camera,
        frustum: &Frustum,
    ) -> Result<(), RenderError> {
        let mut mirrors: Vec<_> = (0..items.len()).filter(|&i| items[i].is_mirror).collect();
        let limit = self.quality.max_reflections;
        self.reflections
            .resize_with(mirrors.len().min(limit), ViewPass::new);
        mirrors.retain(|&index| frustum.touches(&items[index].bounds));
        if mirrors.len() > limit {
            self.notices.say(Notice::TooManyReflections { limit });
        }
        let apparent = |index: usize| items[index].bounds.apparent_size(camera.position());
        mirrors.sort_by(|&a, &b| apparent(b).total_cmp(&apparent(a)));

        let side = self.quality.reflection_size;
        let mut maps = Vec::new();
        for (&mirror, pass) in mirrors.iter().zip(&mut self.reflections) {
            let view = View::cube(items[mirror].bounds.centre, camera.near, side);
            let others = items[..mirror].iter().chain(&items[mirror + 1..]);
            maps.push(pass.draw(setting, &view, others)?);
        }
        for (mirror, map) in mirrors.into_iter().zip(maps) {
            items[mirror].set_surroundings(map);
        }
        Ok(())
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
