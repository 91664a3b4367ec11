//! GL objects that are counted, and deleted with their owner.

use glow::HasContext;

use super::error::GpuError;
use super::gpu::Gpu;

/// A kind of GL object.
pub(super) trait Handle: Copy {
    const NOUN: &'static str;

    /// # Safety
    ///
    /// The context must be current, and own the object.
    unsafe fn delete(self, gl: &glow::Context);
}

#[derive(Debug)]
pub(super) struct Owned<H: Handle> {
    pub(super) gpu: Gpu,
    pub(super) handle: H,
}

impl<H: Handle> Owned<H> {
    fn adopt(gpu: &Gpu, created: Result<H, String>) -> Result<Self, GpuError> {
        let handle = created.map_err(|_| GpuError::Allocation(H::NOUN))?;
        gpu.0.live_objects.update(|count| count + 1);
        let gpu = gpu.clone();
        Ok(Self { gpu, handle })
    }
}

impl<H: Handle> Drop for Owned<H> {
    fn drop(&mut self) {
        // SAFETY: `gl` makes the owning context current, and nothing else deletes the object.
        unsafe { self.handle.delete(self.gpu.gl()) };
        self.gpu.0.live_objects.update(|count| count - 1);
    }
}

macro_rules! handles {
    ($($handle:ident $noun:literal $create:ident($($arg:ident)?) $delete:ident;)+) => {$(
        impl Handle for glow::$handle {
            const NOUN: &'static str = $noun;

            unsafe fn delete(self, gl: &glow::Context) {
                // SAFETY: the caller vouches for the context and the object.
                unsafe { gl.$delete(self) }
            }
        }

        impl Gpu {
            pub(super) fn $create(&self $(, $arg: u32)?) -> Result<Owned<glow::$handle>, GpuError> {
                // SAFETY: the context is current, and the call takes no pointers.
                Owned::adopt(self, unsafe { self.gl().$create($($arg)?) })
            }
        }
    )+};
}

handles! {
    NativeBuffer "buffer" create_buffer() delete_buffer;
    NativeFramebuffer "framebuffer" create_framebuffer() delete_framebuffer;
    NativeProgram "program" create_program() delete_program;
    NativeSampler "sampler" create_sampler() delete_sampler;
    NativeShader "shader" create_shader(stage) delete_shader;
    NativeTexture "texture" create_texture() delete_texture;
    NativeVertexArray "vertex array" create_vertex_array() delete_vertex_array;
}
