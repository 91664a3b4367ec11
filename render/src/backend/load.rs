//! Makes the GL objects that a plan describes.

use std::rc::Rc;

use glow::HasContext;

use super::error::GpuError;
use super::gpu::Gpu;
use super::object::Owned;
use super::program::{LinkedProgram, stages};
use super::state::configure_sampler;
use super::store::Memory;
use super::texture::Texture;
use crate::ir::{
    Command, Filter, Format, Plan, RenderTarget, Sampler, Source, StoreKind, TextureRef,
};

/// The GL objects of a plan, each list in the plan's order.
#[derive(Debug)]
pub(super) struct Resources {
    pub(super) textures: Vec<Texture>,
    /// Empty until the size of the window is known.
    pub(super) stores: Vec<Memory>,
    pub(super) samplers: Vec<Samplers>,
    /// One framebuffer each, or on OpenGL ES one for each layer, once the textures have memory.
    pub(super) targets: Vec<Vec<Owned<glow::Framebuffer>>>,
    pub(super) programs: Vec<Rc<LinkedProgram>>,
    pub(super) vertex_array: Owned<glow::VertexArray>,
    /// The size of window for which the textures have memory.
    window: Option<[u32; 2]>,
}

/// The objects for one way of reading textures.
#[derive(Debug)]
pub(super) struct Samplers {
    usual: Owned<glow::Sampler>,
    /// OpenGL ES cannot filter depths, but only comparisons with them.
    for_depth: Option<Owned<glow::Sampler>>,
}

impl Samplers {
    fn new(gpu: &Gpu, sampler: Sampler) -> Result<Self, GpuError> {
        let create = |filter| {
            let object = gpu.create_sampler()?;
            configure_sampler(gpu.gl(), object.handle, &Sampler { filter, ..sampler });
            Ok(object)
        };
        let differs = gpu.is_es() && sampler.filter == Filter::Linear && sampler.compare.is_none();
        Ok(Self {
            usual: create(sampler.filter)?,
            for_depth: differs.then(|| create(Filter::Nearest)).transpose()?,
        })
    }

    pub(super) fn for_format(&self, format: Format) -> glow::Sampler {
        let special = self.for_depth.as_ref().filter(|_| format.is_depth());
        special.unwrap_or(&self.usual).handle
    }
}

impl Resources {
    pub(super) fn new(gpu: &Gpu, plan: &Plan) -> Result<Self, GpuError> {
        gpu.check_not_lost()?;
        check_references(plan)?;
        gpu.require(plan.es_features())?;
        check_limits(gpu, plan)?;
        let textures = plan.textures.iter();
        let textures = textures.map(|storage| Texture::empty(gpu, storage.shape, storage.format));
        let samplers = plan.samplers.iter().map(|&it| Samplers::new(gpu, it));
        let programs = plan.programs.iter();
        let programs = programs.map(|program| LinkedProgram::new(gpu, program, &plan.uniforms));
        Ok(Self {
            textures: textures.collect::<Result<_, _>>()?,
            stores: Vec::new(),
            samplers: samplers.collect::<Result<_, GpuError>>()?,
            targets: plan.targets.iter().map(|_| Vec::new()).collect(),
            programs: programs.collect::<Result<_, _>>()?,
            vertex_array: gpu.create_vertex_array()?,
            window: None,
        })
    }

    /// Sizes the textures and stores for `window`.
    pub(super) fn fit(&mut self, plan: &Plan, window: [u32; 2]) -> Result<(), GpuError> {
        if self.window.take() != Some(window) {
            for (texture, storage) in self.textures.iter().zip(&plan.textures) {
                texture.resize(storage.size.resolve(window))?;
            }
            self.stores.clear();
            for store in &plan.stores {
                let memory = Memory::new(&self.vertex_array.gpu, store, window)?;
                self.stores.push(memory);
            }
            let targets = plan.targets.iter().map(|target| self.framebuffers(target));
            self.targets = targets.collect::<Result<_, _>>()?;
        }
        self.window = Some(window);
        Ok(())
    }

    fn framebuffers(
        &self,
        target: &RenderTarget,
    ) -> Result<Vec<Owned<glow::Framebuffer>>, GpuError> {
        if !self.vertex_array.gpu.is_es() {
            return Ok(vec![self.framebuffer(target, None)?]);
        }
        let any = target.colors.first().or(target.depth.as_ref());
        let layers = any.map_or(1, |&index| self.textures[index].0.shape.layers());
        (0..layers)
            .map(|layer| self.framebuffer(target, Some(layer)))
            .collect()
    }

