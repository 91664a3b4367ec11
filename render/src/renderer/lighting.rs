//! Chooses a frame's lights and their techniques, within what the GPU can do.

use std::f32::consts::FRAC_PI_2;

use super::environment::SkyInputs;
use super::error::RenderError;
use super::lamp::{Lamp, LampInputs, LampKind};
use super::notice::{Notice, Notices};
use super::shadows::{ShadowPasses, Viewing};
use super::supplies::Supplies;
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
    pub(super) kinds: Vec<LampKind>,
    /// The sky and the lamps.
    pub(super) supplies: Supplies,
    /// What holds only for the camera's own pixels.
    pub(super) on_screen: Supplies,
}

pub(super) struct Lights {
    sky: SkyInputs,
    lamps: [LampInputs; MAX_LIGHTS],
    shadows: ShadowPasses,
}

impl Lights {
    pub(super) fn new() -> Self {
        Self {
            sky: SkyInputs::new(),
            lamps: std::array::from_fn(LampInputs::new),
            shadows: ShadowPasses::default(),
        }
    }

    /// Brings every shadow up to date.
    pub(super) fn light<'a>(
        &mut self,
        scene: &'a Scene,
        viewing: &Viewing<'_>,
        uploads: &mut Uploads,
        notices: &mut Notices,
    ) -> Result<Lighting<'a>, RenderError> {
        let mut lighting = Lighting {
            lights: Vec::new(),
            kinds: Vec::new(),
            supplies: Supplies::default(),
            on_screen: Supplies::default(),
        };
        self.sky.supply(&scene.sky, &mut lighting.supplies);
        let mut free_images = MAX_IMAGES;
        self.shadows.begin_frame();
        for light in &scene.lights {
            if !is_valid(light) {
                notices.say(Notice::InvalidLight);
                continue;
            }
            let Some(inputs) = self.lamps.get(lighting.lights.len()) else {
                notices.say(Notice::TooManyLights { limit: MAX_LIGHTS });
                break;
            };
            let mut technique = technique(light, &viewing.cast.gpu, notices);
            let is_spot = matches!(light.kind, LightKind::Spot { .. });
            let mut picture = light.picture.as_ref().filter(|_| is_spot);
            let images = usize::from(picture.is_some())
                + usize::from(technique != Shadows::Off)
                + usize::from(technique == Shadows::Irregular);
            free_images = free_images.checked_sub(images).unwrap_or_else(|| {
                notices.say(Notice::TooManyLightImages { limit: MAX_IMAGES });
                technique = Shadows::Off;
                picture = None;
                free_images
            });

            let lamp = Lamp {
                light,
                shadow: self.shadows.draw(light, technique, viewing, notices)?,
                picture: picture.map(|it| uploads.bitmap(it)).transpose()?,
            };
            inputs.supply(&lamp, &mut lighting.supplies);
            if let Some(exact) = lamp.shadow.as_ref().and_then(|it| it.exact.as_ref()) {
                lighting.on_screen.set_texture(inputs.exact, exact);
            }
            lighting.lights.push(light);
            lighting.kinds.push(lamp.kind());
        }
        self.shadows.end_frame(&viewing.cast.gpu)?;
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
    notices.say(match light.shadows {
        Shadows::Irregular if !gpu.supports(Feature::Stores) => Notice::NoIrregularShadows,
        Shadows::Irregular if light.kind == LightKind::Point => Notice::NoIrregularPointShadows,
        technique => return technique,
    });
    Shadows::Pcf
}
