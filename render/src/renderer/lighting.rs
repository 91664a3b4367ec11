//! Chooses a frame's lights and their techniques, within what the GPU can do.

use std::f32::consts::FRAC_PI_2;

use super::bindings::Bindings;
use super::environment::SkyUniforms;
use super::error::RenderError;
use super::light::{ActiveLight, LightUniforms, LightVariant};
use super::notice::{Notice, Notices};
use super::shadows::{ShadowContext, ShadowPasses};
use super::uploads::Uploads;
use crate::backend::Gpu;
use crate::pipeline::Feature;
use crate::scene::{Light, LightKind, Scene, Shadows};

/// Each light is written out in the shaders.
const MAX_LIGHTS: usize = 8;
/// OpenGL promises 16 texture units, and a material can take the other half.
const MAX_IMAGES: usize = 8;

/// How a frame is lit.
pub(super) struct Lighting<'a> {
    pub(super) lights: Vec<&'a Light>,
    pub(super) kinds: Vec<LightVariant>,
    /// The sky and the lights.
    pub(super) bindings: Bindings,
    /// What holds only for the camera's own pixels.
    pub(super) on_screen: Bindings,
}

pub(super) struct Lights {
    sky: SkyUniforms,
    uniforms: [LightUniforms; MAX_LIGHTS],
    shadows: ShadowPasses,
}

impl Lights {
    pub(super) fn new() -> Self {
        Self {
            sky: SkyUniforms::new(),
            uniforms: std::array::from_fn(LightUniforms::new),
            shadows: ShadowPasses::default(),
        }
    }

    /// Brings every shadow up to date.
    pub(super) fn light<'a>(
        &mut self,
        scene: &'a Scene,
        context: &ShadowContext<'_>,
        uploads: &mut Uploads,
        notices: &mut Notices,
    ) -> Result<Lighting<'a>, RenderError> {
        let mut lighting = Lighting {
            lights: Vec::new(),
            kinds: Vec::new(),
            bindings: Bindings::default(),
            on_screen: Bindings::default(),
        };
        self.sky.bind(&scene.sky, &mut lighting.bindings);
        let mut free_images = MAX_IMAGES;
        self.shadows.begin_frame();
        for light in &scene.lights {
            if !is_valid(light) {
                notices.report(Notice::InvalidLight);
                continue;
            }
            let Some(inputs) = self.uniforms.get(lighting.lights.len()) else {
                notices.report(Notice::TooManyLights { limit: MAX_LIGHTS });
                break;
            };
            let mut technique = technique(light, &context.draw_list.gpu, notices);
            let is_spot = matches!(light.kind, LightKind::Spot { .. });
            let mut picture = light.picture.as_ref().filter(|_| is_spot);
            let images = usize::from(picture.is_some())
                + usize::from(technique != Shadows::Off)
                + usize::from(technique == Shadows::Irregular);
            free_images = free_images.checked_sub(images).unwrap_or_else(|| {
                notices.report(Notice::TooManyLightImages { limit: MAX_IMAGES });
                technique = Shadows::Off;
                picture = None;
                free_images
            });

            let active = ActiveLight {
                light,
                shadow: self.shadows.draw(light, technique, context, notices)?,
                picture: picture.map(|it| uploads.bitmap(it)).transpose()?,
            };
            inputs.bind(&active, &mut lighting.bindings);
            if let Some(exact) = active.shadow.as_ref().and_then(|it| it.exact.as_ref()) {
                lighting.on_screen.set_texture(inputs.exact, exact);
            }
            lighting.lights.push(light);
            lighting.kinds.push(active.kind());
        }
        self.shadows.end_frame(&context.draw_list.gpu)?;
        Ok(lighting)
    }
}

fn is_valid(light: &Light) -> bool {
    let total = light.pose.to_homogeneous().sum() + light.color.to_linear().sum() + light.intensity;
    let open = match light.kind {
        LightKind::Spot { half_angle } => half_angle > 0.0 && half_angle <= FRAC_PI_2,
        LightKind::Directional | LightKind::Point => true,
    };
    total.is_finite() && light.intensity >= 0.0 && open
}

/// The light's own technique, or the nearest that can be had.
fn technique(light: &Light, gpu: &Gpu, notices: &mut Notices) -> Shadows {
    let has_moments =
        || gpu.supports(Feature::FloatTargets) && gpu.supports(Feature::FloatFiltering);
    notices.report(match light.shadows {
        Shadows::Irregular if !gpu.supports(Feature::Stores) => Notice::NoIrregularShadows,
        Shadows::Irregular if light.kind == LightKind::Point => Notice::NoIrregularPointShadows,
        Shadows::Variance if !has_moments() => Notice::NoVarianceShadows,
        technique => return technique,
    });
    Shadows::Pcf
}
