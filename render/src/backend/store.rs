//! The memory of storage buffers and images. It exists only on OpenGL 4.3 or later.

use glow::HasContext;

use super::error::GpuError;
use super::gpu::Gpu;
use super::object::Owned;
use super::state;
use crate::ir::{State, Store, StoreKind, Type};

/// What a buffer is cleared from. The GPU doubles it from there, so little crosses the bus.
static ZEROS: [u8; 1 << 16] = [0; 1 << 16];

#[derive(Debug)]
pub(super) enum Memory {
    Buffer {
        object: Owned<glow::Buffer>,
        bytes: i32,
    },
    Image {
        object: Owned<glow::Texture>,
        /// Holds the image, for clearing it.
        framebuffer: Owned<glow::Framebuffer>,
        element: Type,
        size: [i32; 2],
    },
}

impl Memory {
    /// Memory with undefined contents, for a window of the size `window`.
    pub(super) fn new(gpu: &Gpu, store: &Store, window: [u32; 2]) -> Result<Self, GpuError> {
        let size = store.size.resolve(window);
        let memory = match store.kind {
            StoreKind::Buffer => Self::buffer(gpu, store.element, size)?,
            StoreKind::Image => Self::image(gpu, store.element, size)?,
        };
        gpu.check_memory("store")?;
        Ok(memory)
    }

    fn buffer(gpu: &Gpu, element: Type, [width, height]: [u32; 2]) -> Result<Self, GpuError> {
        let elements = u64::from(width) * u64::from(height);
        let asked = elements.saturating_mul(4 * element.components() as u64);
        // Sizes reach OpenGL as `i32`.
        let limit = gpu.limit(glow::MAX_SHADER_STORAGE_BLOCK_SIZE);
        let limit = limit.min(i32::MAX.cast_unsigned()).into();
        if asked > limit {
            let what = "the size of a storage buffer in bytes";
            return Err(GpuError::OverLimit { what, asked, limit });
        }
        let object = gpu.create_buffer()?;
        let gl = gpu.gl();
        let bytes = asked as i32;
        // SAFETY: the context is current and owns the buffer, and no data is read.
        unsafe {
            gl.bind_buffer(glow::COPY_WRITE_BUFFER, Some(object.handle));
            gl.buffer_data_size(glow::COPY_WRITE_BUFFER, bytes, glow::DYNAMIC_COPY);
        }
        Ok(Self::Buffer { object, bytes })
    }

    fn image(gpu: &Gpu, element: Type, size: [u32; 2]) -> Result<Self, GpuError> {
        let side = size[0].max(size[1]).into();
        gpu.check_limit("the side of a storage image", side, glow::MAX_TEXTURE_SIZE)?;
        let object = gpu.create_texture()?;
        let framebuffer = gpu.create_framebuffer()?;
        let gl = gpu.gl();
        let size = size.map(u32::cast_signed);
        let planar = glow::TEXTURE_2D;
        let texture = Some(object.handle);
        // SAFETY: the context is current and owns both objects, and the calls take no pointers.
        unsafe {
            gl.bind_texture(planar, texture);
            gl.tex_storage_2d(planar, 1, format(element), size[0], size[1]);
            // A filtered texture of integers is incomplete, and could not be used.
            for filter in [glow::TEXTURE_MIN_FILTER, glow::TEXTURE_MAG_FILTER] {
                gl.tex_parameter_i32(planar, filter, glow::NEAREST.cast_signed());
            }
            gl.bind_framebuffer(glow::FRAMEBUFFER, Some(framebuffer.handle));
            gl.framebuffer_texture(glow::FRAMEBUFFER, glow::COLOR_ATTACHMENT0, texture, 0);
            gl.bind_framebuffer(glow::FRAMEBUFFER, None);
        }
        Ok(Self::Image {
            object,
            framebuffer,
            element,
            size,
        })
    }

