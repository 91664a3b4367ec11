//! GL objects that are counted, and deleted with their owner.

use glow::HasContext;

use super::error::GpuError;
use super::gpu::Gpu;

#[derive(Debug)]
pub(super) struct Owned<H: Copy> {
    pub(super) gpu: Gpu,
    pub(super) handle: H,
    /// The context must be current, and own the object.
    delete: unsafe fn(&glow::Context, H),
}

impl<H: Copy> Drop for Owned<H> {
    fn drop(&mut self) {
        // A restored context would complain of an object from before its loss.
        if !self.gpu.is_lost() {
            // SAFETY: `gl` makes the owning context current, and nothing else deletes the object.
            unsafe { (self.delete)(self.gpu.gl(), self.handle) };
        }
        self.gpu.0.live_objects.update(|count| count - 1);
    }
}

macro_rules! handles {
    ($($handle:ident $noun:literal $create:ident($($arg:ident)?) $delete:ident;)+) => {
        impl Gpu {$(
            pub(super) fn $create(&self $(, $arg: u32)?) -> Result<Owned<glow::$handle>, GpuError> {
                self.check_not_lost()?;
                // SAFETY: the context is current, and the call takes no pointers.
                let created = unsafe { self.gl().$create($($arg)?) };
                let handle = created.map_err(|_| GpuError::Allocation($noun))?;
                self.0.live_objects.update(|count| count + 1);
                Ok(Owned {
                    gpu: self.clone(),
                    handle,
                    delete: glow::Context::$delete,
                })
            }
        )+}
    };
}

handles! {
    Buffer "buffer" create_buffer() delete_buffer;
    Framebuffer "framebuffer" create_framebuffer() delete_framebuffer;
    Program "program" create_program() delete_program;
    Renderbuffer "renderbuffer" create_renderbuffer() delete_renderbuffer;
    Sampler "sampler" create_sampler() delete_sampler;
    Shader "shader" create_shader(stage) delete_shader;
    Texture "texture" create_texture() delete_texture;
    VertexArray "vertex array" create_vertex_array() delete_vertex_array;
}
