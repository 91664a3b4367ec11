use std::cell::Cell;
use std::marker::PhantomData;
use std::rc::Rc;

use glow::HasContext;

use super::error::GpuError;
use super::gpu::Gpu;
use super::object::Owned;
use crate::graph::Name;
use crate::ir::{Data, Type};

/// Offsets and counts reach OpenGL as `i32`.
const MAX_BYTES: usize = i32::MAX as usize;
/// A browser answers from another process, which is too slow to ask about each new line of text.
const UNCHECKED_WEB_BYTES: usize = 1 << 20;

/// The attributes of one vertex or instance, packed in order, with matrices column by column.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Layout {
    attributes: Vec<(Name, Type)>,
    /// Keeps the layout on the thread that interned its names.
    thread: PhantomData<*const ()>,
}

impl Layout {
    /// A layout with no attributes yet.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds an attribute after the others.
    #[must_use]
    pub fn with<T: Data>(mut self, name: impl AsRef<str>) -> Self {
        self.attributes.push((Name::new(name.as_ref()), T::TYPE));
        self
    }

    /// How many floats one vertex takes.
    pub(super) fn stride(&self) -> usize {
        self.attributes.iter().map(|(_, ty)| ty.components()).sum()
    }

    /// An attribute's type, and how many floats come before it.
    pub(super) fn find(&self, name: Name) -> Option<(Type, usize)> {
        let index = self.attributes.iter().position(|a| a.0 == name)?;
        let before = self.attributes[..index].iter().map(|a| a.1.components());
        Some((self.attributes[index].1, before.sum()))
    }

    pub(super) fn names(&self) -> impl Iterator<Item = String> {
        self.attributes.iter().map(|(name, _)| name.to_string())
    }
}

/// A shared handle to attributes on the GPU, for vertices or for instances.
#[derive(Clone, Debug)]
pub struct Vertices(pub(super) Rc<VertexBuffer>);

#[derive(Debug)]
pub(super) struct VertexBuffer {
    pub(super) buffer: Owned<glow::Buffer>,
    pub(super) layout: Layout,
    pub(super) count: Cell<usize>,
    /// The most bytes that the driver is known to have found room for.
    capacity: Cell<usize>,
    pub(super) indices: Option<IndexBuffer>,
}

#[derive(Debug)]
pub(super) struct IndexBuffer {
    pub(super) buffer: Owned<glow::Buffer>,
    pub(super) count: usize,
    greatest: Option<u32>,
}

impl Vertices {
    /// Uploads vertices that form primitives in the order in which they come, or instances.
    pub fn new(gpu: &Gpu, layout: &Layout, floats: &[f32]) -> Result<Self, GpuError> {
        Self::upload(gpu, layout, floats, None)
    }

    /// Uploads vertices that form primitives in the order of `indices`.
    pub fn indexed(
        gpu: &Gpu,
        layout: &Layout,
        floats: &[f32],
        indices: &[u32],
    ) -> Result<Self, GpuError> {
        let buffer = gpu.create_buffer()?;
        let bytes = bytemuck::cast_slice(indices);
        let mut target = glow::COPY_WRITE_BUFFER;
        if gpu.is_es() {
            // In WebGL, a buffer can hold indices only if it was first bound for them.
            target = glow::ELEMENT_ARRAY_BUFFER;
            // SAFETY: the context is current. This keeps other code's vertex array from changing.
            unsafe { gpu.gl().bind_vertex_array(None) };
        }
        fill(&buffer, target, bytes, bytes.len(), glow::STATIC_DRAW)?;
        check_memory(gpu, bytes.len())?;
        let indices = IndexBuffer {
            buffer,
            count: indices.len(),
            greatest: indices.iter().copied().max(),
        };
        Self::upload(gpu, layout, floats, Some(indices))
    }

    /// Replaces the attributes, for this handle and its clones. There may be more or fewer.
    pub fn update(&self, floats: &[f32]) -> Result<(), GpuError> {
        self.write(floats, glow::STREAM_DRAW)
    }

    fn upload(
        gpu: &Gpu,
        layout: &Layout,
        floats: &[f32],
        indices: Option<IndexBuffer>,
    ) -> Result<Self, GpuError> {
        let vertices = Self(Rc::new(VertexBuffer {
            buffer: gpu.create_buffer()?,
            layout: layout.clone(),
            count: Cell::new(0),
            capacity: Cell::new(0),
            indices,
        }));
        vertices.write(floats, glow::STATIC_DRAW)?;
        Ok(vertices)
    }

    fn write(&self, floats: &[f32], usage: u32) -> Result<(), GpuError> {
        let given = floats.len();
        let stride = self.0.layout.stride();
        if stride == 0 || !given.is_multiple_of(stride) {
            return Err(GpuError::BadData(format!(
                "{given} floats are not a whole number of vertices of {stride} floats; \
                 make the layout match the data"
            )));
        }
        let count = given / stride;
        let greatest = self.0.indices.as_ref().and_then(|indices| indices.greatest);
        if let Some(index) = greatest.filter(|&index| index as usize >= count) {
            return Err(GpuError::BadData(format!(
                "index {index} is used, but there are {count} vertices; indices count from 0"
            )));
        }
        let bytes: &[u8] = bytemuck::cast_slice(floats);
        let known = self.0.capacity.get();
        let capacity = match bytes.len() {
            length if usage == glow::STATIC_DRAW => length,
            // With room to spare, a buffer that creeps up in size is seldom checked.
            length if length > known => length.next_power_of_two().min(MAX_BYTES).max(length),
            length => length,
        };
        fill(
            &self.0.buffer,
            glow::COPY_WRITE_BUFFER,
            bytes,
            capacity,
            usage,
        )?;
        if capacity > known {
            check_memory(&self.0.buffer.gpu, capacity)?;
            self.0.capacity.set(capacity);
        }
        self.0.count.set(count);
        Ok(())
    }
}

/// Fails if the driver found no room for a buffer of so many `bytes`.
fn check_memory(gpu: &Gpu, bytes: usize) -> Result<(), GpuError> {
    if cfg!(target_arch = "wasm32") && bytes < UNCHECKED_WEB_BYTES {
        return Ok(());
    }
    gpu.check_memory("buffer")
}

/// Gives the buffer new memory of `capacity` bytes, which starts with `bytes`. Draws that are still
/// to read the old memory keep it, so nothing waits for them.
fn fill(
    buffer: &Owned<glow::Buffer>,
    target: u32,
    bytes: &[u8],
    capacity: usize,
    usage: u32,
) -> Result<(), GpuError> {
    let Ok(capacity) = i32::try_from(capacity) else {
        return Err(GpuError::OverLimit {
            what: "the size of a buffer in bytes",
            asked: bytes.len() as u64,
            limit: MAX_BYTES as u64,
        });
    };
    buffer.gpu.check_not_lost()?;
    let gl = buffer.gpu.gl();
    // SAFETY: the context is current and owns the buffer, and each length is the slice's own.
    unsafe {
        gl.bind_buffer(target, Some(buffer.handle));
        if bytes.len() == capacity as usize {
            gl.buffer_data_u8_slice(target, bytes, usage);
        } else {
            gl.buffer_data_size(target, capacity, usage);
            gl.buffer_sub_data_u8_slice(target, 0, bytes);
        }
        gl.bind_buffer(target, None);
    }
    Ok(())
}
