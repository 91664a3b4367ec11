use image::codecs::jpeg::JpegEncoder;
use image::{ExtendedColorType, ImageEncoder};
use png::{BitDepth, ColorType};
use tidewheel::LoadErrorKind::{Malformed, TooLarge, Unsupported};
use tidewheel::prelude::*;

use crate::measure::assert_refused;

/// A PNG file. A palette has one colour, (1, 2, 3) with an opacity of 4.
pub(crate) fn png(
    [width, height]: [u32; 2],
    color: ColorType,
    depth: BitDepth,
    data: &[u8],
) -> Vec<u8> {
    let mut file = Vec::new();
    let mut encoder = png::Encoder::new(&mut file, width, height);
    encoder.set_color(color);
    encoder.set_depth(depth);
    if color == ColorType::Indexed {
        encoder.set_palette(vec![1, 2, 3]);
        encoder.set_trns(vec![4]);
    }
    encoder
        .write_header()
        .unwrap()
        .write_image_data(data)
        .unwrap();
    file
}

/// A PNG file of one pixel.
pub(crate) fn dot(rgba: [u8; 4]) -> Vec<u8> {
    png([1, 1], ColorType::Rgba, BitDepth::Eight, &rgba)
}

/// A JPEG file of 32×16 orange pixels, with the orientation that a camera might note.
pub(crate) fn jpeg(orientation: u8) -> Vec<u8> {
    let mut file = Vec::new();
    let mut encoder = JpegEncoder::new_with_quality(&mut file, 95);
    let exif = [
        b"II*\0\x08\0\0\0\x01\0\x12\x01\x03\0\x01\0\0\0",
        &[orientation][..],
        &[0; 7],
    ];
    encoder.set_exif_metadata(exif.concat()).unwrap();
    let pixels = [240, 120, 20].repeat(32 * 16);
    encoder
        .write_image(&pixels, 32, 16, ExtendedColorType::Rgb8)
        .unwrap();
    file
}

#[test]
fn grey_palette_and_16_bit_pngs_give_their_colours() {
    for (color, depth, data, rgba) in [
        (ColorType::Grayscale, BitDepth::One, &[0x80][..], [255; 4]),
        (
            ColorType::Grayscale,
            BitDepth::Eight,
            &[70],
            [70, 70, 70, 255],
        ),
        (
            ColorType::GrayscaleAlpha,
            BitDepth::Sixteen,
            &[70, 70, 9, 9],
            [70, 70, 70, 9],
        ),
        (ColorType::Indexed, BitDepth::Four, &[0], [1, 2, 3, 4]),
        (
            ColorType::Rgb,
            BitDepth::Sixteen,
            &[10, 10, 20, 20, 30, 30],
            [10, 20, 30, 255],
        ),
    ] {
        let bitmap = Bitmap::from_bytes("misnamed.JPG", &png([1, 1], color, depth, data)).unwrap();
        assert_eq!(
            (bitmap.rgba(), bitmap.is_srgb()),
            (&rgba[..], true),
            "{color:?}"
        );
    }
    assert!(
        !Bitmap::from_bytes_linear("a.png", &dot([0; 4]))
            .unwrap()
            .is_srgb()
    );
}

#[test]
fn a_photograph_is_turned_upright() {
    for (orientation, size) in [(1, [32, 16]), (6, [16, 32])] {
        let bitmap = Bitmap::from_bytes("a.jpg", &jpeg(orientation)).unwrap();
        assert_eq!(bitmap.size(), size);
        assert!(
            bitmap
                .rgba()
                .iter()
                .zip([240, 120, 20, 255])
                .all(|(a, b)| a.abs_diff(b) < 4)
        );
    }
}

#[test]
fn an_image_that_is_cut_short_too_large_or_of_another_format_is_refused() {
    let (photograph, drawing) = (jpeg(1), dot([7; 4]));
    for cut in [
        &photograph[..photograph.len() - 9],
        &photograph[..90],
        &drawing[..45],
    ] {
        assert_refused(Bitmap::from_bytes("cut", cut), Malformed, "cut short");
    }
    let wide = png(
        [16_392, 1],
        ColorType::Grayscale,
        BitDepth::One,
        &[0; 2_049],
    );
    assert_refused(
        Bitmap::from_bytes("wide.png", &wide),
        TooLarge,
        "16392×1 pixels",
    );
    assert_refused(
        Bitmap::from_bytes("a.png", b"GIF89a......"),
        Unsupported,
        "not a PNG or JPEG",
    );

    let mut boastful = photograph;
    let frame = boastful
        .windows(2)
        .position(|pair| pair == [0xff, 0xc0])
        .unwrap();
    boastful[frame + 5..frame + 9].fill(0x3f);
    assert_refused(
        Bitmap::from_bytes("a.jpg", &boastful),
        Malformed,
        "too little data",
    );
}
