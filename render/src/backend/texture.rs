use std::cell::{Cell, RefCell};
use std::rc::Rc;

use glow::{HasContext, PixelUnpackData};

use super::error::GpuError;
use super::gpu::Gpu;
use super::pipeline::Pipeline;
use super::state::reset_pixel_transfer;
use super::storage::{Encoding, Storage, encoding, target};
use crate::ir::{Format, Shape};

/// A shared handle to a texture: one that was uploaded, or one that a pipeline draws into.
#[derive(Clone, Debug)]
pub struct Texture(pub(super) Rc<Texels>);

#[derive(Debug)]
pub(super) struct Texels {
    storage: Storage,
    pub(super) shape: Shape,
    pub(super) format: Format,
    size: Cell<[u32; 2]>,
    /// Whether the smaller levels still match the largest.
    pub(super) mipmaps_fresh: Cell<bool>,
    /// What draws it into the window on OpenGL ES, once it has been presented.
    pub(super) presenter: RefCell<Option<Box<Pipeline>>>,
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
        self.gpu().check_not_lost()?;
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
        // A browser sees the bytes through an array of their component, which must be aligned.
        let words: Vec<u32>;
        let mut bytes = bytes;
        if component != glow::UNSIGNED_BYTE && !bytes.as_ptr().cast::<u32>().is_aligned() {
            words = Vec::from_iter(bytes.as_chunks().0.iter().copied().map(u32::from_ne_bytes));
            bytes = bytemuck::cast_slice(&words);
        }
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
            storage: Storage::new(gpu, shape)?,
            shape,
            format,
            size: Cell::new([0, 0]),
            mipmaps_fresh: Cell::new(false),
            presenter: RefCell::default(),
        })))
    }

    /// Gives the texture memory for `size`, with undefined contents, unless it has that size.
    pub(super) fn resize(&self, size: [u32; 2]) -> Result<(), GpuError> {
        if size == self.size() {
            return Ok(());
        }
        self.check_limits(size)?;
        self.0.storage.allocate(self.0.shape, self.0.format, size);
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
            Shape::Multisampled(samples) if gpu.is_es() => {
                side_limit = glow::MAX_RENDERBUFFER_SIZE;
                gpu.check_limit("the number of samples", samples.into(), glow::MAX_SAMPLES)?;
                let format = self.0.format;
                if samples > gpu.max_samples_of(encoding(format).internal) {
                    let what = format!("{format:?} with {samples} samples");
                    return Err(GpuError::UnsupportedTarget(what));
                }
            }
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
        unsafe { gl.generate_mipmap(target(self.0.shape)) };
        self.0.mipmaps_fresh.set(true);
    }

    pub(super) fn gpu(&self) -> &Gpu {
        self.0.storage.gpu()
    }

    /// Binds the texture to the active unit.
    pub(super) fn bind(&self) -> &glow::Context {
        self.0.storage.bind(self.0.shape)
    }

    /// Puts one layer, or all, in the framebuffer that is bound to `side`, as its depth or as its
    /// colour image `index`.
    pub(super) fn attach(&self, side: u32, index: u32, layer: Option<u32>) {
        let attachment = match self.0.format {
            Format::Depth24 => glow::DEPTH_ATTACHMENT,
            Format::Depth24Stencil8 => glow::DEPTH_STENCIL_ATTACHMENT,
            _ => glow::COLOR_ATTACHMENT0 + index,
        };
        self.0.storage.attach(self.0.shape, side, attachment, layer);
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
