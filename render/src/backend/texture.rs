use std::cell::Cell;
use std::rc::Rc;

use glow::{HasContext, PixelUnpackData};

use super::error::GpuError;
use super::gpu::Gpu;
use super::object::Owned;
use super::state::reset_pixel_transfer;
use crate::ir::{Format, Shape};

/// A shared handle to a texture: one that was uploaded, or one that a pipeline draws into.
#[derive(Clone, Debug)]
pub struct Texture(pub(super) Rc<Texels>);

#[derive(Debug)]
pub(super) struct Texels {
    pub(super) object: Owned<glow::Texture>,
    pub(super) shape: Shape,
    pub(super) format: Format,
    size: Cell<[u32; 2]>,
    /// Whether the smaller levels still match the largest.
    pub(super) mipmaps_fresh: Cell<bool>,
}

/// How OpenGL names a format, and the bytes that fill one texel of it.
struct Encoding {
    internal: u32,
    channels: u32,
    component: u32,
    bytes: usize,
}

impl Texture {
    /// Uploads an image. Its first row lies at the texture coordinate 0.
    ///
    /// `bytes` holds the texels as `format` describes them, with no padding.
    pub fn new(gpu: &Gpu, size: [u32; 2], format: Format, bytes: &[u8]) -> Result<Self, GpuError> {
        check_length(size, format, bytes)?;
        let texture = Self::empty(gpu, Shape::Planar, format)?;
        texture.resize(size)?;
        texture.write([0, 0], size, bytes)?;
        Ok(texture)
    }

    /// The width and height.
    pub fn size(&self) -> [u32; 2] {
        self.0.size.get()
    }

    /// Replaces a rectangle of a planar texture, given its first texel and its size.
    pub fn write(&self, origin: [u32; 2], size: [u32; 2], bytes: &[u8]) -> Result<(), GpuError> {
        check_length(size, self.0.format, bytes)?;
        let whole = self.size();
        let fits = |axis: usize| origin[axis].saturating_add(size[axis]) <= whole[axis];
        if self.0.shape != Shape::Planar || !fits(0) || !fits(1) {
            return Err(GpuError::BadData(format!(
                "cannot write {size:?} texels at {origin:?} into a {:?} texture of {whole:?}; \
                 stay inside a planar one",
                self.0.shape
            )));
        }
        let [x, y] = origin.map(u32::cast_signed);
        let [width, height] = size.map(u32::cast_signed);
        let Encoding {
            channels,
            component,
            ..
        } = encoding(self.0.format);
        let gl = self.bind();
        let texels = PixelUnpackData::Slice(Some(bytes));
        reset_pixel_transfer(gl);
        // SAFETY: the texture is bound, and `bytes` holds exactly the rectangle, tightly packed.
        unsafe {
            let target = glow::TEXTURE_2D;
            gl.tex_sub_image_2d(target, 0, x, y, width, height, channels, component, texels);
        }
        self.0.mipmaps_fresh.set(false);
        Ok(())
    }

    /// A texture with no memory until it is resized.
    pub(super) fn empty(gpu: &Gpu, shape: Shape, format: Format) -> Result<Self, GpuError> {
        Ok(Self(Rc::new(Texels {
            object: gpu.create_texture()?,
            shape,
            format,
            size: Cell::new([0, 0]),
            mipmaps_fresh: Cell::new(false),
        })))
    }

    /// Gives the texture memory for `size`, with undefined contents, unless it has that size.
    pub(super) fn resize(&self, size: [u32; 2]) -> Result<(), GpuError> {
        if size == self.size() {
            return Ok(());
        }
        self.check_limits(size)?;
        let [width, height] = size.map(u32::cast_signed);
        let Encoding {
            internal,
            channels,
            component,
            ..
        } = encoding(self.0.format);
        let gl = self.bind();
        let target = self.target();
        let internal = internal.cast_signed();
        let none = || PixelUnpackData::Slice(None);
        reset_pixel_transfer(gl);
        // SAFETY: the texture is bound, and with no unpack buffer a null pointer reads nothing.
        unsafe {
            let plane = |face| {
                gl.tex_image_2d(
                    face,
                    0,
                    internal,
                    width,
                    height,
                    0,
                    channels,
                    component,
                    none(),
                );
            };
            match self.0.shape {
                Shape::Planar => plane(target),
                Shape::Cube => (0..6).for_each(|i| plane(glow::TEXTURE_CUBE_MAP_POSITIVE_X + i)),
                Shape::Multisampled(samples) => {
                    let samples = samples.cast_signed();
                    gl.tex_image_2d_multisample(target, samples, internal, width, height, true);
                }
                Shape::Layered(layers) => {
                    let w = width;
                    let h = height;
                    let d = layers.cast_signed();
                    gl.tex_image_3d(target, 0, internal, w, h, d, 0, channels, component, none());
                }
            }
        }
        self.0.size.set([0, 0]);
        self.gpu().check_memory("texture")?;
        self.0.size.set(size);
        self.0.mipmaps_fresh.set(false);
        Ok(())
    }

