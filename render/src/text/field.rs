//! Baking a glyph into a distance field.
//!
//! The median of red, green and blue is a distance whose zero line keeps corners sharp. Alpha is
//! the true distance, which reaches farther and rounds them, as outlines and glows should.

use super::clash_correction::correct_clashes;
use super::edge_coloring::color_edges;
use super::font::{Font, Glyph};
use super::msdf::{Msdf, SHARP_SPREAD};
use super::outline::{self, Edge, STEPS, texels};
use super::silhouette::{contours, crossings, is_ink};

/// The texels that alpha reaches to each side of the border, and so the field's margin.
pub(crate) const SPREAD: f32 = 16.0;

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
        let colored = color_edges(&contours);
        let mut sharp = Msdf::new(&colored, &distances, size[0] as usize);
        correct_clashes(&mut sharp, &colored);

        let mut rgba = Vec::with_capacity(distances.len() * 4);
        for (channels, distance) in sharp.texels.into_iter().zip(distances) {
            rgba.extend(channels.map(|channel| encode(channel, SHARP_SPREAD)));
            rgba.push(encode(distance, SPREAD));
        }
        Some(Self {
            origin,
            size,
            rgba,
            damaged: false,
        })
    }
}

fn encode(distance: f32, spread: f32) -> u8 {
    let level = (0.5 + 0.5 * distance / spread).clamp(0.0, 1.0);
    (level * 255.0 + 0.5) as u8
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
