//! Runs one pipeline of a frame. It is rebuilt when it needs other shaders, and can be skipped when
//! it would draw what it already holds.

use std::hash::{DefaultHasher, Hash, Hasher};

use super::bindings::{Bindings, Version, Versioned};
use super::draw_list::{DrawList, Group, Item};
use super::error::RenderError;
use super::instance::Instance;
use crate::backend::{Batch, Gpu, Pipeline, Texture, Vertices};
use crate::pipeline::{CompileError, Plan, Slot, triangles};

/// How many earlier pipelines a pass keeps linked, so that switching back takes no time.
const SPARES: usize = 6;
/// A slot that has been empty for this many runs is left out of the next pipeline.
const IDLE_RUNS: u64 = 3600;

/// All that decides a pipeline's shaders and targets, but for the kinds of object in it.
pub(super) trait PipelineSpec: Clone + PartialEq + Hash {
    /// What items must have in common to share a slot.
    type Key: Clone + PartialEq;
    /// Whether the result depends on no more of an item than its shape.
    const DEPTH_ONLY: bool = false;

    fn key(group: &Group) -> Self::Key;

    /// The plan must draw every slot.
    fn plan(&self, slots: &[(Self::Key, Slot)]) -> Result<Plan, CompileError>;
}

/// What a pass is to draw.
pub(super) struct Submission<'a, R> {
    pub(super) spec: R,
    /// The size of the targets that follow the window.
    pub(super) window: [u32; 2],
    pub(super) bindings: Bindings,
    /// In order, each with the layer of the target that it goes to.
    pub(super) items: Vec<(&'a Item<'a>, u8)>,
    /// Geometry that is not the scene's objects. With any, use `draw` and not `refresh`.
    pub(super) batches: Vec<(Slot, Batch)>,
}

impl<'a, R: PipelineSpec> Submission<'a, R> {
    pub(super) fn new(spec: R, bindings: Bindings) -> Self {
        Self {
            spec,
            window: [1, 1],
            bindings,
            items: Vec::new(),
            batches: Vec::new(),
        }
    }

    pub(super) fn in_window(self, window: [u32; 2]) -> Self {
        Self { window, ..self }
    }

    pub(super) fn with_items(self, items: impl IntoIterator<Item = &'a Item<'a>>) -> Self {
        let items = items.into_iter().map(|item| (item, 0)).collect();
        Self { items, ..self }
    }

    pub(super) fn version(&self, draw_list: &DrawList<'_>) -> Version {
        let mut hasher = DefaultHasher::new();
        (&self.spec, self.window, &self.bindings).hash(&mut hasher);
        for &(item, layer) in &self.items {
            let group = draw_list.group(item);
            let (version, floats) = if R::DEPTH_ONLY && !group.variant.alters_silhouette() {
                (group.depth_only, item.instance.model.as_flattened())
            } else {
                (group.version, item.instance.floats())
            };
            (version, item.joints_version, layer).hash(&mut hasher);
            hasher.write(bytemuck::cast_slice(floats));
        }
        hasher.finish()
    }
}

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
        for &(item, layer) in &submission.items {
            let mut instance = item.instance;
            instance.layer = layer.into();
            self.floats.extend_from_slice(instance.floats());
        }
        let runs = submission.items.chunk_by(|a, b| a.0.group == b.0.group);
        let runs = Vec::from_iter(runs.map(|run| (draw_list.group(run[0].0), run.len())));
        let keys = Vec::from_iter(runs.iter().map(|(group, _)| R::key(group)));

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

    /// `runs` gives the group, the length and the key of each run of like instances in `floats`.
    fn run<'a>(
        &mut self,
        draw_list: &DrawList<'_>,
        submission: &Submission<'_, R>,
        floats: &[f32],
        runs: impl Iterator<Item = ((&'a Group, usize), &'a R::Key)>,
    ) -> Result<(), RenderError>
    where
        R::Key: 'a,
    {
        self.instances.update(floats)?;
        draw_list.bindings.apply(&mut self.pipeline)?;
        submission.bindings.apply(&mut self.pipeline)?;
        let mut end = 0;
        for ((group, length), key) in runs {
            end += length;
            let mut batch = Batch::new(&group.vertices)
                .with_instances(&self.instances, end - length..end)
                .with_mirrored(group.mirrored);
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

/// Passes that are handed out anew each frame, each to a submission that it already holds, if any.
pub(super) struct Pool<R: PipelineSpec>(Vec<Pass<R>>);

impl<R: PipelineSpec> Default for Pool<R> {
    fn default() -> Self {
        Self(Vec::new())
    }
}

impl<R: PipelineSpec> Pool<R> {
    /// The outputs of each submission. `kept` passes stay, for things that may come into view.
    pub(super) fn refresh(
        &mut self,
        draw_list: &DrawList<'_>,
        submissions: &[Submission<'_, R>],
        kept: usize,
    ) -> Result<Vec<Vec<Versioned>>, RenderError> {
        let passes = &mut self.0;
        passes.resize_with(passes.len().max(submissions.len()), Pass::default);
        let versions = Vec::from_iter(
            submissions
                .iter()
                .map(|submission| submission.version(draw_list)),
        );
        for (index, &version) in versions.iter().enumerate() {
            let taken = |at: usize| at < index && passes[at].holds(versions[at]);
            let holder = (0..passes.len()).find(|&at| passes[at].holds(version) && !taken(at));
            passes.swap(index, holder.unwrap_or(index));
        }
        passes.truncate(kept.max(submissions.len()));
        let outputs = passes.iter_mut().zip(submissions);
        outputs
            .map(|(pass, submission)| pass.refresh(draw_list, submission))
            .collect()
    }
}
