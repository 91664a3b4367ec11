//! Orders the passes, and gives each framebuffer textures for as long as it is needed.

use std::collections::HashMap;

use super::barriers::with_barriers;
use super::centroid::with_centroid_varyings;
use super::error::CompileError;
use super::interface::{declare_input, declare_slot, intern};
use super::liveness::LivePass;
use super::pool::Pool;
use super::program::write_program;
use super::stores::Stores;
use crate::graph::{
    Attachment, Frame, FrameId, ImageSource, NodeId, Op, Pass, TargetLayout, post_order,
};
use crate::ir::{
    Command, DrawCall, Filter, Format, Plan, RenderTarget, Sampler, Shape, Source, TextureKind,
    TextureLayout, TextureRef, Unit,
};

/// Plans the work that fills the images `outputs`.
pub(crate) fn plan(outputs: &[NodeId]) -> Result<Plan, CompileError> {
    let mut results = Vec::new();
    for &image in outputs {
        match source_of(image).0 {
            ImageSource::Frame(frame, attachment) => results.push((frame, attachment)),
            ImageSource::Input(name) => return Err(CompileError::InputAsOutput(name)),
        }
    }
    let roots: Vec<_> = results.iter().map(|&(frame, _)| frame).collect();

    let mut steps = HashMap::new();
    let order = post_order(&roots, |frame| {
        let step = steps.entry(frame).or_insert_with(|| Step::new(frame));
        step.as_ref().map_or(Vec::new(), |step| step.needs.clone())
    });
    let steps = order.iter().filter_map(|frame| steps.remove(frame));
    let steps = steps.collect::<Result<Vec<_>, _>>()?;

    let mut scheduler = Scheduler::default();
    for &frame in steps.iter().flat_map(|step| &step.needs).chain(&roots) {
        *scheduler.uses.entry(frame).or_default() += 1;
    }
    scheduler.reads.extend(&results);
    for step in &steps {
        scheduler.reads.extend(&step.reads);
        if let Frame::Drawn { onto, .. } = *step.frame.get() {
            *scheduler.draws_on.entry(onto).or_default() += 1;
        }
    }
    for step in &steps {
        scheduler.run(step)?;
    }
    for (frame, attachment) in results {
        let texture = scheduler.readable(frame, attachment)?;
        scheduler.plan.outputs.push(texture);
    }
    let mut plan = scheduler.plan;
    plan.commands = with_barriers(plan.commands);
    Ok(plan)
}

/// What it takes to fill one framebuffer.
struct Step {
    frame: FrameId,
    passes: Vec<Pass>,
    /// One for each of `passes`.
    live: Vec<LivePass>,
    /// The framebuffers that must be filled first: those read, then the one drawn on, unless it
    /// is blank, since clearing afresh is cheaper than sharing.
    needs: Vec<FrameId>,
    /// The images that it samples.
    reads: Vec<(FrameId, Attachment)>,
}

impl Step {
    fn new(frame: FrameId) -> Result<Self, CompileError> {
        let mut passes = Vec::new();
        let mut live = Vec::new();
        let mut needs = Vec::new();
        let mut reads = Vec::new();
        if let Frame::Drawn {
            onto,
            passes: written,
        } = &*frame.get()
        {
            passes = match onto.shape() {
                Shape::Multisampled(_) => written.iter().map(with_centroid_varyings).collect(),
                _ => written.clone(),
            };
            live = passes.iter().map(LivePass::new).collect::<Result<_, _>>()?;
            for sampler in live.iter().flat_map(LivePass::samplers) {
                if let ImageSource::Frame(read, image) = source_of(sampler.get().args[0]).0 {
                    needs.push(read);
                    reads.push((read, image));
                }
            }
            let stores = live.iter().flat_map(LivePass::stores);
            needs.extend(stores.filter_map(|id| id.store().1));
            if matches!(*onto.get(), Frame::Drawn { .. }) {
                needs.push(*onto);
            }
        }
        Ok(Self {
            frame,
            passes,
            live,
            needs,
            reads,
        })
    }
}

/// The textures that hold a framebuffer.
struct Held {
    target: RenderTarget,
    /// The one-sample copies of multisampled textures that have been read.
    resolved: HashMap<usize, usize>,
    mipmapped: Vec<usize>,
    /// Whether `target` has gone to a later framebuffer, and only `resolved` holds this one.
    drawn_over: bool,
}

#[derive(Default)]
struct Scheduler {
    plan: Plan,
    /// How many readers each framebuffer still has.
    uses: HashMap<FrameId, usize>,
    /// How many of those are still to draw on it.
    draws_on: HashMap<FrameId, usize>,
    /// Every image that is sampled or is an output.
    reads: Vec<(FrameId, Attachment)>,
    held: HashMap<FrameId, Held>,
    textures: Pool,
    stores: Stores,
    /// The render target that the commands so far leave bound.
    bound: Option<usize>,
}

