//! Runs the commands of a plan.

use std::collections::BTreeMap;
use std::ops::Range;

use glow::HasContext;

use super::batch::{BatchId, WHOLE_DEPTH_RANGE};
use super::bindings::{BoundBatch, Column, Interface};
use super::error::GpuError;
use super::gpu::Gpu;
use super::load::Resources;
use super::object::Owned;
use super::texture::Texture;
use super::{state, store};
use crate::ir::{
    Command, Destination, DrawCall, Feature, Filter, Plan, Primitive, Source, State, TextureRef,
    Unit, Value,
};

/// What the caller has given a pipeline, each list in the plan's order.
#[derive(Debug)]
pub(super) struct Arguments {
    pub(super) uniforms: Vec<Option<Value>>,
    pub(super) textures: Vec<Option<Texture>>,
    pub(super) slots: Vec<BTreeMap<BatchId, BoundBatch>>,
}

/// One run of a pipeline, during which its context is current.
pub(super) struct Execution<'a> {
    pub(super) gpu: &'a Gpu,
    pub(super) gl: &'a glow::Context,
    pub(super) plan: &'a Plan,
    pub(super) interface: &'a Interface,
    pub(super) resources: &'a Resources,
    pub(super) arguments: &'a Arguments,
    /// Whether to draw on the framebuffer that is bound, as it is, in place of the plan's.
    pub(super) over: bool,
    /// Those of the target that is set: one, or on OpenGL ES one for each layer.
    pub(super) framebuffers: &'a [Owned<glow::Framebuffer>],
    /// How many attribute locations are switched on.
    pub(super) enabled_columns: u32,
}

impl<'a> Execution<'a> {
    pub(super) fn run(mut self) -> Result<(), GpuError> {
        state::prepare(self.gl);
        // SAFETY: the context is current and owns the vertex array.
        unsafe {
            self.gl
                .bind_vertex_array(Some(self.resources.vertex_array.handle))
        };
        let result = self.plan.commands.iter().try_for_each(|c| self.command(c));

        self.point_attributes(&[]);
        for texture in &self.resources.textures {
            texture.0.mipmaps_fresh.set(false);
        }
        let units = self.plan.programs.iter().map(|program| program.units);
        state::restore(self.gl, units.max().unwrap_or(0));
        result
    }

    fn command(&mut self, command: &'a Command) -> Result<(), GpuError> {
        let textures = &self.resources.textures;
        let stores = &self.resources.stores;
        match command {
            Command::SetTarget(_) | Command::Clear(_) if self.over => {}
            Command::SetTarget(target) => self.set_target(*target),
            Command::Clear(colors) => self.clear(colors),
            Command::Draw(calls) => self.draw(calls)?,
            Command::BuildMipmaps(texture) => textures[*texture].build_mipmaps(),
            Command::Copy { from, to } => textures[*from].copy_to(&textures[*to])?,
            Command::ClearStore(store) => stores[*store].clear(self.gl),
            Command::CopyStore { from, to } => stores[*from].copy_to(self.gl, &stores[*to])?,
            Command::Barrier => store::barrier(self.gl),
        }
        Ok(())
    }

    fn set_target(&mut self, index: usize) {
        let target = &self.plan.targets[index];
        let any = target.colors.first().or(target.depth.as_ref());
        let size = any.map_or([0, 0], |&texture| self.resources.textures[texture].size());
        let [width, height] = size.map(u32::cast_signed);
        self.framebuffers = &self.resources.targets[index];
        let framebuffer = self.framebuffers.first().map(|it| it.handle);
        // SAFETY: the context is current and owns the framebuffer.
        unsafe {
            self.gl.bind_framebuffer(glow::FRAMEBUFFER, framebuffer);
            self.gl.viewport(0, 0, width, height);
        }
    }

    /// The layers that must be drawn one by one. Desktop OpenGL takes them all at once, as layer 0.
    fn layers(&self) -> Range<u32> {
        0..self.framebuffers.len().max(1) as u32
    }

    fn bind_layer(&self, layer: u32) {
        if self.framebuffers.len() > 1 {
            let framebuffer = Some(self.framebuffers[layer as usize].handle);
            // SAFETY: the context is current and owns the framebuffer.
            unsafe { self.gl.bind_framebuffer(glow::FRAMEBUFFER, framebuffer) };
        }
    }

