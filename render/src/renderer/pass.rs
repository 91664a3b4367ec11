//! Runs one pipeline of a frame. It is rebuilt when it needs other shaders, and can be skipped when
//! it would draw what it already holds.

use super::bindings::{Version, Versioned};
use super::draw_list::DrawList;
use super::error::RenderError;
use super::instance::Instance;
use super::submission::{DrawnItem, PipelineSpec, Submission, slice_terms};
use crate::backend::{Batch, Gpu, Pipeline, Texture, Vertices};
use crate::pipeline::{Slot, triangles};

/// How many earlier pipelines a pass keeps linked, so that switching back takes no time.
const SPARES: usize = 6;
/// A slot that has been empty for this many runs is left out of the next pipeline.
const IDLE_RUNS: u64 = 3600;

pub(super) struct Pass<R: PipelineSpec> {
    current: Option<Loaded<R>>,
    /// The latest last. They have never run, so their targets take no memory.
    spares: Vec<Loaded<R>>,
    /// The kinds of item that were drawn lately, and in which run. Keeping slots for them means that
    /// things going in and out of view rebuild nothing.
    seen: Vec<(R::Key, u64)>,
    runs: u64,
    /// What the outputs hold, if that is known.
    holds: Option<Version>,
    floats: Vec<f32>,
}

struct Loaded<R: PipelineSpec> {
    spec: R,
    slots: Vec<(R::Key, Slot)>,
    pipeline: Pipeline,
    instances: Vertices,
}

impl<R: PipelineSpec> Default for Pass<R> {
    fn default() -> Self {
        Self {
            current: None,
            spares: Vec::new(),
            seen: Vec::new(),
            runs: 0,
            holds: None,
            floats: Vec::new(),
        }
    }
}

impl<R: PipelineSpec> Pass<R> {
    pub(super) fn holds(&self, version: Version) -> bool {
        self.holds == Some(version)
    }

    /// The outputs of `submission`, which is drawn only if it differs from the last one.
    pub(super) fn refresh(
        &mut self,
        draw_list: &DrawList<'_>,
        submission: &Submission<'_, R>,
    ) -> Result<Vec<Versioned>, RenderError> {
        let version = submission.version(draw_list);
        let outputs = match &self.current {
            Some(loaded) if self.holds(version) => loaded.pipeline.outputs().to_vec(),
            _ => self.draw(draw_list, submission)?,
        };
        self.holds = Some(version);
        let versioned = |texture| Versioned { texture, version };
        Ok(outputs.into_iter().map(versioned).collect())
    }

    pub(super) fn draw(
        &mut self,
        draw_list: &DrawList<'_>,
        submission: &Submission<'_, R>,
    ) -> Result<Vec<Texture>, RenderError> {
        self.holds = None;
        self.floats.clear();
        for drawn in &submission.items {
            let instance = drawn.item.instance.copy_for(drawn.layer, drawn.part);
            self.floats.extend_from_slice(instance.floats());
        }
        // Where each layer is a pass of its own, a batch is for just one of them.
        let by_layer = draw_list.gpu.is_es();
        let runs = Vec::from_iter(submission.items.chunk_by(|one, next| {
            one.shares_batch_with(next) && (!by_layer || one.layer == next.layer)
        }));
        let keys = Vec::from_iter(runs.iter().map(|run| R::key(draw_list.group(run[0].item))));

        let mut loaded = self.load(&draw_list.gpu, &submission.spec, &keys)?;
        let outcome = loaded.run(
            draw_list,
            submission,
            &self.floats,
            runs.into_iter().zip(&keys),
        );
        // Batches hold their meshes' buffers, which must go when the meshes do.
        loaded.pipeline.clear();
        let outputs = self.current.insert(loaded).pipeline.outputs();
        outcome.map(|()| outputs.to_vec())
    }

