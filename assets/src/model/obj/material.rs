//! The materials of MTL, in the metallic-roughness model.

use nalgebra::{ComplexField, Vector3};
use tidewheel_render::{Bitmap, Color, Material};

use super::mtl::Mtl;
use crate::error::Loaded;
use crate::image::ColorSpace;
use crate::limits::{Budget, Limit};

/// The material of faces that have none. Their vertices may have colours instead.
pub(super) fn plain(colored: bool) -> Material {
    let color = if colored {
        Color::WHITE
    } else {
        Color::default()
    };
    Material::from(color).with_double_sided(true)
}

/// All but the maps. Blender writes amounts of light where other programs write sRGB.
pub(super) fn factors(mtl: &Mtl, by_blender: bool) -> Material {
    let color = |rgb: [f32; 3]| {
        let rgb = Vector3::from(rgb).map(|channel| channel.clamp(0.0, 1.0));
        if by_blender {
            Color::from_linear(rgb)
        } else {
            Color::rgb(rgb.x, rgb.y, rgb.z)
        }
    };
    let share = |value: f32| value.clamp(0.0, 1.0);
    let base = match (mtl.diffuse, &mtl.diffuse_map) {
        // Blender's colour is what a map replaces, and a black one would hide the map.
        (Some(rgb), Some(_)) if by_blender || rgb == [0.0; 3] => Color::WHITE,
        (Some(rgb), _) => color(rgb),
        (None, Some(_)) => Color::WHITE,
        (None, None) => Color::default(),
    };
    // Exporters disagree on which way `Tr` counts, and none means a surface to be invisible.
    let clearness = mtl
        .transparency
        .map(share)
        .filter(|&clearness| clearness < 1.0);
    let opacity = mtl.opacity.unwrap_or(1.0 - clearness.unwrap_or(0.0));
    let roughness = mtl.shininess.map(|exponent| match by_blender {
        true => 1.0 - (exponent / 1000.0).clamp(0.0, 1.0).sqrt(),
        false => ComplexField::powf(2.0 / (exponent.max(0.0) + 2.0), 0.25),
    });
    // The format does not say which side of a face is its front.
    plain(false)
        .with_color(base.with_alpha(share(opacity)))
        .with_emissive(mtl.emissive.map_or(Color::BLACK, color))
        .with_metallic(mtl.metallic.map_or(0.0, share))
        .with_roughness(mtl.roughness.map(share).or(roughness).unwrap_or(0.7))
}

/// A colour map, or else white, with holes where `mask` is clear or, if it has no opacity, dark.
pub(super) fn cut_out(map: Option<&Bitmap>, mask: &Bitmap, budget: &mut Budget) -> Loaded<Bitmap> {
    let [width, height] = map.unwrap_or(mask).size().map(|side| side as usize);
    let [mask_width, mask_height] = mask.size().map(|side| side as usize);
    budget.charge(
        Limit::Pixels,
        (width * height).max(mask_width * mask_height),
    )?;
    let holes = mask.rgba().as_chunks::<4>().0;
    let channel = if holes.iter().all(|pixel| pixel[3] == 255) {
        1
    } else {
        3
    };
    let mut rgba = map.map_or_else(|| vec![255; 4 * width * height], |map| map.rgba().to_vec());
    for (i, pixel) in rgba.as_chunks_mut::<4>().0.iter_mut().enumerate() {
        let (x, y) = (
            i % width * mask_width / width,
            i / width * mask_height / height,
        );
        pixel[3] = holes[y * mask_width + x][channel];
    }
    let [across, down] = map.unwrap_or(mask).wrap();
    let cut = ColorSpace::Srgb.bitmap([width as u32, height as u32], rgba)?;
    Ok(cut.with_wrap(across, down))
}

/// Whether a bump map holds heights. Normals are mostly blue.
pub(super) fn is_grey(map: &Bitmap) -> bool {
    let pixels = map.rgba().as_chunks::<4>().0;
    let samples = pixels.iter().step_by(1 + pixels.len() / 101);
    let grey = samples
        .clone()
        .filter(|[r, g, b, _]| r.abs_diff(*b).max(g.abs_diff(*b)) < 8);
    2 * grey.count() > samples.count()
}
