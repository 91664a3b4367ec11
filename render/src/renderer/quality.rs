use super::notice::{Notice, Notices};
use crate::backend::{DeviceClass, Gpu};

/// The widest blur of a shadow map, in texels.
const MAX_SHADOW_BLUR: u32 = 255;
/// Each cascade is written out in the shaders.
pub(super) const MAX_CASCADES: u32 = 4;
/// The smallest map that has room for anything inside its margin.
pub(super) const MIN_SHADOW_SIZE: u32 = 32;
pub(super) const MIN_REFLECTION_SIZE: u32 = 2;

/// How much work goes into a frame. The default suits a graphics card.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Quality {
    /// Samples in each pixel, to smooth edges. 1 turns that off.
    pub samples: u32,
    /// The side of each shadow map, in texels, and of an irregular shadow's grid. A point light's six
    /// faces, and a translucent object's map, have half of it.
    pub shadow_size: u32,
    /// The width of the blur that softens variance shadows, in texels. 1 turns that off.
    pub shadow_blur: u32,
    /// How far from the camera, in world units, a directional light's shadows must reach.
    pub shadow_distance: f32,
    /// The most maps that a sun's shadow is split into, from 1 to 4. Each reaches three times as far
    /// as the one before.
    pub shadow_cascades: u32,
    /// The side of each face of a reflection's cube map, in texels. After the four mirrors that look
    /// largest, maps get smaller.
    pub reflection_size: u32,
    /// How many objects can reflect the scene in one frame.
    pub max_reflections: usize,
}

impl Default for Quality {
    fn default() -> Self {
        Self {
            samples: 4,
            shadow_size: 1536,
            shadow_blur: 57,
            shadow_distance: 150.0,
            shadow_cascades: 3,
            reflection_size: 512,
            max_reflections: 64,
        }
    }
}

impl Quality {
    /// Settings that keep a small window playable when the CPU does the drawing.
    pub fn software() -> Self {
        Self {
            samples: 1,
            shadow_size: 384,
            shadow_blur: 5,
            shadow_distance: 100.0,
            shadow_cascades: 2,
            reflection_size: 96,
            max_reflections: 8,
        }
    }

    /// Settings for a GPU that shares the CPU's memory, as in most laptops and every phone.
    pub fn integrated() -> Self {
        Self {
            samples: 4,
            shadow_size: 1024,
            shadow_blur: 25,
            shadow_distance: 120.0,
            shadow_cascades: 2,
            reflection_size: 256,
            max_reflections: 16,
        }
    }

    /// [`Quality::software`], [`Quality::integrated`] or the default, going by the GPU's name.
    ///
    /// A browser that hides the name gets the middle one, and an unknown name the default.
    pub fn for_gpu(gpu: &Gpu) -> Self {
        match gpu.class() {
            DeviceClass::Software => Self::software(),
            DeviceClass::Integrated => Self::integrated(),
            DeviceClass::Discrete => Self::default(),
        }
    }

    /// Sets the samples in each pixel.
    #[must_use]
    pub fn with_samples(self, samples: u32) -> Self {
        Self { samples, ..self }
    }

    /// Sets the side of shadow maps and the width of their blur, both in texels.
    #[must_use]
    pub fn with_shadow_map(mut self, size: u32, blur: u32) -> Self {
        self.shadow_size = size;
        self.shadow_blur = blur;
        self
    }

    /// Sets how far a directional light's shadows must reach.
    #[must_use]
    pub fn with_shadow_distance(mut self, distance: f32) -> Self {
        self.shadow_distance = distance;
        self
    }

    /// Sets the most maps that a sun's shadow is split into.
    #[must_use]
    pub fn with_shadow_cascades(mut self, cascades: u32) -> Self {
        self.shadow_cascades = cascades;
        self
    }

    /// Sets the side of cube maps, and how many there can be.
    #[must_use]
    pub fn with_reflections(mut self, size: u32, most: usize) -> Self {
        self.reflection_size = size;
        self.max_reflections = most;
        self
    }

    pub(super) fn within_limits(self, gpu: &Gpu, notices: &mut Notices) -> Self {
        let mut limit = |setting, asked: u32, least: u32, most: u32| {
            let used = asked.min(most).max(least);
            if used != asked {
                notices.report(Notice::QualityChanged {
                    setting,
                    asked,
                    used,
                });
            }
            used
        };
        let side = gpu.max_texture_size();
        let shadow_size = limit("shadow_size", self.shadow_size, MIN_SHADOW_SIZE, side);
        let widest = MAX_SHADOW_BLUR.min(shadow_size / 4);
        Self {
            samples: limit("samples", self.samples, 1, gpu.max_samples()),
            shadow_size,
            shadow_blur: limit("shadow_blur", self.shadow_blur, 1, widest),
            shadow_cascades: limit("shadow_cascades", self.shadow_cascades, 1, MAX_CASCADES),
            reflection_size: limit(
                "reflection_size",
                self.reflection_size,
                MIN_REFLECTION_SIZE,
                side,
            ),
            ..self
        }
    }
}
