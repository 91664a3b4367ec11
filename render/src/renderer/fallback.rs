//! What the renderer gives up when the GPU has no room for a frame, or lacks a format.

use super::error::RenderError;
use super::notice::{Notice, Notices};
use super::quality::{MIN_REFLECTION_SIZE, MIN_SHADOW_SIZE, Quality};
use crate::backend::{Gpu, GpuError};
use crate::pipeline::Feature;

/// A kind of image that the renderer can make smaller.
#[derive(Clone, Copy)]
pub(super) enum Images {
    /// Those that follow [`Quality::shadow_size`].
    ShadowMaps,
    CubeMaps,
    /// Those of the window's size.
    Frame,
}

/// Why a frame was not drawn, and which images were being made then.
pub(super) struct Failure {
    pub(super) error: RenderError,
    images: Option<Images>,
}

impl From<RenderError> for Failure {
    fn from(error: RenderError) -> Self {
        Self {
            error,
            images: None,
        }
    }
}

impl Images {
    pub(super) fn failure(self) -> impl Fn(RenderError) -> Failure {
        move |error| Failure {
            error,
            images: Some(self),
        }
    }
}

/// Whether the GPU might manage with less. Some drivers show a lack of memory only as a target that
/// they cannot draw into.
pub(super) fn lacks_room(error: &RenderError) -> bool {
    matches!(
        error,
        RenderError::Gpu(GpuError::Allocation(_) | GpuError::UnsupportedTarget(_))
    )
}

/// Whether a technique that keeps light in half floats can be used. If not, that is reported.
pub(super) fn has_half_floats(gpu: &Gpu, notices: &mut Notices) -> bool {
    let supported = gpu.supports(Feature::HalfFloatTargets);
    if !supported {
        notices.report(Notice::NoHalfFloatTargets);
    }
    supported
}

/// How much the renderer asks of the GPU.
#[derive(Clone)]
pub(super) struct Budget {
    pub(super) quality: Quality,
    /// The size of frame at which there was no room for bloom.
    too_large_for_bloom: Option<[u32; 2]>,
}

impl Budget {
    pub(super) fn new(quality: Quality) -> Self {
        Self {
            quality,
            too_large_for_bloom: None,
        }
    }

    pub(super) fn allows_bloom(&self, size: [u32; 2]) -> bool {
        self.too_large_for_bloom != Some(size)
    }

    /// Asks for less of what failed, and says whether there was any less to ask for.
    pub(super) fn lower(&mut self, failure: &Failure, size: [u32; 2], wants_bloom: bool) -> bool {
        let can_drop_bloom = wants_bloom && self.allows_bloom(size);
        let quality = &mut self.quality;
        match failure.images.filter(|_| lacks_room(&failure.error)) {
            Some(Images::ShadowMaps) if quality.shadow_size > MIN_SHADOW_SIZE => {
                quality.shadow_size = (quality.shadow_size / 2).max(MIN_SHADOW_SIZE);
                quality.shadow_blur = quality.shadow_blur.min(quality.shadow_size / 4);
            }
            Some(Images::CubeMaps) if quality.reflection_size > MIN_REFLECTION_SIZE => {
                quality.reflection_size = (quality.reflection_size / 2).max(MIN_REFLECTION_SIZE);
            }
            Some(Images::Frame) if quality.samples > 1 => quality.samples /= 2,
            Some(Images::Frame) if can_drop_bloom => self.too_large_for_bloom = Some(size),
            _ => return false,
        }
        true
    }

    /// Tells of all that has been given up since `before`.
    pub(super) fn report(&self, before: &Self, notices: &mut Notices) {
        let [old, new] = [&before.quality, &self.quality];
        for (setting, asked, used) in [
            ("shadow_size", old.shadow_size, new.shadow_size),
            ("reflection_size", old.reflection_size, new.reflection_size),
            ("samples", old.samples, new.samples),
        ] {
            if used != asked {
                notices.report(Notice::QualityChanged {
                    setting,
                    asked,
                    used,
                });
            }
        }
        if self.too_large_for_bloom != before.too_large_for_bloom {
            notices.report(Notice::NoRoomForBloom);
        }
    }
}
