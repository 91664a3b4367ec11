//! Drawing on top of a texture that another pipeline has filled.

use glow::HasContext;

use super::error::GpuError;
use super::texture::Texture;
use crate::ir::Feature;

impl Texture {
    /// Runs `draw`, which may blend, with this planar colour texture as the framebuffer.
    pub(super) fn drawing_on(
        &self,
        draw: impl FnOnce() -> Result<(), GpuError>,
    ) -> Result<(), GpuError> {
        self.gpu().require(Feature::to_blend(self.0.format))?;
        let _target = self.attach_layer(glow::FRAMEBUFFER, 0)?;
        let [width, height] = self.size().map(u32::cast_signed);
        // SAFETY: the context is current, and the call takes no pointers.
        unsafe { self.gpu().gl().viewport(0, 0, width, height) };
        self.0.mipmaps_fresh.set(false);
        draw()
    }
}