impl Scheduler {
    fn run(&mut self, step: &Step) -> Result<(), CompileError> {
        let target = match &*step.frame.get() {
            Frame::Cleared(blank) => {
                self.inherit_stores(step.frame, step.frame);
                self.clear(blank)?
            }
            Frame::Drawn { onto, .. } => {
                self.inherit_stores(step.frame, *onto);
                let calls = step.passes.iter().zip(&step.live);
                let calls = calls.map(|(pass, live)| self.draw_call(step.frame, pass, live));
                let calls = calls.collect::<Result<_, _>>()?;
                let target = self.canvas(*onto)?;
                for pass in &step.passes {
                    self.check_fit(pass, &target)?;
                }
                self.bind(&target);
                self.plan.commands.push(Command::Draw(calls));
                target
            }
        };
        let held = Held {
            target,
            resolved: HashMap::new(),
            mipmapped: Vec::new(),
            drawn_over: false,
        };
        self.held.insert(step.frame, held);
        step.needs.iter().for_each(|&frame| self.release(frame));
        Ok(())
    }

    fn inherit_stores(&mut self, frame: FrameId, onto: FrameId) {
        let commands = self.plan.commands.len();
        let last = self.uses.get(&onto) == Some(&1);
        self.stores.inherit(&mut self.plan, frame, onto, last);
        if self.plan.commands.len() > commands {
            self.bound = None;
        }
    }

    /// Textures that hold `frame` and may be drawn on: its own if this is its last use.
    fn canvas(&mut self, frame: FrameId) -> Result<RenderTarget, CompileError> {
        if let Frame::Cleared(blank) = &*frame.get() {
            return self.clear(blank);
        }
        let target = self.held[&frame].target.clone();
        if self.uses[&frame] == 1 {
            let held = self.held.remove(&frame).into_iter();
            let resolved = held.flat_map(|held| held.resolved.into_values());
            self.textures.release(resolved);
            return Ok(target);
        }
        let draws_left = self.draws_on.entry(frame).or_default();
        *draws_left -= 1;
        // Readers take resolved images, so the samples need no copy, which OpenGL ES could not make.
        if *draws_left == 0 && matches!(frame.shape(), Shape::Multisampled(_)) {
            for (read, image) in self.reads.clone() {
                if read == frame {
                    self.readable(frame, image)?;
                }
            }
            self.held.entry(frame).and_modify(|it| it.drawn_over = true);
            return Ok(target);
        }
        let mut copy = |from: usize| self.copy(from, self.plan.textures[from]);
        Ok(RenderTarget {
            colors: target.colors.into_iter().map(&mut copy).collect(),
            depth: target.depth.map(copy),
        })
    }

    fn clear(&mut self, blank: &TargetLayout) -> Result<RenderTarget, CompileError> {
        check_blank(blank)?;
        let (mut formats, values): (Vec<_>, _) = blank.colors.iter().copied().unzip();
        if formats.is_empty() && blank.depth.is_none() {
            // A target that has only stores still needs pixels, for there to be fragments.
            formats.push(Format::R8);
        }
        let mut acquire = |format| {
            self.acquire(TextureLayout {
                size: blank.size,
                shape: blank.shape,
                format,
            })
        };
        let target = RenderTarget {
            colors: formats.into_iter().map(&mut acquire).collect(),
            depth: blank.depth.map(acquire),
        };
        self.bind(&target);
        self.plan.commands.push(Command::Clear(values));
        Ok(target)
    }

    fn draw_call(
        &mut self,
        frame: FrameId,
        pass: &Pass,
        live: &LivePass,
    ) -> Result<DrawCall, CompileError> {
        let mut units = Vec::new();
        for id in live.samplers() {
            let node = id.get();
            if let Op::Sampler(mut sampler) = node.op {
                // OpenGL ES reads zeros through a filter that the format lacks, even by fetching.
                if sampler.filter == Filter::Linear && !live.filters(id) {
                    sampler.filter = Filter::Nearest;
                }
                units.push(self.unit(node.args[0], sampler)?);
            }
        }
        let plan = &mut self.plan;
        let slot = pass.slot.as_ref();
        let slot = slot.map(|name| declare_slot(plan, name, pass.primitive));
        let slot = slot.transpose()?;
        let attributes = slot.map(|slot| &mut plan.slots[slot].attributes);
        let program = write_program(pass, live, frame.shape(), &mut plan.uniforms, attributes)?;
        Ok(DrawCall {
            source: slot.map_or(Source::Triangle, Source::Slot),
            program: intern(&mut plan.programs, program),
            state: pass.state,
            units,
            stores: self.stores.uses(frame, &live.stores())?,
        })
    }