    /// Fills it with zeros. This may bind another framebuffer.
    pub(super) fn clear(&self, gl: &glow::Context) {
        match self {
            // SAFETY: the context is current and owns the buffer, and every range lies within it.
            Self::Buffer { object, bytes } => unsafe {
                let target = glow::COPY_WRITE_BUFFER;
                let mut done = (*bytes).min(ZEROS.len() as i32);
                gl.bind_buffer(target, Some(object.handle));
                gl.buffer_sub_data_u8_slice(target, 0, &ZEROS[..done as usize]);
                while done < *bytes {
                    let more = done.min(bytes - done);
                    gl.copy_buffer_sub_data(target, target, 0, done, more);
                    done += more;
                }
            },
            Self::Image {
                framebuffer,
                element,
                ..
            } => {
                // Clearing obeys the write masks.
                state::apply(gl, &State::default());
                // SAFETY: the context is current and owns the framebuffer; four values are given.
                unsafe {
                    gl.bind_framebuffer(glow::FRAMEBUFFER, Some(framebuffer.handle));
                    match element.scalar() {
                        Type::Int => gl.clear_buffer_i32_slice(glow::COLOR, 0, &[0; 4]),
                        Type::Uint => gl.clear_buffer_u32_slice(glow::COLOR, 0, &[0; 4]),
                        _ => gl.clear_buffer_f32_slice(glow::COLOR, 0, &[0.0; 4]),
                    }
                }
            }
        }
    }

    pub(super) fn copy_to(&self, gl: &glow::Context, other: &Self) -> Result<(), GpuError> {
        match (self, other) {
            // SAFETY: the context is current and owns both buffers, and OpenGL checks the range.
            (Self::Buffer { object, bytes }, Self::Buffer { object: to, .. }) => unsafe {
                let read = glow::COPY_READ_BUFFER;
                let write = glow::COPY_WRITE_BUFFER;
                gl.bind_buffer(read, Some(object.handle));
                gl.bind_buffer(write, Some(to.handle));
                gl.copy_buffer_sub_data(read, write, 0, 0, *bytes);
            },
            // SAFETY: the context is current and owns both textures, and OpenGL checks the size.
            (Self::Image { object, size, .. }, Self::Image { object: to, .. }) => unsafe {
                let from = object.handle;
                let to = to.handle;
                let flat = glow::TEXTURE_2D;
                let [w, h] = *size;
                gl.copy_image_sub_data(from, flat, 0, 0, 0, 0, to, flat, 0, 0, 0, 0, w, h, 1);
            },
            _ => return Err(GpuError::MalformedPlan("store")),
        }
        Ok(())
    }

    pub(super) fn bind(&self, gl: &glow::Context, binding: u32) {
        // SAFETY: the context is current and owns the object, and the calls take no pointers.
        unsafe {
            match self {
                Self::Buffer { object, .. } => {
                    gl.bind_buffer_base(glow::SHADER_STORAGE_BUFFER, binding, Some(object.handle));
                }
                Self::Image {
                    object, element, ..
                } => {
                    let texture = Some(object.handle);
                    let format = format(*element);
                    gl.bind_image_texture(binding, texture, 0, false, 0, glow::READ_WRITE, format);
                }
            }
        }
    }
}

/// Makes what shaders have written visible to every way in which a plan uses a store.
pub(super) fn barrier(gl: &glow::Context) {
    let shaders = glow::SHADER_STORAGE_BARRIER_BIT | glow::SHADER_IMAGE_ACCESS_BARRIER_BIT;
    let copies = glow::BUFFER_UPDATE_BARRIER_BIT | glow::TEXTURE_UPDATE_BARRIER_BIT;
    // SAFETY: the context is current, and the call takes no pointers.
    unsafe { gl.memory_barrier(shaders | copies | glow::FRAMEBUFFER_BARRIER_BIT) };
}

fn format(element: Type) -> u32 {
    match element {
        Type::Int => glow::R32I,
        Type::IVec2 => glow::RG32I,
        Type::IVec4 => glow::RGBA32I,
        Type::Uint => glow::R32UI,
        Type::Float => glow::R32F,
        Type::Vec2 => glow::RG32F,
        _ => glow::RGBA32F,
    }
}
