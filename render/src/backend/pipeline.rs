use std::collections::BTreeMap;

use super::batch::{Batch, BatchId};
use super::bindings::Interface;
use super::error::GpuError;
use super::execute::{Arguments, Execution};
use super::gpu::Gpu;
use super::load::Resources;
use super::texture::Texture;
use crate::graph::Name;
use crate::ir::{Data, Plan, Value};
use crate::pipeline::{Image, Kind, Slot, Uniform};

/// A plan loaded onto the GPU, with the uniforms, textures and geometry that it has been given.
///
/// These stay from one execution to the next. The keys for them are the handles that the pipeline
/// was written with, or any others of the same name.
#[derive(Debug)]
pub struct Pipeline {
    gpu: Gpu,
    plan: Plan,
    interface: Interface,
    resources: Resources,
    arguments: Arguments,
    outputs: Vec<Texture>,
    next_batch: BatchId,
}

impl Pipeline {
    /// Links the plan's shaders. Its textures get their memory when it is first executed.
    pub fn new(gpu: &Gpu, plan: Plan) -> Result<Self, GpuError> {
        let resources = Resources::new(gpu, &plan)?;
        let outputs = plan.outputs.iter().map(|&i| resources.textures[i].clone());
        Ok(Self {
            gpu: gpu.clone(),
            interface: Interface::new(gpu, &plan),
            arguments: Arguments {
                uniforms: vec![None; plan.uniforms.len()],
                textures: vec![None; plan.inputs.len()],
                slots: plan.slots.iter().map(|_| BTreeMap::new()).collect(),
            },
            outputs: outputs.collect(),
            next_batch: BatchId(0),
            resources,
            plan,
        })
    }

    /// What the pipeline does.
    pub fn plan(&self) -> &Plan {
        &self.plan
    }

    /// The textures that each execution fills, in the order in which they were compiled.
    pub fn outputs(&self) -> &[Texture] {
        &self.outputs
    }

    /// Sets a uniform for every batch that does not override it.
    pub fn set<T: Data>(&mut self, uniform: Uniform<T>, value: T) -> Result<(), GpuError> {
        let index = self.interface.uniforms.find(uniform.name, T::TYPE)?;
        self.arguments.uniforms[index] = Some(Value::new(value));
        Ok(())
    }

    /// Sets a [`texture`](crate::pipeline::texture) for every batch that does not override it.
    pub fn set_texture<K: Kind>(
        &mut self,
        image: Image<K>,
        texture: &Texture,
    ) -> Result<(), GpuError> {
        let own = &self.resources.textures;
        let index = self.interface.input(&self.gpu, own, image.name, texture)?;
        self.arguments.textures[index] = Some(texture.clone());
        Ok(())
    }

    /// Sets those of `values` and `textures` that a pass reads, for names whose types are known
    /// only as the program runs.
    pub(crate) fn offer<'a>(
        &mut self,
        values: &[(Name, Value)],
        textures: impl Iterator<Item = (Name, &'a Texture)>,
    ) -> Result<(), GpuError> {
        let interface = &self.interface;
        let own = &self.resources.textures;
        for &(name, value) in values {
            if interface.uniforms.position(name).is_some() {
                self.arguments.uniforms[interface.uniforms.find(name, value.ty)?] = Some(value);
            }
        }
        for (name, texture) in textures {
            if interface.inputs.position(name).is_some() {
                let index = interface.input(&self.gpu, own, Some(name), texture)?;
                self.arguments.textures[index] = Some(texture.clone());
            }
        }
        Ok(())
    }

    /// Like [`offer`](Self::offer), for one batch.
    pub(crate) fn offer_to<'a>(
        &self,
        batch: &mut Batch,
        values: &[(Name, Value)],
        textures: impl Iterator<Item = (Name, &'a Texture)>,
    ) {
        let interface = &self.interface;
        let read = values
            .iter()
            .filter(|(name, _)| interface.uniforms.position(*name).is_some());
        batch.uniforms.extend(read);
        let sampled = textures.filter(|(name, _)| interface.inputs.position(*name).is_some());
        batch
            .textures
            .extend(sampled.map(|(name, texture)| (Some(name), texture.clone())));
    }

    /// Adds geometry to a slot, to be drawn after what is already there.
    pub fn add<const N: usize>(
        &mut self,
        slot: Slot<N>,
        batch: Batch,
    ) -> Result<BatchId, GpuError> {
        let slot = self.interface.slots.find(slot.name, slot.primitive())?;
        let own = &self.resources.textures;
        let bound = self.interface.bind(&self.gpu, own, slot, batch)?;
        let id = self.next_batch;
        self.next_batch.0 += 1;
        self.arguments.slots[slot].insert(id, bound);
        Ok(id)
    }

    /// Removes one batch, and says whether it was there.
    pub fn remove(&mut self, batch: BatchId) -> bool {
        let mut slots = self.arguments.slots.iter_mut();
        slots.any(|slot| slot.remove(&batch).is_some())
    }

    /// Removes every batch.
    pub fn clear(&mut self) {
        self.arguments.slots.iter_mut().for_each(BTreeMap::clear);
    }

    /// Runs every pass. Targets whose size follows the window follow `window`; if that has no
    /// pixels, nothing is done.
    pub fn execute(&mut self, window: [u32; 2]) -> Result<(), GpuError> {
        if window.contains(&0) {
            return Ok(());
        }
        self.gpu.check_not_lost()?;
        self.resources.fit(&self.plan, window)?;
        self.run(false)
    }

    /// Runs a plan of one pass on top of `frame`, in place of its own cleared target.
    pub(crate) fn execute_over(&mut self, frame: &Texture) -> Result<(), GpuError> {
        frame.drawing_on(|| self.run(true))
    }

    /// Likewise, on the framebuffer and in the viewport that are bound.
    pub(super) fn execute_on_bound(&mut self) -> Result<(), GpuError> {
        self.run(true)
    }

    pub(super) fn unset_textures(&mut self) {
        self.arguments.textures.fill(None);
    }

    fn run(&mut self, over: bool) -> Result<(), GpuError> {
        Execution {
            over,
            gpu: &self.gpu,
            gl: self.gpu.gl(),
            plan: &self.plan,
            interface: &self.interface,
            resources: &self.resources,
            arguments: &self.arguments,
            framebuffers: &[],
            enabled_columns: 0,
        }
        .run()
    }
}
