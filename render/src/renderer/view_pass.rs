//! Feeds and runs the pipeline of one view, and rebuilds it when the scene needs other shaders.

use std::collections::BTreeSet;

use nalgebra::{Matrix3, Matrix4, Point3};

use super::batching::{Batcher, back_to_front, front_to_back};
use super::environment::set_if_read;
use super::error::RenderError;
use super::items::Item;
use super::lighting::Lamp;
use super::shading::{Lens, Recipe, Shading};
use crate::backend::{Batch, Gpu, Pipeline, Texture};
use crate::pipeline::Slot;
use crate::scene::Sky;

/// What all the views of a frame have in common.
pub(super) struct Setting<'a> {
    pub(super) gpu: &'a Gpu,
    pub(super) sky: &'a Sky,
    pub(super) lamps: &'a [Lamp<'a>],
}

pub(super) struct View {
    pub(super) lens: Lens,
    pub(super) eye: Point3<f32>,
    pub(super) near: f32,
    pub(super) world_to_clip: Matrix4<f32>,
    pub(super) size: [u32; 2],
    pub(super) inscriptions: Vec<(Slot, Batch)>,
}

impl View {
    pub(super) fn cube(eye: Point3<f32>, near: f32, side: u32) -> Self {
        Self {
            lens: Lens::Cube { side },
            eye,
            near,
            world_to_clip: Matrix4::identity(),
            size: [side; 2],
            inscriptions: Vec::new(),
        }
    }

    /// Undoes the rows that take a direction to clip x, y and w.
    fn screen_to_ray(&self) -> Matrix3<f32> {
        let rows = [0, 1, 3].map(|row| self.world_to_clip.fixed_view::<1, 3>(row, 0).into_owned());
        Matrix3::from_rows(&rows).try_inverse().unwrap_or_default()
    }
}

pub(super) struct ViewPass(Option<Loaded>);

struct Loaded {
    recipe: Recipe,
    shading: Shading,
    pipeline: Pipeline,
    batcher: Batcher,
}

impl ViewPass {
    pub(super) fn new() -> Self {
        Self(None)
    }

    pub(super) fn draw<'a>(
        &mut self,
        setting: &Setting<'_>,
        view: &View,
        items: impl Iterator<Item = &'a Item>,
    ) -> Result<Texture, RenderError> {
        let (clear, opaque) = items.partition(|item| item.variant.see_through);
        let distance = |item: &Item| (item.bounds.centre - view.eye).norm();
        let mut items = front_to_back(opaque, distance);
        items.extend(back_to_front(clear, distance));

        // Variants are kept once seen, so that things going in and out of view rebuild nothing.
        let known = self.0.iter().flat_map(|loaded| &loaded.recipe.variants);
        let mut variants: BTreeSet<_> = known.copied().collect();
        variants.extend(items.iter().map(|item| item.variant));
        let recipe = Recipe {
            lens: view.lens,
            lamps: setting.lamps.iter().map(Lamp::kind).collect(),
            variants,
        };
        let loaded = match &mut self.0 {
            Some(loaded) if loaded.recipe == recipe => loaded,
            // The old pipeline lives until the new one has taken over the programs that they share.
            stale => stale.insert(Loaded::new(setting.gpu, recipe)?),
        };
        loaded.draw(setting, view, &items)
    }
}

impl Loaded {
    fn new(gpu: &Gpu, recipe: Recipe) -> Result<Self, RenderError> {
        let shading = Shading::new(&recipe);
        Ok(Self {
            pipeline: Pipeline::new(gpu, shading.compile(recipe.lens)?)?,
            batcher: Batcher::new(gpu)?,
            recipe,
            shading,
        })
    }

    fn draw(
        &mut self,
        setting: &Setting<'_>,
        view: &View,
        items: &[&Item],
    ) -> Result<Texture, RenderError> {
        let (shading, pipeline) = (&self.shading, &mut self.pipeline);
        set_if_read(pipeline, shading.eye, view.eye.coords)?;
        set_if_read(pipeline, shading.near, view.near)?;
        set_if_read(pipeline, shading.world_to_clip, view.world_to_clip)?;
        set_if_read(pipeline, shading.screen_to_ray, view.screen_to_ray())?;
        shading.sky.set(pipeline, setting.sky)?;
        for (inputs, lamp) in shading.lamps.iter().zip(setting.lamps) {
            inputs.set(pipeline, lamp)?;
        }

        pipeline.clear();
        for (item, mut batch) in self.batcher.pack(items)? {
            if let Some(map) = &item.surroundings {
                batch = batch.with_texture(shading.surroundings, map);
            }
            pipeline.add(shading.slots[&item.variant], batch)?;
        }
        for (slot, batch) in &view.inscriptions {
            pipeline.add(*slot, batch.clone())?;
        }
        pipeline.execute(view.size)?;
        // Batches hold their meshes' buffers, which must go when the meshes do.
        pipeline.clear();
        Ok(pipeline.outputs()[0].clone())
    }
}