    fn clear(&self, colors: &[[f32; 4]]) {
        // Clearing obeys the write masks.
        state::apply(self.gl, &State::default());
        for layer in self.layers() {
            self.bind_layer(layer);
            // SAFETY: the context is current, and each colour has the four values that are read.
            unsafe {
                for (index, color) in (0..).zip(colors) {
                    self.gl.clear_buffer_f32_slice(glow::COLOR, index, color);
                }
                self.gl
                    .clear_buffer_depth_stencil(glow::DEPTH_STENCIL, 0, 1.0, 0);
            }
        }
    }

    fn draw(&mut self, calls: &'a [DrawCall]) -> Result<(), GpuError> {
        let mut queue = Vec::new();
        for (index, call) in calls.iter().enumerate() {
            match call.source {
                Source::Triangle => queue.push((None, index, None)),
                Source::Slot(slot) => {
                    let primitive = self.plan.slots[slot].primitive;
                    let batches = self.arguments.slots[slot].iter();
                    queue.extend(batches.map(|(id, b)| (Some(id), index, Some((primitive, b)))));
                }
            }
        }
        queue.sort_by_key(|&(id, ..)| id);

        let mut current = None;
        for layer in self.layers() {
            self.bind_layer(layer);
            for &(_, index, geometry) in &queue {
                let call = &calls[index];
                let bound = geometry.map(|(_, bound)| bound);
                let mut emissions = self.emissions(call, bound, layer).peekable();
                if emissions.peek().is_none() {
                    continue;
                }
                if current.replace(index) != Some(index) {
                    self.begin_call(call);
                }
                self.upload_uniforms(call, bound)?;
                for (index, unit) in (0..).zip(&call.units) {
                    self.bind_unit(index, unit, bound)?;
                }
                for emission in emissions {
                    let program = &self.resources.programs[call.program];
                    program.set_layer_pass(self.gl, emission, layer.cast_signed());
                    match geometry {
                        Some((primitive, bound)) => self.draw_batch(primitive, bound)?,
                        None => self.draw_triangle(),
                    }
                    self.gpu.0.draw_calls.update(|count| count + 1);
                }
            }
        }
        Ok(())
    }