    /// A framebuffer that holds one layer of `target`, or all of them.
    fn framebuffer(
        &self,
        target: &RenderTarget,
        layer: Option<u32>,
    ) -> Result<Owned<glow::Framebuffer>, GpuError> {
        let object = self.vertex_array.gpu.create_framebuffer()?;
        let textures = target.colors.iter().chain(&target.depth);
        let textures = textures.map(|&index| &self.textures[index]);
        let colors: Vec<_> = (glow::COLOR_ATTACHMENT0..)
            .take(target.colors.len())
            .collect();
        let gl = object.gpu.gl();
        // SAFETY: the context is current and owns every object, and the length is the slice's own.
        let status = unsafe {
            gl.bind_framebuffer(glow::FRAMEBUFFER, Some(object.handle));
            for (index, texture) in (0..).zip(textures.clone()) {
                texture.attach(glow::FRAMEBUFFER, index, layer);
            }
            gl.draw_buffers(if colors.is_empty() {
                &[glow::NONE]
            } else {
                &colors
            });
            gl.read_buffer(glow::NONE);
            // The layers are all alike, and each question stalls.
            let is_first = layer.unwrap_or(0) == 0;
            let status = is_first.then(|| gl.check_framebuffer_status(glow::FRAMEBUFFER));
            gl.bind_framebuffer(glow::FRAMEBUFFER, None);
            status
        };
        if status.is_some_and(|it| it != glow::FRAMEBUFFER_COMPLETE) {
            object.gpu.check_not_lost()?;
            let images: Vec<_> = textures.map(|t| (t.0.format, t.0.shape)).collect();
            return Err(GpuError::UnsupportedTarget(format!("{images:?}")));
        }
        Ok(object)
    }
}

fn check_limits(gpu: &Gpu, plan: &Plan) -> Result<(), GpuError> {
    for target in &plan.targets {
        let colors = target.colors.len() as u64;
        gpu.check_limit(
            "the number of colour images",
            colors,
            glow::MAX_DRAW_BUFFERS,
        )?;
    }
    for slot in &plan.slots {
        let columns = slot.attributes.iter().map(|a| a.ty.columns() as u64).sum();
        gpu.check_limit(
            "the number of attribute columns",
            columns,
            glow::MAX_VERTEX_ATTRIBS,
        )?;
    }
    for program in &plan.programs {
        for (stage, source) in stages(gpu, program) {
            let limit = match stage {
                glow::VERTEX_SHADER => glow::MAX_VERTEX_TEXTURE_IMAGE_UNITS,
                glow::GEOMETRY_SHADER => glow::MAX_GEOMETRY_TEXTURE_IMAGE_UNITS,
                _ => glow::MAX_TEXTURE_IMAGE_UNITS,
            };
            let images = source.matches("uniform sampler").count() as u64;
            gpu.check_limit("the number of images in one stage", images, limit)?;
        }
        let units = program.units as u64;
        let limit = glow::MAX_COMBINED_TEXTURE_IMAGE_UNITS;
        gpu.check_limit("the number of images in one draw", units, limit)?;
    }
    for used in plan.draw_calls().flat_map(|call| &call.stores) {
        let (what, limit) = match plan.stores[used.store].kind {
            StoreKind::Buffer => (
                "the number of storage buffers in one draw",
                glow::MAX_FRAGMENT_SHADER_STORAGE_BLOCKS,
            ),
            StoreKind::Image => (
                "the number of storage images in one draw",
                glow::MAX_FRAGMENT_IMAGE_UNIFORMS,
            ),
        };
        gpu.check_limit(what, u64::from(used.binding) + 1, limit)?;
    }
    Ok(())
}

/// A plan that was read from a file, or edited, may refer to anything.
fn check_references(plan: &Plan) -> Result<(), GpuError> {
    fn check<T>(index: usize, list: &[T], what: &'static str) -> Result<(), GpuError> {
        list.get(index)
            .map(drop)
            .ok_or(GpuError::MalformedPlan(what))
    }
    let texture = |&index: &usize| check(index, &plan.textures, "texture");
    let store = |&index: &usize| check(index, &plan.stores, "store");
    plan.outputs.iter().try_for_each(texture)?;
    for target in &plan.targets {
        target
            .colors
            .iter()
            .chain(&target.depth)
            .try_for_each(texture)?;
    }
    for &uniform in plan.programs.iter().flat_map(|program| &program.uniforms) {
        check(uniform, &plan.uniforms, "uniform")?;
    }
    if plan.uniforms.iter().any(|it| it.name.contains('\0')) {
        return Err(GpuError::MalformedPlan("uniform"));
    }
    for command in &plan.commands {
        match command {
            Command::SetTarget(target) => check(*target, &plan.targets, "target")?,
            Command::Clear(_) | Command::Barrier => {}
            Command::ClearStore(index) => store(index)?,
            Command::CopyStore { from, to } => store(from).and(store(to))?,
            Command::BuildMipmaps(index) => texture(index)?,
            Command::Copy { from, to } => texture(from).and(texture(to))?,
            Command::Draw(calls) => {
                for call in calls {
                    check(call.program, &plan.programs, "program")?;
                    call.stores.iter().try_for_each(|used| store(&used.store))?;
                    if let Source::Slot(slot) = call.source {
                        check(slot, &plan.slots, "slot")?;
                    }
                }
                for unit in calls.iter().flat_map(|call| &call.units) {
                    check(unit.sampler, &plan.samplers, "sampler")?;
                    match unit.texture {
                        TextureRef::Owned(index) => texture(&index)?,
                        TextureRef::Input(index) => check(index, &plan.inputs, "input")?,
                    }
                }
            }
        }
    }
    Ok(())
}
