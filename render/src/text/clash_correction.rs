//! Removes clashes: neighbouring texels whose channels follow unrelated edges, so that the median of
//! a blend of them shows a speck or a notch that the glyph does not have.
//!
//! A texel with its median in all three channels cannot clash, but neither can it shape a corner. So
//! each suspect is tried both ways against the outline itself, and the truer is kept.

use super::edge_coloring::ColoredEdge;
use super::msdf::{Msdf, SHARP_SPREAD, edges_near, ideal_median, median};

/// The places along each side of a cell at which it is judged.
const PROBES: [f32; 4] = [0.125, 0.375, 0.625, 0.875];
/// How far from the border a distance still shades a pixel that is as large as a texel, in texels.
const VISIBLE: f32 = 0.5;
/// The least fall in a texel's squared errors that is worth its part in a corner.
const LEAST_GAIN: f32 = 0.01;

/// The square between the centres of four texels, over which the GPU blends them.
struct Cell {
    /// The indices of its top left, top right, bottom left and bottom right texels.
    corners: [usize; 4],
    /// Places within it, each with the median that it should have.
    probes: Vec<([f32; 2], f32)>,
}

pub(super) fn correct_clashes(field: &mut Msdf, edges: &[ColoredEdge]) {
    let width = field.width;
    // Suspects lie near the border, and so well within the field's margin.
    for index in width + 1..field.texels.len() - width - 1 {
        let original = field.texels[index];
        if original[0] == original[1] && original[1] == original[2] {
            continue;
        }
        let around = [index - width - 1, index - width, index - 1, index];
        let around = around.map(|first| [first, first + 1, first + width, first + width + 1]);
        if around.iter().all(|corners| blends_linearly(field, corners)) {
            continue;
        }
        let centre = [index % width, index / width].map(|at| at as f32 + 0.5);
        let edges = edges_near(edges, centre, SHARP_SPREAD + 3.0);
        let cells = around.map(|corners| Cell::new(corners, width, &edges));
        let error = |field: &Msdf| cells.iter().map(|cell| cell.error(field)).sum::<f32>();

        let before = error(field);
        field.texels[index] = [median(original); 3];
        if error(field) > before - LEAST_GAIN {
            field.texels[index] = original;
        }
    }
}

/// Whether two channels agree at all four texels. They are then the median throughout the cell.
fn blends_linearly(field: &Msdf, corners: &[usize; 4]) -> bool {
    let agree = |a: usize, b: usize| {
        let same = |&index: &usize| field.texels[index][a] == field.texels[index][b];
        corners.iter().all(same)
    };
    agree(0, 1) || agree(1, 2) || agree(2, 0)
}

impl Cell {
    fn new(corners: [usize; 4], width: usize, edges: &[ColoredEdge]) -> Self {
        let left = (corners[0] % width) as f32 + 0.5;
        let top = (corners[0] / width) as f32 + 0.5;
        let mut probes = Vec::with_capacity(PROBES.len() * PROBES.len());
        for y in PROBES {
            for x in PROBES {
                probes.push(([x, y], ideal_median(edges, [left + x, top + y])));
            }
        }
        Self { corners, probes }
    }

    /// The sum of the squares of the errors that would show.
    fn error(&self, field: &Msdf) -> f32 {
        let [a, b, c, d] = self.corners.map(|index| field.texels[index]);
        let mut sum = 0.0;
        for &([x, y], ideal) in &self.probes {
            let blend = |channel: usize| {
                let top = a[channel] + (b[channel] - a[channel]) * x;
                let bottom = c[channel] + (d[channel] - c[channel]) * x;
                top + (bottom - top) * y
            };
            let blended = median([blend(0), blend(1), blend(2)]);
            let error = blended.clamp(-VISIBLE, VISIBLE) - ideal.clamp(-VISIBLE, VISIBLE);
            sum += error * error;
        }
        sum
    }
}
