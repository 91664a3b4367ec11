//! PNG and JPEG images.

use std::io::Cursor;
use std::path::Path;

use image::metadata::Orientation;
use image::{DynamicImage, ImageDecoder, ImageError, ImageFormat, ImageReader};
use tidewheel_render::Bitmap;
use tidewheel_render::pipeline::Filter;

use super::error::{Fault, LoadError, LoadErrorKind, Loaded};
use super::files;
use super::limits::{Budget, IMAGE_SIDE, Limit};
use crate::sealed::Sealed;

/// The ways to make a [`Bitmap`] of a PNG or JPEG file, whatever its name ends in.
///
/// ```no_run
/// use tidewheel::prelude::*;
///
/// let bricks = Material::from(Bitmap::load("bricks.jpg")?)
///     .with_normal_map(Bitmap::load_linear("bricks-normal.png")?);
/// # Ok::<(), tidewheel::Error>(())
/// ```
///
/// Each fails if the file cannot be read, is damaged or is too large.
pub trait LoadBitmap: Sealed + Sized {
    /// Loads an image of colours. A photograph is turned upright as its camera noted.
    fn load(path: impl AsRef<Path>) -> Result<Self, LoadError>;

    /// Loads an image of numbers that are not colours, such as normals or roughness.
    fn load_linear(path: impl AsRef<Path>) -> Result<Self, LoadError>;

    /// As [`load`](Self::load), from memory. `name` is for messages.
    fn from_bytes(name: &str, bytes: &[u8]) -> Result<Self, LoadError>;

    /// As [`load_linear`](Self::load_linear), from memory. `name` is for messages.
    fn from_bytes_linear(name: &str, bytes: &[u8]) -> Result<Self, LoadError>;
}

impl Sealed for Bitmap {}

impl LoadBitmap for Bitmap {
    fn load(path: impl AsRef<Path>) -> Result<Self, LoadError> {
        from_disk(path.as_ref(), Meaning::Colors)
    }

    fn load_linear(path: impl AsRef<Path>) -> Result<Self, LoadError> {
        from_disk(path.as_ref(), Meaning::Numbers)
    }

    fn from_bytes(name: &str, bytes: &[u8]) -> Result<Self, LoadError> {
        upright(name.as_ref(), bytes, Meaning::Colors)
    }

    fn from_bytes_linear(name: &str, bytes: &[u8]) -> Result<Self, LoadError> {
        upright(name.as_ref(), bytes, Meaning::Numbers)
    }
}

/// What an image's values are.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Meaning {
    Colors,
    Numbers,
}

impl Meaning {
    pub(super) fn bitmap(self, size: [u32; 2], rgba: Vec<u8>) -> Loaded<Bitmap> {
        match self {
            Self::Colors => Bitmap::srgb(size, rgba),
            Self::Numbers => Bitmap::linear(size, rgba),
        }
        .map_err(Fault::malformed)
    }

    fn of(self, image: DynamicImage) -> Loaded<Bitmap> {
        self.bitmap(
            [image.width(), image.height()],
            image.into_rgba8().into_raw(),
        )
    }
}

fn from_disk(path: &Path, meaning: Meaning) -> Result<Bitmap, LoadError> {
    let bytes = files::read(path, &mut Budget::default()).map_err(|fault| fault.of(path))?;
    upright(path, &bytes, meaning)
}

fn upright(file: &Path, bytes: &[u8], meaning: Meaning) -> Result<Bitmap, LoadError> {
    let turned = decode(bytes, &mut Budget::default()).and_then(|(mut image, orientation)| {
        image.apply_orientation(orientation);
        meaning.of(image)
    });
    turned.map_err(|fault| fault.of(file))
}

/// An image of a model, whose texture coordinates go by the pixels as they are stored.
pub(super) fn as_stored(bytes: &[u8], meaning: Meaning, budget: &mut Budget) -> Loaded<Bitmap> {
    meaning.of(decode(bytes, budget)?.0)
}

/// A magenta checkerboard, which nobody takes for the real thing.
pub(super) fn placeholder() -> Loaded<Bitmap> {
    const COLORS: [[u8; 4]; 2] = [[255, 0, 255, 255], [48, 0, 48, 255]];
    let rgba = (0..64).flat_map(|pixel| COLORS[(pixel + pixel / 8) % 2]);
    Ok(Meaning::Colors
        .bitmap([8, 8], rgba.collect())?
        .with_filter(Filter::Nearest))
}

fn decode(bytes: &[u8], budget: &mut Budget) -> Loaded<(DynamicImage, Orientation)> {
    // With each format, more pixels than its compression can get out of a byte.
    let (format, densest) = match image::guess_format(bytes) {
        Ok(ImageFormat::Png) => (ImageFormat::Png, 8_300),
        Ok(ImageFormat::Jpeg) if has_jpeg_end(bytes) => (ImageFormat::Jpeg, 1_100),
        Ok(ImageFormat::Jpeg) => return Err(Fault::malformed("the JPEG image is cut short")),
        _ => return Err(Fault::unsupported("it is not a PNG or JPEG image")),
    };
    let reader = ImageReader::with_format(Cursor::new(bytes), format);
    let mut decoder = reader.into_decoder().map_err(fault)?;
    let (width, height) = decoder.dimensions();
    if width.max(height) > IMAGE_SIDE {
        let cause = format!("it is {width}×{height} pixels, and the limit is {IMAGE_SIDE} a side");
        return Err(Fault::new(LoadErrorKind::TooLarge, cause));
    }
    let pixels = u64::from(width) * u64::from(height);
    if pixels > densest * bytes.len() as u64 {
        let cause = format!("it is cut short, with too little data for {width}×{height} pixels");
        return Err(Fault::malformed(cause));
    }
    budget.charge(Limit::Pixels, pixels)?;
    let orientation = decoder.orientation().unwrap_or(Orientation::NoTransforms);
    Ok((
        DynamicImage::from_decoder(decoder).map_err(fault)?,
        orientation,
    ))
}

fn fault(error: ImageError) -> Fault {
    match error {
        ImageError::IoError(_) => Fault::malformed("the image is cut short"),
        ImageError::Limits(_) => Fault::new(LoadErrorKind::TooLarge, error),
        ImageError::Unsupported(_) => Fault::unsupported(error),
        _ => Fault::malformed(format!(
            "the image is damaged ({})",
            error.to_string().trim()
        )),
    }
}

/// The JPEG decoder fills in what a file lacks with grey, and says nothing.
fn has_jpeg_end(bytes: &[u8]) -> bool {
    const START_OF_SCAN: u8 = 0xda;
    const END: [u8; 2] = [0xff, 0xd9];
    // Segments are stepped over, since one may hold a thumbnail with an end of its own.
    let mut rest = &bytes[2..];
    loop {
        let skipped = match *rest {
            [0xff, START_OF_SCAN, ..] => return rest.windows(2).any(|pair| pair == END),
            [0xff, 0xc0..=0xfe, high, low, ..] => 2 + usize::from(u16::from_be_bytes([high, low])),
            [_, ..] => 1,
            [] => return false,
        };
        rest = rest.get(skipped..).unwrap_or_default();
    }
}
