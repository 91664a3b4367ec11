use std::fmt;
use std::sync::Arc;

use super::identity::{Identity, Serial};
use crate::ir::{Filter, Wrap};

/// Why a [`Bitmap`] could not be made.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error(
    "an image of {}×{} pixels was given {bytes} bytes; \
     give at least one pixel, and four bytes for each",
    size[0], size[1]
)]
pub struct BitmapError {
    size: [u32; 2],
    bytes: usize,
}

/// A shared handle to immutable pixels, with the way in which they are sampled.
///
/// The first row is the top, and lies at the texture coordinate 0. At first a bitmap repeats and is
/// mipmapped. A renderer uploads it on first use, and frees that copy in the first frame after the
/// last clone is dropped.
///
/// ```
/// # use tidewheel_render::{Bitmap, Material, pipeline::Filter};
/// let stripes = Bitmap::srgb([2, 1], [255, 0, 0, 255, 255, 255, 255, 255])?;
/// let awning = Material::from(stripes.with_filter(Filter::Nearest));
/// # Ok::<(), tidewheel_render::BitmapError>(())
/// ```
#[derive(Clone)]
pub struct Bitmap {
    pixels: Arc<Pixels>,
    wrap: [Wrap; 2],
    filter: Filter,
}

struct Pixels {
    serial: Serial,
    size: [u32; 2],
    srgb: bool,
    rgba: Vec<u8>,
}

impl Bitmap {
    /// Colours as a paint program saves them: red, green, blue and opacity, row by row.
    pub fn srgb(size: [u32; 2], rgba: impl Into<Vec<u8>>) -> Result<Self, BitmapError> {
        Self::new(size, true, rgba.into())
    }

    /// Numbers that are not colours, such as normals or roughness: four bytes a pixel, row by row.
    pub fn linear(size: [u32; 2], rgba: impl Into<Vec<u8>>) -> Result<Self, BitmapError> {
        Self::new(size, false, rgba.into())
    }

    fn new(size: [u32; 2], srgb: bool, rgba: Vec<u8>) -> Result<Self, BitmapError> {
        let bytes = rgba.len();
        if bytes == 0 || u128::from(size[0]) * u128::from(size[1]) * 4 != bytes as u128 {
            return Err(BitmapError { size, bytes });
        }
        Ok(Self {
            pixels: Arc::new(Pixels {
                serial: Serial::next(),
                size,
                srgb,
                rgba,
            }),
            wrap: [Wrap::Repeat; 2],
            filter: Filter::Mipmapped,
        })
    }

    /// Sets what lies beyond the edges, across and down. The pixels stay shared.
    #[must_use]
    pub fn with_wrap(self, across: Wrap, down: Wrap) -> Self {
        let wrap = [across, down];
        Self { wrap, ..self }
    }

    /// Sets how values between pixels are found. The pixels stay shared.
    #[must_use]
    pub fn with_filter(self, filter: Filter) -> Self {
        Self { filter, ..self }
    }

    pub(crate) fn identity(&self) -> Identity<'_, impl Sized + 'static> {
        Identity::new(self.pixels.serial, &self.pixels)
    }

    /// The width and height.
    pub fn size(&self) -> [u32; 2] {
        self.pixels.size
    }

    /// Four bytes for each pixel, from the top left.
    pub fn rgba(&self) -> &[u8] {
        &self.pixels.rgba
    }

    /// Whether the bytes are sRGB colours.
    pub fn is_srgb(&self) -> bool {
        self.pixels.srgb
    }

    /// What lies beyond the edges, across and down.
    pub fn wrap(&self) -> [Wrap; 2] {
        self.wrap
    }

    /// How values between pixels are found.
    pub fn filter(&self) -> Filter {
        self.filter
    }
}

impl PartialEq for Bitmap {
    fn eq(&self, other: &Self) -> bool {
        (self.wrap, self.filter) == (other.wrap, other.filter)
            && (self.size(), self.is_srgb()) == (other.size(), other.is_srgb())
            && (Arc::ptr_eq(&self.pixels, &other.pixels) || self.rgba() == other.rgba())
    }
}

impl fmt::Debug for Bitmap {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Bitmap")
            .field("size", &self.size())
            .field("srgb", &self.is_srgb())
            .field("wrap", &self.wrap)
            .field("filter", &self.filter)
            .finish()
    }
}