    /// Frees the targets, but keeps the shaders.
    pub(super) fn release(&mut self, gpu: &Gpu) -> Result<(), RenderError> {
        self.holds = None;
        if let Some(mut loaded) = self.current.take() {
            loaded.pipeline = Pipeline::new(gpu, loaded.pipeline.plan().clone())?;
            self.spares.push(loaded);
            self.spares
                .drain(..self.spares.len().saturating_sub(SPARES));
        }
        Ok(())
    }

    /// Takes a pipeline for `spec` that has a slot for each of `keys`.
    fn load(&mut self, gpu: &Gpu, spec: &R, keys: &[R::Key]) -> Result<Loaded<R>, RenderError> {
        self.runs += 1;
        for key in keys {
            match self.seen.iter_mut().find(|(seen, _)| seen == key) {
                Some((_, when)) => *when = self.runs,
                None => self.seen.push((key.clone(), self.runs)),
            }
        }
        let suits = |loaded: &Loaded<R>| {
            loaded.spec == *spec && keys.iter().all(|key| loaded.slot(key).is_some())
        };
        if let Some(loaded) = self.current.take_if(|loaded| suits(loaded)) {
            return Ok(loaded);
        }
        self.release(gpu)?;
        if let Some(index) = self.spares.iter().rposition(suits) {
            return Ok(self.spares.remove(index));
        }

        self.seen.retain(|(_, when)| when + IDLE_RUNS > self.runs);
        let slots = self.seen.iter().enumerate();
        let slots = slots.map(|(index, (key, _))| (key.clone(), triangles(format!("slot{index}"))));
        let slots = Vec::from_iter(slots);
        let pipeline = spec.plan(&slots).map_err(RenderError::from);
        let pipeline = pipeline.and_then(|plan| Ok(Pipeline::new(gpu, plan)?));
        // One shader that the driver refuses must not spoil the frames that do without it.
        let pipeline = pipeline.inspect_err(|_| self.seen.clear())?;
        // Those that it replaces would never be chosen again.
        self.spares.retain(|spare| spare.spec != *spec);
        Ok(Loaded {
            spec: spec.clone(),
            slots,
            pipeline,
            instances: Vertices::new(gpu, &Instance::layout(), &[])?,
        })
    }
}

impl<R: PipelineSpec> Loaded<R> {
    fn slot(&self, key: &R::Key) -> Option<Slot> {
        let found = self.slots.iter().find(|(known, _)| known == key);
        found.map(|&(_, slot)| slot)
    }

    /// `runs` gives each run of like instances in `floats`, with its key.
    fn run<'a>(
        &mut self,
        draw_list: &DrawList<'_>,
        submission: &Submission<'_, R>,
        floats: &[f32],
        runs: impl Iterator<Item = (&'a [DrawnItem<'a>], &'a R::Key)>,
    ) -> Result<(), RenderError>
    where
        R::Key: 'a,
    {
        self.instances.update(floats)?;
        draw_list.bindings.apply(&mut self.pipeline)?;
        submission.bindings.apply(&mut self.pipeline)?;
        let slice_terms = slice_terms();
        let mut end = 0;
        for (run, key) in runs {
            let group = draw_list.group(run[0].item);
            end += run.len();
            let mut batch = Batch::new(&group.vertices)
                .with_instances(&self.instances, end - run.len()..end)
                .with_mirrored(group.mirrored);
            if R::USES_LAYERS {
                batch = batch.with_only_layer(run[0].layer.into());
            }
            if let Some(partition) = submission.partition {
                let slice = partition.slice(run[0].slice, run[0].join);
                batch = batch
                    .with(slice_terms, slice.terms())
                    .with_depth_range(slice.depth_range);
            }
            group.bindings.apply_to_batch(&mut batch, &self.pipeline);
            if let Some(slot) = self.slot(key) {
                self.pipeline.add(slot, batch)?;
            }
        }
        for (slot, batch) in &submission.batches {
            self.pipeline.add(*slot, batch.clone())?;
        }
        Ok(self.pipeline.execute(submission.window)?)
    }
}