    fn check_limits(&self, size: [u32; 2]) -> Result<(), GpuError> {
        let gpu = self.gpu();
        let mut side_limit = glow::MAX_TEXTURE_SIZE;
        match self.0.shape {
            Shape::Planar => {}
            Shape::Cube => side_limit = glow::MAX_CUBE_MAP_TEXTURE_SIZE,
            Shape::Multisampled(samples) => {
                let limit = match self.0.format.is_depth() {
                    true => glow::MAX_DEPTH_TEXTURE_SAMPLES,
                    false => glow::MAX_COLOR_TEXTURE_SAMPLES,
                };
                gpu.check_limit("the number of samples", samples.into(), limit)?;
            }
            Shape::Layered(layers) => {
                let limit = glow::MAX_ARRAY_TEXTURE_LAYERS;
                gpu.check_limit("the number of layers", layers.into(), limit)?;
            }
        }
        let side = size[0].max(size[1]).into();
        gpu.check_limit("the side of an image", side, side_limit)
    }

    pub(super) fn build_mipmaps(&self) {
        let gl = self.bind();
        // SAFETY: the texture is bound, and the call takes no pointers.
        unsafe { gl.generate_mipmap(self.target()) };
        self.0.mipmaps_fresh.set(true);
    }

    pub(super) fn gpu(&self) -> &Gpu {
        &self.0.object.gpu
    }

    /// Binds the texture to the active unit.
    pub(super) fn bind(&self) -> &glow::Context {
        let gl = self.gpu().gl();
        // SAFETY: the context is current and owns the texture.
        unsafe { gl.bind_texture(self.target(), Some(self.0.object.handle)) };
        gl
    }

    fn target(&self) -> u32 {
        match self.0.shape {
            Shape::Planar => glow::TEXTURE_2D,
            Shape::Multisampled(_) => glow::TEXTURE_2D_MULTISAMPLE,
            Shape::Layered(_) => glow::TEXTURE_2D_ARRAY,
            Shape::Cube => glow::TEXTURE_CUBE_MAP,
        }
    }

    /// Where a framebuffer holds the texture, if it would be its colour image `index`.
    pub(super) fn attachment(&self, index: u32) -> u32 {
        match self.0.format {
            Format::Depth24 => glow::DEPTH_ATTACHMENT,
            Format::Depth24Stencil8 => glow::DEPTH_STENCIL_ATTACHMENT,
            _ => glow::COLOR_ATTACHMENT0 + index,
        }
    }
}

fn check_length([width, height]: [u32; 2], format: Format, bytes: &[u8]) -> Result<(), GpuError> {
    let needed = u128::from(width) * u128::from(height) * encoding(format).bytes as u128;
    if needed == 0 || needed != bytes.len() as u128 {
        return Err(GpuError::BadData(format!(
            "{width}×{height} texels of {format:?} take {needed} bytes, and {} were given; \
             give at least one texel, and exactly the bytes that they take",
            bytes.len()
        )));
    }
    Ok(())
}

fn encoding(format: Format) -> Encoding {
    use glow::{DEPTH_COMPONENT, DEPTH_STENCIL, FLOAT, RED, RG, RGBA, UNSIGNED_BYTE};
    let (internal, channels, component, bytes) = match format {
        Format::R8 => (glow::R8, RED, UNSIGNED_BYTE, 1),
        Format::Rgba8 => (glow::RGBA8, RGBA, UNSIGNED_BYTE, 4),
        Format::Srgba8 => (glow::SRGB8_ALPHA8, RGBA, UNSIGNED_BYTE, 4),
        Format::Rgba16F => (glow::RGBA16F, RGBA, glow::HALF_FLOAT, 8),
        Format::R32F => (glow::R32F, RED, FLOAT, 4),
        Format::Rg32F => (glow::RG32F, RG, FLOAT, 8),
        Format::Rgba32F => (glow::RGBA32F, RGBA, FLOAT, 16),
        Format::Depth24 => (
            glow::DEPTH_COMPONENT24,
            DEPTH_COMPONENT,
            glow::UNSIGNED_INT,
            4,
        ),
        Format::Depth24Stencil8 => (
            glow::DEPTH24_STENCIL8,
            DEPTH_STENCIL,
            glow::UNSIGNED_INT_24_8,
            4,
        ),
    };
    Encoding {
        internal,
        channels,
        component,
        bytes,
    }
}
