//! Baking a glyph into a distance field.
//!
//! The median of red, green and blue is a distance whose zero line keeps corners sharp. Alpha is
//! the true distance, which reaches farther and rounds them, as outlines and glows should.

use fdsm::bezier::{Point, Segment};
use fdsm::correct_error::{ErrorCorrectionConfig, correct_error_msdf};
use fdsm::shape::{Contour, Shape};
use image::{Rgb, Rgb32FImage};

use super::font::{Font, Glyph};
use super::outline::{self, Corner, Edge, STEPS};
use super::silhouette::{contours, crossings, is_ink};

/// The texels that alpha reaches to each side of the border, and so the field's margin.
pub(crate) const SPREAD: f32 = 16.0;
/// The texels that red, green and blue reach. A short reach spends their 8 bits on precision.
pub(crate) const SHARP_SPREAD: f32 = 2.0;
/// Farther than this from the border no texel shapes a corner, so the true distance will do.
const BAND: f32 = 2.0;
/// The sine of the least turn that is a corner, and not a curve's bend from edge to edge.
const CORNER: f64 = 0.3;

/// A baked glyph. One with no ink has no texels.
#[derive(Default)]
pub(crate) struct Field {
    /// Its top left corner, in texels from the start of the glyph's baseline.
    pub(crate) origin: [i32; 2],
    pub(crate) size: [u32; 2],
    /// Rows from the top. In each channel the border is at a half, and ink above.
    pub(crate) rgba: Vec<u8>,
    /// Whether it is a placeholder for a glyph that could not be baked.
    pub(crate) damaged: bool,
}

impl Field {
    pub(super) fn bake(font: &Font, glyph: Glyph) -> Self {
        let baked = outline::edges(font, glyph).and_then(Self::from_edges);
        baked.unwrap_or_else(|| Self {
            damaged: true,
            ..Self::from_edges(outline::placeholder()).unwrap_or_default()
        })
    }

    fn from_edges(mut edges: Vec<Edge>) -> Option<Self> {
        if edges.is_empty() {
            return Some(Self::default());
        }
        let mut origin = [0; 2];
        let mut size = [0; 2];
        for axis in 0..2 {
            let along = edges.iter().map(|edge| edge[0][axis] as f32 / STEPS);
            let low = along.clone().fold(f32::MAX, f32::min).floor() - SPREAD;
            let high = along.fold(f32::MIN, f32::max).ceil() + SPREAD;
            origin[axis] = low as i32;
            size[axis] = (high - low) as u32;
            let corners = edges.as_flattened_mut().iter_mut();
            corners.for_each(|corner| corner[axis] -= (low * STEPS) as i64);
        }
        let contours = contours(&edges)?;
        let distances = true_distances(&edges, &contours.concat(), size);
        let sharp = sharp_distances(&contours, &distances, size);

        let mut rgba = Vec::with_capacity(distances.len() * 4);
        for (index, &distance) in (0u32..).zip(&distances) {
            let [x, y] = [index % size[0], index / size[0]].map(|at| at.wrapping_sub(INSET));
            let [r, g, b] = sharp.get_pixel_checked(x, y).map_or([0.0; 3], |it| it.0);
            rgba.extend([r, g, b, level(distance, SPREAD)].map(|it| (it * 255.0 + 0.5) as u8));
        }
        Some(Self {
            origin,
            size,
            rgba,
            damaged: false,
        })
    }
}

/// The texels round the field's rim that red, green and blue do not reach.
const INSET: u32 = (SPREAD - SHARP_SPREAD) as u32;

fn level(distance: f32, spread: f32) -> f32 {
    (0.5 + 0.5 * distance / spread).clamp(0.0, 1.0)
}

fn texels(corner: Corner) -> [f32; 2] {
    corner.map(|steps| steps as f32 / STEPS)
}

/// From each texel's centre to the `border`, positive inside the `edges`.
fn true_distances(edges: &[Edge], border: &[Edge], [width, height]: [u32; 2]) -> Vec<f32> {
    let width = width as usize;
    let height = height as usize;
    let mut squares = vec![SPREAD * SPREAD; width * height];
    for edge in border {
        let [[x0, y0], [x1, y1]] = edge.map(texels);
        let dx = x1 - x0;
        let dy = y1 - y0;
        let inverse = 1.0 / (dx * dx + dy * dy);
        let near = |a: f32, b: f32, count: usize| {
            (a.min(b) - SPREAD) as usize..((a.max(b) + SPREAD + 1.0) as usize).min(count)
        };
        for y in near(y0, y1, height) {
            let columns = near(x0, x1, width);
            let mut px = columns.start as f32 + 0.5 - x0;
            let py = y as f32 + 0.5 - y0;
            for square in &mut squares[y * width..][columns] {
                let t = ((px * dx + py * dy) * inverse).clamp(0.0, 1.0);
                let across = px - dx * t;
                let down = py - dy * t;
                *square = square.min(across * across + down * down);
                px += 1.0;
            }
        }
    }
    let centre = |texel: usize| (texel as f64 + 0.5) * f64::from(STEPS);
    for (y, row) in squares.chunks_mut(width).enumerate() {
        let crossings: Vec<_> = crossings(edges, centre(y)).collect();
        for (x, value) in row.iter_mut().enumerate() {
            let inked = is_ink(crossings.iter().copied(), centre(x));
            *value = if inked { value.sqrt() } else { -value.sqrt() };
        }
    }
    squares
}

/// Red, green and blue, for all but the [`INSET`].
fn sharp_distances(contours: &[Vec<Edge>], distances: &[f32], size: [u32; 2]) -> Rgb32FImage {
    let point = |corner| Point::from(texels(corner).map(|at| f64::from(at - INSET as f32)));
    let line = |&[from, to]: &Edge| Segment::line(point(from), point(to));
    let contours = contours.iter().map(|edges| Contour {
        segments: edges.iter().map(line).collect(),
    });
    let contours = contours.collect();
    let shape = Shape::edge_coloring_simple(Shape { contours }, CORNER, 0);
    let prepared = shape.prepare();

    let [width, height] = size.map(|side| side - 2 * INSET);
    let mut image = Rgb32FImage::from_fn(width, height, |x, y| {
        let distance = distances[((y + INSET) * size[0] + x + INSET) as usize];
        let centre = Point::new(f64::from(x) + 0.5, f64::from(y) + 0.5);
        let sharp = (distance.abs() < BAND).then(|| {
            let nearest = prepared.distance3(centre);
            nearest.map(|edge| edge.signed_pseudo_distance(centre) as f32)
        });
        let agrees = |&[r, g, b]: &[f32; 3]| r.min(g).max(r.max(g).min(b)) * distance >= 0.0;
        let channels = sharp.filter(agrees).unwrap_or([distance; 3]);
        Rgb(channels.map(|channel| level(channel, SHARP_SPREAD)))
    });
    let range = 2.0 * SHARP_SPREAD;
    let config = ErrorCorrectionConfig::default();
    correct_error_msdf(&mut image, &shape, &prepared, range.into(), &config);
    image
}
