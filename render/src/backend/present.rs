//! Puts a texture in the window.

use glow::HasContext;

use super::error::GpuError;
use super::pipeline::Pipeline;
use super::state::set_srgb_encoding;
use super::texture::Texture;
use crate::ir::{Format, Plan, Shape, Size};
use crate::pipeline::{
    Expr, Fragment, Image, Target, compile, fragment_position, screen, texture, vec4,
};

impl Texture {
    /// Copies the first layer to the bottom left of the window's framebuffer, pixel for pixel.
    ///
    /// That framebuffer is left bound, with the viewport on the picture, for drawing on top. On
    /// OpenGL ES it must not be an sRGB one, which would encode the picture again.
    pub fn present(&self) -> Result<(), GpuError> {
        self.gpu().check_not_lost()?;
        self.check_readable(0)?;
        self.bind_window();
        // A context can be made current only on surfaces with the samples that it was made for.
        if self.gpu().limit(glow::SAMPLE_BUFFERS) != 0 {
            return Err(GpuError::MultisampledWindow);
        }
        if self.gpu().is_es() {
            return self.draw_into_window();
        }
        let _source = self.attach_layer(glow::READ_FRAMEBUFFER, 0)?;
        // The bytes are already what the screen should get.
        set_srgb_encoding(self.gpu().gl(), false);
        self.blit();
        Ok(())
    }

    fn bind_window(&self) {
        let gl = self.gpu().gl();
        let [width, height] = self.size().map(u32::cast_signed);
        // SAFETY: the context is current, and the calls take no pointers.
        unsafe {
            gl.bind_framebuffer(glow::FRAMEBUFFER, None);
            gl.viewport(0, 0, width, height);
        }
    }

    /// OpenGL ES decodes sRGB whenever it reads, even to copy, so a shader must encode it again.
    fn draw_into_window(&self) -> Result<(), GpuError> {
        let mut source = self.clone();
        if self.0.shape != Shape::Planar {
            source = Self::empty(self.gpu(), Shape::Planar, self.0.format)?;
            source.resize(self.size())?;
            self.copy_to(&source)?;
            self.bind_window();
        }
        let mut presenter = match self.0.presenter.take() {
            Some(presenter) => presenter,
            None => Box::new(Pipeline::new(self.gpu(), plan(self.0.format))?),
        };
        presenter.set_texture(picture(), &source)?;
        presenter.execute_on_bound()?;
        // It must not keep alive the texture that keeps it.
        presenter.unset_textures();
        self.0.presenter.replace(Some(presenter));
        Ok(())
    }
}

fn picture() -> Image {
    texture("picture")
}

fn plan(format: Format) -> Plan {
    let draw = screen(|_| {
        let texel = picture().fetch(fragment_position().xy().to_int());
        if format != Format::Srgba8 {
            return texel;
        }
        let [r, g, b] = [texel.x(), texel.y(), texel.z()].map(encode_srgb);
        vec4(r, g, b, texel.w())
    });
    let window = Target::new(Size::Window).with_color(Format::Rgba8, [0.0; 4]);
    compile(&[window.draw(draw).color(0)]).expect("one colour is drawn onto one colour image")
}

fn encode_srgb(linear: Expr<Fragment, f32>) -> Expr<Fragment, f32> {
    let curve = linear.pow(1.0 / 2.4) * 1.055 - 0.055;
    linear.le(0.003_130_8).select(linear * 12.92, curve)
}
