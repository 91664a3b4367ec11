//! Each light's shadow: a map with a layer for each cascade or each side of a bulb, and for irregular
//! shadows an exact answer for each of the camera's pixels.

mod extent;
mod fit;
mod irregular;
mod lookup;
mod map;

pub(super) use fit::{Projection, ShadowContext, WIDEST_HALF_ANGLE};
pub(super) use irregular::exact_share;
pub(super) use lookup::MapInputs;
pub(super) use map::MapKind;

use super::bindings::Versioned;
use super::error::RenderError;
use super::fallback::lacks_room;
use super::notice::{Notice, Notices};
use super::variant::BlendMode;
use crate::backend::{Gpu, GpuError};
use crate::scene::{Light, Shadows};
use irregular::{PositionPass, TracePass};
use map::{Filtering, MapPass, ShadowMap};

pub(super) struct Shadow {
    /// Beside irregular shadows, it serves what the camera does not see directly.
    pub(super) map: ShadowMap,
    pub(super) exact: Option<Versioned>,
}

#[derive(Default)]
pub(super) struct ShadowPasses {
    lights: Vec<LightPasses>,
    positions: PositionPass,
    /// How many of `lights` this frame has used.
    used: usize,
    /// What the camera's pixels show, once a light of this frame has needed it.
    seen: Option<Versioned>,
    /// The sizes of the frame and of the grid at which the GPU last refused irregular shadows.
    refused: Option<([u32; 2], u32)>,
}

#[derive(Default)]
struct LightPasses {
    map: MapPass,
    trace: TracePass,
    /// Tracing takes triangles whole, so those with holes get a map of their own.
    cut_outs: MapPass,
}

impl ShadowPasses {
    pub(super) fn begin_frame(&mut self) {
        self.used = 0;
        self.seen = None;
    }

    pub(super) fn draw(
        &mut self,
        light: &Light,
        technique: Shadows,
        context: &ShadowContext<'_>,
        notices: &mut Notices,
    ) -> Result<Option<Shadow>, RenderError> {
        let filtering = match technique {
            Shadows::Off => return Ok(None),
            Shadows::Basic => Filtering::Nearest,
            Shadows::Pcf | Shadows::Irregular => Filtering::PercentageCloser,
            Shadows::Variance => Filtering::Variance,
        };
        self.used += 1;
        self.lights
            .resize_with(self.lights.len().max(self.used), LightPasses::default);
        let passes = &mut self.lights[self.used - 1];
        let draw_list = context.draw_list;
        let map = passes.map.draw(light, filtering, context, |_| true)?;
        let sizes = Some((context.size, context.quality.shadow_size));
        if technique == Shadows::Irregular && self.refused != sizes {
            match self.trace(light, &map, context, notices) {
                Ok(exact) => {
                    return Ok(Some(Shadow {
                        map,
                        exact: Some(exact),
                    }));
                }
                Err(RenderError::Gpu(GpuError::OverLimit { .. })) => {}
                Err(error) if lacks_room(&error) => {}
                Err(error) => return Err(error),
            }
            notices.report(Notice::NoRoomForIrregularShadows);
            self.refused = sizes;
            self.seen = None;
        }
        self.lights[self.used - 1].release_irregular(&draw_list.gpu)?;
        Ok(Some(Shadow { map, exact: None }))
    }

    /// The irregular shadows of the light whose `map` has just been drawn.
    fn trace(
        &mut self,
        light: &Light,
        map: &ShadowMap,
        context: &ShadowContext<'_>,
        notices: &mut Notices,
    ) -> Result<Versioned, RenderError> {
        let passes = &mut self.lights[self.used - 1];
        let draw_list = context.draw_list;
        let seen = match &self.seen {
            Some(seen) => seen,
            None => self.seen.insert(self.positions.draw(context)?),
        };
        let has_holes = |blend_mode| blend_mode == BlendMode::Masked;
        let mut casters = draw_list.groups.iter().filter(|group| group.casts_shadow);
        let cut_outs = if casters.any(|group| has_holes(group.variant.blend_mode)) {
            Some(
                passes
                    .cut_outs
                    .draw(light, map.kind.filtering, context, has_holes)?,
            )
        } else {
            passes.cut_outs.release(&draw_list.gpu)?;
            None
        };
        passes
            .trace
            .draw(&map.fit, seen, cut_outs.as_ref(), context, notices)
    }

    /// Frees the maps that this frame had no use for.
    pub(super) fn end_frame(&mut self, gpu: &Gpu) -> Result<(), RenderError> {
        for idle in &mut self.lights[self.used..] {
            idle.map.release(gpu)?;
            idle.release_irregular(gpu)?;
        }
        match self.seen.take() {
            Some(_) => Ok(()),
            None => self.positions.release(gpu),
        }
    }
}

impl LightPasses {
    fn release_irregular(&mut self, gpu: &Gpu) -> Result<(), RenderError> {
        self.trace.release(gpu)?;
        self.cut_outs.release(gpu)
    }
}