    /// The draws that a batch takes on `layer`. Only where there is no geometry stage can it be several.
    fn emissions(
        &self,
        call: &DrawCall,
        bound: Option<&BoundBatch>,
        layer: u32,
    ) -> impl Iterator<Item = i32> + use<'a> {
        let rewritten = self.plan.programs[call.program].rewritten();
        let rewritten = rewritten.filter(|_| self.gpu.is_es());
        let all = rewritten.map_or(&[Destination::Layer(0)][..], |it| &it.emissions);
        let only_layer = bound.and_then(|it| it.batch.layer);
        (0..).zip(all).filter_map(move |(index, destination)| {
            let reaches = match destination {
                Destination::Layer(own) => *own == layer.cast_signed(),
                Destination::Computed => only_layer.is_none_or(|only| only == layer),
            };
            reaches.then_some(index)
        })
    }

    fn begin_call(&self, call: &DrawCall) {
        state::apply(self.gl, &call.state);
        let program = self.resources.programs[call.program].object.handle;
        // SAFETY: the context is current and owns the program.
        unsafe { self.gl.use_program(Some(program)) };
        for used in &call.stores {
            self.resources.stores[used.store].bind(self.gl, used.binding);
        }
    }

    fn upload_uniforms(&self, call: &DrawCall, bound: Option<&BoundBatch>) -> Result<(), GpuError> {
        let own = bound.map_or(&[][..], |bound| &bound.uniforms);
        let uniforms = &self.plan.programs[call.program].uniforms;
        for (place, &index) in uniforms.iter().enumerate() {
            let value = lookup(own, &self.arguments.uniforms, index);
            let value = value.ok_or_else(|| self.interface.uniforms.unset(index))?;
            self.resources.programs[call.program].upload(self.gl, place, *value);
        }
        Ok(())
    }

    fn bind_unit(
        &self,
        index: u32,
        unit: &Unit,
        bound: Option<&BoundBatch>,
    ) -> Result<(), GpuError> {
        // SAFETY: the context is current, and the call takes no pointers.
        unsafe { self.gl.active_texture(glow::TEXTURE0 + index) };
        let texture = match unit.texture {
            TextureRef::Owned(texture) => &self.resources.textures[texture],
            TextureRef::Input(input) => self.input(input, unit, bound)?,
        };
        texture.bind();
        let sampler = self.resources.samplers[unit.sampler].for_format(texture.0.format);
        // SAFETY: the context is current and owns the sampler.
        unsafe { self.gl.bind_sampler(index, Some(sampler)) };
        Ok(())
    }

    /// The texture that the caller gave for an input, made ready for the way that `unit` reads it.
    fn input<'b>(
        &'b self,
        input: usize,
        unit: &Unit,
        bound: Option<&'b BoundBatch>,
    ) -> Result<&'b Texture, GpuError> {
        let own = bound.map_or(&[][..], |bound| &bound.textures);
        let texture = lookup(own, &self.arguments.textures, input);
        let texture = texture.filter(|texture| !texture.size().contains(&0));
        let texture = texture.ok_or_else(|| self.interface.inputs.unset(input))?;
        let sampler = self.plan.samplers[unit.sampler];
        let expected = match texture.0.format.is_depth() {
            false if sampler.compare.is_some() => Some("a depth texture, since it is compared"),
            true if sampler.filter == Filter::Mipmapped => {
                Some("a colour texture, to have mipmaps")
            }
            _ => None,
        };
        if let Some(expected) = expected {
            return Err(GpuError::WrongType {
                kind: "texture",
                name: self.plan.inputs[input].name.clone(),
                expected: expected.into(),
                found: format!("{:?}", texture.0.format),
            });
        }
        self.gpu
            .require(Feature::to_sample(texture.0.format, sampler.filter))?;
        if sampler.filter == Filter::Mipmapped && !texture.0.mipmaps_fresh.get() {
            texture.build_mipmaps();
        }
        Ok(texture)
    }

    fn draw_triangle(&mut self) {
        state::set_depth_range(self.gl, WHOLE_DEPTH_RANGE);
        self.point_attributes(&[]);
        // SAFETY: the context is current, and with no attributes no buffer is read.
        unsafe {
            self.gl.front_face(glow::CCW);
            self.gl.draw_arrays(glow::TRIANGLES, 0, 3);
        }
    }

    fn draw_batch(&mut self, primitive: Primitive, bound: &BoundBatch) -> Result<(), GpuError> {
        let batch = &bound.batch;
        let instances = match &batch.instances {
            None => 1,
            Some((all, range)) if range.start.max(range.end) > all.0.count.get() => {
                return Err(GpuError::BadData(format!(
                    "a batch draws the instances {range:?}, but there are {}; give it fewer",
                    all.0.count.get()
                )));
            }
            Some((_, range)) => range.len() as i32,
        };
        let mode = match primitive {
            Primitive::Points => glow::POINTS,
            Primitive::Lines => glow::LINES,
            Primitive::Triangles => glow::TRIANGLES,
        };
        self.point_attributes(&bound.columns);
        state::set_depth_range(self.gl, batch.depth_range);
        let gl = self.gl;
        let vertices = &batch.vertices.0;
        // SAFETY: the context is current and owns the buffers. Every index was checked against the
        // vertices when they were written, and the instances just now, so no read leaves a buffer.
        unsafe {
            gl.front_face(if batch.mirrored { glow::CW } else { glow::CCW });
            if let Some(indices) = &vertices.indices {
                let count = indices.count as i32;
                gl.bind_buffer(glow::ELEMENT_ARRAY_BUFFER, Some(indices.buffer.handle));
                gl.draw_elements_instanced(mode, count, glow::UNSIGNED_INT, 0, instances);
            } else {
                gl.draw_arrays_instanced(mode, 0, vertices.count.get() as i32, instances);
            }
        }
        Ok(())
    }

    fn point_attributes(&mut self, columns: &[Column]) {
        let gl = self.gl;
        let bytes = |floats| (floats * size_of::<f32>()) as i32;
        let count = columns.len() as u32;
        // SAFETY: the context is current, and a buffer is bound, so offsets are not addresses.
        unsafe {
            for (location, column) in (0..).zip(columns) {
                let stride = bytes(column.stride);
                let offset = bytes(column.offset);
                let length = column.length as i32;
                gl.bind_buffer(glow::ARRAY_BUFFER, Some(column.buffer));
                gl.vertex_attrib_pointer_f32(location, length, glow::FLOAT, false, stride, offset);
                gl.vertex_attrib_divisor(location, column.per_instance.into());
            }
            (self.enabled_columns..count).for_each(|at| gl.enable_vertex_attrib_array(at));
            (count..self.enabled_columns).for_each(|at| gl.disable_vertex_attrib_array(at));
        }
        self.enabled_columns = count;
    }
}

/// A batch's own value for `index`, or else the pipeline's.
fn lookup<'a, T>(own: &'a [(usize, T)], shared: &'a [Option<T>], index: usize) -> Option<&'a T> {
    let own = own.iter().rfind(|(place, _)| *place == index);
    own.map(|(_, value)| value).or(shared[index].as_ref())
}
