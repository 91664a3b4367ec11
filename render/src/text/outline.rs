//! A glyph's outline, as straight edges that are too short to tell from its curves.

use skrifa::instance::{LocationRef, Size};
use skrifa::outline::{DrawSettings, OutlinePen};
use skrifa::{GlyphId, MetadataProvider};

use super::font::{Font, Glyph};

/// The size at which every glyph is baked.
pub(crate) const TEXELS_PER_EM: f32 = 64.0;
/// Corners lie on a grid of so many steps to a texel, so that tests on them are exact.
pub(super) const STEPS: f32 = 256.0;
/// The room that a placeholder takes in a line, in ems.
pub(super) const PLACEHOLDER_WIDTH: f32 = 0.62;
/// With [`MAX_REACH`], this bounds the time and memory that one glyph can take.
pub(super) const MAX_EDGES: usize = 4096;
/// How far a glyph may reach from its origin, in ems.
pub(crate) const MAX_REACH: f32 = 6.0;
/// How far an edge may stray from its curve, in texels.
const TOLERANCE: f32 = 0.03;

/// In steps, rightwards and downwards from the start of the glyph's baseline.
pub(super) type Corner = [i64; 2];
pub(super) type Edge = [Corner; 2];

pub(super) fn texels(corner: Corner) -> [f32; 2] {
    corner.map(|steps| steps as f32 / STEPS)
}

/// The edges of a glyph, unless it is damaged or beyond the limits.
pub(super) fn edges(font: &Font, glyph: Glyph) -> Option<Vec<Edge>> {
    if glyph == Glyph::PLACEHOLDER {
        return Some(placeholder());
    }
    let outlines = font.tables()?.outline_glyphs();
    let mut pen = Pen::new(font.metrics().unit);
    let unhinted = DrawSettings::unhinted(Size::unscaled(), LocationRef::default());
    let outline = outlines.get(GlyphId::new(glyph.0))?;
    outline.draw(unhinted, &mut pen).ok()?;
    pen.close();
    pen.within_limits.then_some(pen.edges)
}

/// A hollow box. The font's own sign for a missing glyph is not used, since it may be blank.
pub(super) fn placeholder() -> Vec<Edge> {
    let mut pen = Pen::new(1.0);
    for (inset, sides) in [(0.0, [0, 1, 2, 3]), (0.06, [3, 2, 1, 0])] {
        let left = 0.08 + inset;
        let right = PLACEHOLDER_WIDTH - 0.08 - inset;
        let low = inset;
        let high = 0.72 - inset;
        let corners = [(left, low), (left, high), (right, high), (right, low)];
        let [first, rest @ ..] = sides.map(|side| corners[side]);
        pen.move_to(first.0, first.1);
        rest.into_iter().for_each(|(x, y)| pen.line_to(x, y));
    }
    pen.close();
    pen.edges
}

/// Points are in the font's units, with y upwards.
struct Pen {
    ems_per_unit: f32,
    start: [f32; 2],
    at: [f32; 2],
    edges: Vec<Edge>,
    within_limits: bool,
}

impl Pen {
    fn new(ems_per_unit: f32) -> Self {
        Self {
            ems_per_unit,
            start: [0.0; 2],
            at: [0.0; 2],
            edges: Vec::new(),
            within_limits: true,
        }
    }

    fn corner(&mut self, [x, y]: [f32; 2]) -> Corner {
        [x, -y].map(|units| {
            let ems = units * self.ems_per_unit;
            self.within_limits &= ems.abs() <= MAX_REACH;
            (ems * TEXELS_PER_EM * STEPS).round() as i64
        })
    }

    /// Follows the Bézier curve with the control points `hull`.
    fn curve<const N: usize>(&mut self, hull: [[f32; 2]; N]) {
        // Wang's formula bounds the error by the second differences of the control points.
        let bend = |p: &[[f32; 2]]| [0, 1].map(|axis| p[0][axis] - 2.0 * p[1][axis] + p[2][axis]);
        let bends = hull.windows(3).map(bend).map(|[x, y]| x.hypot(y));
        let texels = bends.fold(0.0, f32::max) * self.ems_per_unit * TEXELS_PER_EM;
        let count = (texels * ((N - 1) * (N - 2)) as f32 / (8.0 * TOLERANCE)).sqrt();
        let count = (count.ceil() as usize).min(MAX_EDGES);
        for step in 1..count {
            if !self.within_limits {
                return;
            }
            let t = step as f32 / count as f32;
            let mut points = hull;
            for index in (1..N).rev().flat_map(|round| 0..round) {
                let from = points[index];
                let to = points[index + 1];
                points[index] = [0, 1].map(|axis| from[axis] + (to[axis] - from[axis]) * t);
            }
            self.line_to(points[0][0], points[0][1]);
        }
        self.line_to(hull[N - 1][0], hull[N - 1][1]);
    }
}

impl OutlinePen for Pen {
    fn move_to(&mut self, x: f32, y: f32) {
        self.close();
        self.start = [x, y];
        self.at = [x, y];
    }

    fn line_to(&mut self, x: f32, y: f32) {
        let edge = [self.corner(self.at), self.corner([x, y])];
        self.at = [x, y];
        self.within_limits &= self.edges.len() < MAX_EDGES;
        if self.within_limits && edge[0] != edge[1] {
            self.edges.push(edge);
        }
    }

    fn quad_to(&mut self, cx: f32, cy: f32, x: f32, y: f32) {
        self.curve([self.at, [cx, cy], [x, y]]);
    }

    fn curve_to(&mut self, cx0: f32, cy0: f32, cx1: f32, cy1: f32, x: f32, y: f32) {
        self.curve([self.at, [cx0, cy0], [cx1, cy1], [x, y]]);
    }

    fn close(&mut self) {
        self.line_to(self.start[0], self.start[1]);
    }
}
