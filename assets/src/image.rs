//! PNG and JPEG images.

use std::io::Cursor;
use std::path::Path;

use image::metadata::Orientation;
use image::{DynamicImage, ImageDecoder, ImageError, ImageFormat, ImageReader};
use tidewheel_render::Bitmap;
use tidewheel_render::pipeline::Filter;

use crate::error::{Fault, LoadError, LoadErrorKind, Loaded};
use crate::files::{self, FileSystem};
use crate::limits::{Budget, IMAGE_SIDE, Limit};

/// What an image's values are.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum ColorSpace {
    /// Colours.
    Srgb,
    /// Numbers that are not colours, such as normals or roughness.
    Linear,
}

impl ColorSpace {
    pub(crate) fn bitmap(self, size: [u32; 2], rgba: Vec<u8>) -> Loaded<Bitmap> {
        match self {
            Self::Srgb => Bitmap::srgb(size, rgba),
            Self::Linear => Bitmap::linear(size, rgba),
        }
        .map_err(Fault::malformed)
    }

    fn of(self, image: DynamicImage) -> Loaded<Bitmap> {
        let size = [image.width(), image.height()];
        self.bitmap(size, image.into_rgba8().into_raw())
    }
}

/// Loads a PNG or JPEG file, whatever its name ends in.
///
/// # Errors
/// If it cannot be read, or as for [`decode_image`].
pub fn load_image(
    path: &Path,
    system: &dyn FileSystem,
    space: ColorSpace,
) -> Result<Bitmap, LoadError> {
    let bytes = files::read(system, path, &mut Budget::default());
    decode_image(path, &bytes.map_err(|fault| fault.of(path))?, space)
}

/// Decodes a PNG or JPEG image. A photograph is turned upright as its camera noted. `file` is for
/// messages.
///
/// # Errors
/// If it is damaged, too large or in another format.
pub fn decode_image(file: &Path, bytes: &[u8], space: ColorSpace) -> Result<Bitmap, LoadError> {
    let turned = decode(bytes, &mut Budget::default()).and_then(|(mut image, orientation)| {
        image.apply_orientation(orientation);
        space.of(image)
    });
    turned.map_err(|fault| fault.of(file))
}

/// An image of a model, whose texture coordinates go by the pixels as they are stored.
pub(crate) fn as_stored(bytes: &[u8], space: ColorSpace, budget: &mut Budget) -> Loaded<Bitmap> {
    space.of(decode(bytes, budget)?.0)
}

/// A magenta checkerboard, which nobody takes for the real thing.
pub(crate) fn placeholder() -> Loaded<Bitmap> {
    const COLORS: [[u8; 4]; 2] = [[255, 0, 255, 255], [48, 0, 48, 255]];
    let rgba = (0..64).flat_map(|pixel| COLORS[(pixel + pixel / 8) % 2]);
    Ok(ColorSpace::Srgb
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
