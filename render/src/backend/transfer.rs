//! Copies a texture to another, or to memory.

use glow::{HasContext, PixelPackData};

use super::error::GpuError;
use super::object::Owned;
use super::picture::Picture;
use super::state::{reset_pixel_transfer, set_srgb_encoding, toggle};
use super::texture::Texture;
use crate::ir::{Feature, Format};

impl Texture {
    /// Reads the first layer as bytes, the way that it would look in the window.
    pub fn picture(&self) -> Result<Picture, GpuError> {
        // OpenGL ES converts nothing as it reads.
        let texels = if self.gpu().is_es() && self.holds_floats() {
            let byte = |value: f32| (value * 255.0).round() as u8;
            Vec::from_iter(self.texels(0)?.into_iter().map(|texel| texel.map(byte)))
        } else {
            self.read::<u8>(0, glow::UNSIGNED_BYTE)?
        };
        Ok(Picture::from_bottom_up(self.size(), texels.as_flattened()))
    }

    /// Reads one layer or face as it is stored, row by row from the texture coordinate 0.
    pub fn texels(&self, layer: u32) -> Result<Vec<[f32; 4]>, GpuError> {
        if self.gpu().is_es() && !self.holds_floats() {
            let share = |byte| f32::from(byte) / 255.0;
            let texels = self.read::<u8>(layer, glow::UNSIGNED_BYTE)?;
            return Ok(Vec::from_iter(texels.into_iter().map(|it| it.map(share))));
        }
        self.read(layer, glow::FLOAT)
    }

    fn holds_floats(&self) -> bool {
        self.0.format == Format::Rgba16F || self.0.format.has_full_floats()
    }

    /// `component` must be OpenGL's name for `T`.
    fn read<T: bytemuck::Pod>(&self, layer: u32, component: u32) -> Result<Vec<[T; 4]>, GpuError> {
        self.check_readable(layer)?;
        let _source = self.attach_layer(glow::READ_FRAMEBUFFER, layer)?;
        let [width, height] = self.size();
        let mut texels = vec![[T::zeroed(); 4]; width as usize * height as usize];
        let bytes = bytemuck::cast_slice_mut(texels.as_flattened_mut());
        let gl = self.gpu().gl();
        let bytes = PixelPackData::Slice(Some(bytes));
        let [width, height] = [width, height].map(u32::cast_signed);
        reset_pixel_transfer(gl);
        set_srgb_encoding(gl, false);
        // SAFETY: `bytes` has room for four tightly packed components of every texel.
        unsafe { gl.read_pixels(0, 0, width, height, glow::RGBA, component, bytes) };
        self.gpu().check_not_lost()?;
        Ok(texels)
    }

    pub(super) fn check_readable(&self, layer: u32) -> Result<(), GpuError> {
        let fault = if self.0.format.is_depth() {
            "it holds depth; sample it into a colour image first"
        } else if self.size().contains(&0) {
            "it is empty; execute its pipeline first"
        } else if layer >= self.0.shape.layers() {
            "it has no such layer; layers count from 0"
        } else {
            return Ok(());
        };
        Err(GpuError::BadData(format!("cannot read a texture: {fault}")))
    }

    /// Fills every layer of a texture of the same size and format.
    pub(super) fn copy_to(&self, other: &Self) -> Result<(), GpuError> {
        for layer in 0..other.0.shape.layers() {
            let source = self.attach_layer(glow::FRAMEBUFFER, layer)?;
            let _destination = other.attach_layer(glow::FRAMEBUFFER, layer)?;
            let gl = self.gpu().gl();
            // SAFETY: the context is current and owns the framebuffer.
            unsafe { gl.bind_framebuffer(glow::READ_FRAMEBUFFER, Some(source.handle)) };
            // Before 4.4 a blit may encode sRGB as it writes, without decoding as it reads.
            set_srgb_encoding(gl, self.gpu().version() >= [4, 4]);
            self.blit();
            set_srgb_encoding(gl, true);
        }
        Ok(())
    }

    /// Binds a new framebuffer that holds only one layer of this texture. A depth texture must be
    /// bound to both sides.
    pub(super) fn attach_layer(
        &self,
        side: u32,
        layer: u32,
    ) -> Result<Owned<glow::Framebuffer>, GpuError> {
        self.gpu().require(Feature::to_attach(self.0.format))?;
        let framebuffer = self.gpu().create_framebuffer()?;
        let gl = self.gpu().gl();
        // SAFETY: the context is current and owns the framebuffer.
        unsafe {
            gl.bind_framebuffer(side, Some(framebuffer.handle));
            self.attach(side, 0, Some(layer));
            // Before OpenGL 4.1, a framebuffer that names an absent colour image is incomplete.
            if self.0.format.is_depth() {
                gl.read_buffer(glow::NONE);
                gl.draw_buffers(&[glow::NONE]);
            }
        }
        Ok(framebuffer)
    }

    pub(super) fn blit(&self) {
        let mask = match self.0.format {
            Format::Depth24 => glow::DEPTH_BUFFER_BIT,
            Format::Depth24Stencil8 => glow::DEPTH_BUFFER_BIT | glow::STENCIL_BUFFER_BIT,
            _ => glow::COLOR_BUFFER_BIT,
        };
        let gl = self.gpu().gl();
        let [w, h] = self.size().map(u32::cast_signed);
        toggle(gl, glow::SCISSOR_TEST, false);
        // SAFETY: the context is current, and the call takes no pointers.
        unsafe { gl.blit_framebuffer(0, 0, w, h, 0, 0, w, h, mask, glow::NEAREST) };
    }
}
