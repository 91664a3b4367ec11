//! The GL object that holds a texture's texels.

use glow::{HasContext, PixelUnpackData};

use super::error::GpuError;
use super::gpu::Gpu;
use super::object::Owned;
use super::state::reset_pixel_transfer;
use crate::ir::{Format, Shape};

#[derive(Debug)]
pub(super) enum Storage {
    Texture(Owned<glow::Texture>),
    /// OpenGL ES keeps samples only in these, which shaders cannot read.
    Renderbuffer(Owned<glow::Renderbuffer>),
}

/// How OpenGL names a format, and the bytes that fill one texel of it.
pub(super) struct Encoding {
    pub(super) internal: u32,
    pub(super) channels: u32,
    pub(super) component: u32,
    pub(super) bytes: usize,
}

impl Storage {
    pub(super) fn new(gpu: &Gpu, shape: Shape) -> Result<Self, GpuError> {
        match shape {
            Shape::Multisampled(_) if gpu.is_es() => {
                gpu.create_renderbuffer().map(Self::Renderbuffer)
            }
            _ => gpu.create_texture().map(Self::Texture),
        }
    }

    pub(super) fn gpu(&self) -> &Gpu {
        match self {
            Self::Texture(object) => &object.gpu,
            Self::Renderbuffer(object) => &object.gpu,
        }
    }

    /// Binds a texture to the active unit, or a renderbuffer as the current one.
    pub(super) fn bind(&self, shape: Shape) -> &glow::Context {
        let gl = self.gpu().gl();
        // SAFETY: the context is current and owns the object.
        unsafe {
            match self {
                Self::Texture(it) => gl.bind_texture(target(shape), Some(it.handle)),
                Self::Renderbuffer(it) => gl.bind_renderbuffer(glow::RENDERBUFFER, Some(it.handle)),
            }
        }
        gl
    }

    /// Gives it new memory, with undefined contents.
    pub(super) fn allocate(&self, shape: Shape, format: Format, size: [u32; 2]) {
        let [w, h] = size.map(u32::cast_signed);
        let Encoding {
            internal,
            channels,
            component,
            ..
        } = encoding(format);
        let gl = self.bind(shape);
        let target = target(shape);
        let format = internal.cast_signed();
        let none = || PixelUnpackData::Slice(None);
        reset_pixel_transfer(gl);
        // SAFETY: the object is bound, and with no unpack buffer a null pointer reads nothing.
        unsafe {
            let plane =
                |face| gl.tex_image_2d(face, 0, format, w, h, 0, channels, component, none());
            match (shape, self) {
                (Shape::Planar, _) => plane(target),
                (Shape::Cube, _) => {
                    (0..6).for_each(|i| plane(glow::TEXTURE_CUBE_MAP_POSITIVE_X + i))
                }
                (Shape::Multisampled(samples), Self::Texture(_)) => {
                    gl.tex_image_2d_multisample(target, samples.cast_signed(), format, w, h, true);
                }
                (Shape::Multisampled(samples), Self::Renderbuffer(_)) => {
                    let samples = samples.cast_signed();
                    gl.renderbuffer_storage_multisample(
                        glow::RENDERBUFFER,
                        samples,
                        internal,
                        w,
                        h,
                    );
                }
                (Shape::Layered(layers), _) => {
                    let d = layers.cast_signed();
                    gl.tex_image_3d(target, 0, format, w, h, d, 0, channels, component, none());
                }
            }
        }
    }

    /// Puts one layer at `attachment` of the framebuffer that is bound to `side`. With no `layer` it
    /// puts them all there, which only desktop OpenGL can do.
    pub(super) fn attach(&self, shape: Shape, side: u32, attachment: u32, layer: Option<u32>) {
        let gl = self.gpu().gl();
        // SAFETY: the context is current and owns the object, and the calls take no pointers.
        unsafe {
            let texture = match self {
                Self::Texture(object) => Some(object.handle),
                Self::Renderbuffer(object) => {
                    let handle = Some(object.handle);
                    return gl.framebuffer_renderbuffer(
                        side,
                        attachment,
                        glow::RENDERBUFFER,
                        handle,
                    );
                }
            };
            match (shape, layer) {
                (_, None) => gl.framebuffer_texture(side, attachment, texture, 0),
                (Shape::Planar | Shape::Multisampled(_), Some(_)) => {
                    gl.framebuffer_texture_2d(side, attachment, target(shape), texture, 0);
                }
                (Shape::Layered(_), Some(layer)) => {
                    gl.framebuffer_texture_layer(side, attachment, texture, 0, layer.cast_signed());
                }
                (Shape::Cube, Some(layer)) => {
                    let face = glow::TEXTURE_CUBE_MAP_POSITIVE_X + layer;
                    gl.framebuffer_texture_2d(side, attachment, face, texture, 0);
                }
            }
        }
    }
}

/// What OpenGL binds a texture of `shape` as.
pub(super) fn target(shape: Shape) -> u32 {
    match shape {
        Shape::Planar => glow::TEXTURE_2D,
        Shape::Multisampled(_) => glow::TEXTURE_2D_MULTISAMPLE,
        Shape::Layered(_) => glow::TEXTURE_2D_ARRAY,
        Shape::Cube => glow::TEXTURE_CUBE_MAP,
    }
}

pub(super) fn encoding(format: Format) -> Encoding {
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
