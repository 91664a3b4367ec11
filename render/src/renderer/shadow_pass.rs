//! Draws and blurs one light's variance shadow map.

use super::batching::{Batcher, front_to_back};
use super::bounds::Frustum;
use super::error::RenderError;
use super::instance::Point;
use super::items::Item;
use super::quality::Quality;
use super::shadow_fit::Fit;
use crate::backend::{Gpu, Pipeline, Texture};
use crate::pipeline::{
    Cull, Draw, Format, Image, Mat4, Size, Slot, Target, Uniform, Vec4, compile, triangles, uniform,
};
use crate::scene::Form;
use crate::technique::{blur, depth_moments};

/// The depth, in world units, of a texel with nothing in it.
const NOTHING: f32 = 1e4;

/// A finished map, and how it sees the world.
pub(super) struct ShadowMap {
    pub(super) moments: Texture,
    pub(super) fit: Fit,
}

pub(super) struct ShadowPass {
    inputs: Inputs,
    pipeline: Pipeline,
    batcher: Batcher,
}

impl ShadowPass {
    pub(super) fn new(gpu: &Gpu, quality: &Quality) -> Result<Self, RenderError> {
        let inputs = Inputs::new();
        Ok(Self {
            pipeline: Pipeline::new(gpu, compile(&[inputs.map(quality)])?)?,
            batcher: Batcher::new(gpu)?,
            inputs,
        })
    }

    pub(super) fn draw(&mut self, fit: Fit, items: &[Item]) -> Result<ShadowMap, RenderError> {
        let (inputs, pipeline) = (&self.inputs, &mut self.pipeline);
        let frustum = Frustum::new(&fit.world_to_clip);
        let opaque = items.iter().filter(|item| !item.variant.see_through);
        let inside = opaque.filter(|item| frustum.touches(&item.bounds));
        let depth = |item: &Item| fit.depth_plane.dot(&item.bounds.centre.to_homogeneous());

        pipeline.clear();
        for (item, batch) in self.batcher.pack(&front_to_back(inside.collect(), depth))? {
            let slot = match (item.casts_shadow, item.form) {
                (false, _) => inputs.backdrops,
                (true, Form::Solid) => inputs.solids,
                (true, Form::Flat | Form::Unknown) => inputs.shells,
            };
            pipeline.add(slot, batch)?;
        }
        pipeline.set(inputs.world_to_clip, fit.world_to_clip)?;
        pipeline.set(inputs.depth_plane, fit.depth_plane)?;
        pipeline.execute([1, 1])?;
        let moments = pipeline.outputs()[0].clone();
        Ok(ShadowMap { moments, fit })
    }
}

struct Inputs {
    world_to_clip: Uniform<Mat4>,
    depth_plane: Uniform<Vec4>,
    /// Casters whose back faces are hidden.
    solids: Slot,
    /// Casters that may block light with either side.
    shells: Slot,
    /// Things that cast no shadow. A soft edge needs the depth of what it falls on, so they are
    /// drawn all the same, but lose to every caster and to each other's farthest.
    backdrops: Slot,
}

impl Inputs {
    fn new() -> Self {
        Self {
            world_to_clip: uniform("world_to_clip"),
            depth_plane: uniform("depth_plane"),
            solids: triangles("solids"),
            shells: triangles("shells"),
            backdrops: triangles("backdrops"),
        }
    }

    fn map(&self, quality: &Quality) -> Image {
        let blank = [NOTHING, NOTHING * NOTHING, 0.0, 0.0];
        let target =
            Target::new(Size::square(quality.shadow_size)).with_color(Format::Rg32F, blank);
        let sharp = target.clone().with_depth().cleared().draw_interleaved([
            self.moments(self.solids, 0.5).cull(Cull::Back),
            self.moments(self.shells, 0.5),
            self.moments(self.backdrops, -0.5).cull(Cull::Back),
        ]);
        match quality.shadow_blur {
            1 => sharp.color(0),
            _ => blur(&quality.shadow_kernel(), sharp.color(0), &target),
        }
    }

    /// A `squeeze` of 0.5 puts the slot in the near half of the depth buffer, and one of -0.5 puts
    /// it in the far half, back to front.
    fn moments(&self, slot: Slot, squeeze: f32) -> Draw {
        let transformed = slot.transform(|vertex| {
            let world = Point::new(vertex).position.extend(1.0);
            let clip = self.world_to_clip * world;
            let z = (clip.z() - clip.w()) * squeeze;
            (
                clip.xy().extend(z).extend(clip.w()),
                world.dot(self.depth_plane),
            )
        });
        transformed.shade(depth_moments)
    }
}