    fn unit(&mut self, image: NodeId, sampler: Sampler) -> Result<Unit, CompileError> {
        let texture = match source_of(image) {
            (ImageSource::Input(name), kind) => {
                TextureRef::Input(declare_input(&mut self.plan, &name, kind)?)
            }
            (ImageSource::Frame(frame, attachment), _) => {
                if sampler.compare.is_some() && attachment != Attachment::Depth {
                    return Err(CompileError::CompareOnColor);
                }
                if sampler.filter == Filter::Mipmapped && attachment == Attachment::Depth {
                    return Err(CompileError::MipmapsOfDepth);
                }
                let texture = self.readable(frame, attachment)?;
                if sampler.filter == Filter::Mipmapped
                    && let Some(held) = self.held.get_mut(&frame)
                    && !held.mipmapped.contains(&texture)
                {
                    held.mipmapped.push(texture);
                    self.plan.commands.push(Command::BuildMipmaps(texture));
                }
                TextureRef::Owned(texture)
            }
        };
        let sampler = intern(&mut self.plan.samplers, sampler);
        Ok(Unit { texture, sampler })
    }

    /// A texture with one sample in each texel that holds an image of `frame`.
    fn readable(&mut self, frame: FrameId, image: Attachment) -> Result<usize, CompileError> {
        let held = &self.held[&frame];
        let texture = match image {
            Attachment::Color(index) => held
                .target
                .colors
                .get(index)
                .copied()
                .ok_or_else(|| CompileError::MissingImage(format!("colour image {index}")))?,
            Attachment::Depth => held
                .target
                .depth
                .ok_or_else(|| CompileError::MissingImage("a depth image".into()))?,
        };
        let mut storage = self.plan.textures[texture];
        if !matches!(storage.shape, Shape::Multisampled(_)) {
            return Ok(texture);
        }
        if let Some(&resolved) = held.resolved.get(&texture) {
            return Ok(resolved);
        }
        storage.shape = Shape::Planar;
        let resolved = self.copy(texture, storage);
        self.held.entry(frame).and_modify(|held| {
            held.resolved.insert(texture, resolved);
        });
        Ok(resolved)
    }

    fn check_fit(&self, pass: &Pass, target: &RenderTarget) -> Result<(), CompileError> {
        let given = pass.colors.len();
        let images = target.colors.len();
        if given != 0 && given != images {
            return Err(CompileError::ColorCount { given, images });
        }
        let depth = target.depth.map(|depth| self.plan.textures[depth].format);
        if pass.state.stencil.is_some() && depth != Some(Format::Depth24Stencil8) {
            return Err(CompileError::MissingImage("a stencil image".into()));
        }
        Ok(())
    }

    fn bind(&mut self, target: &RenderTarget) {
        let target = intern(&mut self.plan.targets, target.clone());
        if self.bound.replace(target) != Some(target) {
            self.plan.commands.push(Command::SetTarget(target));
        }
    }

    fn copy(&mut self, from: usize, storage: TextureLayout) -> usize {
        let to = self.acquire(storage);
        self.plan.commands.push(Command::Copy { from, to });
        self.bound = None;
        to
    }

    fn acquire(&mut self, storage: TextureLayout) -> usize {
        self.textures.acquire(&mut self.plan.textures, storage)
    }

    fn release(&mut self, frame: FrameId) {
        let uses = self.uses.entry(frame).or_default();
        *uses -= 1;
        if *uses == 0
            && let Some(held) = self.held.remove(&frame)
        {
            if !held.drawn_over {
                self.textures.release(held.target.colors);
                self.textures.release(held.target.depth);
            }
            self.textures.release(held.resolved.into_values());
            self.stores.release(frame);
        }
    }
}

fn source_of(image: NodeId) -> (ImageSource, TextureKind) {
    match &image.get().op {
        Op::Image(source, kind) => (source.clone(), *kind),
        _ => unreachable!("the language hands only images to samplers and to the compiler"),
    }
}

fn check_blank(blank: &TargetLayout) -> Result<(), CompileError> {
    let stores = &blank.stores;
    let repeats = |index: usize| stores[..index].iter().any(|s| s.name == stores[index].name);
    let fault = if blank.colors.is_empty() && blank.depth.is_none() && stores.is_empty() {
        "has no images; call `with_color` or `with_depth`"
    } else if (0..stores.len()).any(repeats) {
        "has two stores of one name; rename one of them"
    } else if blank.colors.iter().any(|(format, _)| format.is_depth()) {
        "has a colour image in a depth format; use `with_depth` for depth"
    } else if blank.size.is_zero() || stores.iter().any(|store| store.layout.size.is_zero()) {
        "has a size or a divisor of 0; give at least 1"
    } else if blank.shape.layers() == 0 {
        "has no layers; give at least 1"
    } else {
        return Ok(());
    };
    Err(CompileError::BadTarget(fault))
}
