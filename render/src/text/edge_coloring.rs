//! Shares a glyph's edges out among red, green and blue, as Chlumský's multi-channel distance fields
//! need. The two sides of a corner have only one channel in common, so each of the other two sees
//! one side run straight on, and their median has the corner.

use super::outline::{Edge, texels};

/// The sine of the least turn that is a corner, and not a curve's bend from edge to edge.
const CORNER: f32 = 0.3;

/// Whether an edge counts for red, for green and for blue.
type Channels = [bool; 3];

const WHITE: Channels = [true, true, true];
const CYAN: Channels = [false, true, true];
const MAGENTA: Channels = [true, false, true];
const YELLOW: Channels = [true, true, false];

/// A straight piece of the border. Lengths are in texels.
#[derive(Clone, Copy)]
pub(super) struct ColoredEdge {
    pub(super) start: [f32; 2],
    /// A unit vector `[dx, dy]`, with the ink towards `[dy, -dx]`.
    pub(super) direction: [f32; 2],
    pub(super) length: f32,
    pub(super) channels: Channels,
}

impl ColoredEdge {
    fn white(edge: &Edge) -> Self {
        let [start, end] = edge.map(texels);
        let along = [end[0] - start[0], end[1] - start[1]];
        let length = along[0].hypot(along[1]);
        Self {
            start,
            direction: along.map(|part| part / length),
            length,
            channels: WHITE,
        }
    }

    fn makes_corner_with(&self, next: &Self) -> bool {
        let [ax, ay] = self.direction;
        let [bx, by] = next.direction;
        ax * bx + ay * by <= 0.0 || (ax * by - ay * bx).abs() > CORNER
    }
}

pub(super) fn color_edges(contours: &[Vec<Edge>]) -> Vec<ColoredEdge> {
    contours.iter().flat_map(|it| color_contour(it)).collect()
}

fn color_contour(contour: &[Edge]) -> Vec<ColoredEdge> {
    let mut edges = Vec::from_iter(contour.iter().map(ColoredEdge::white));
    let count = edges.len();
    let follows_corner =
        |&at: &usize| edges[(at + count - 1) % count].makes_corner_with(&edges[at]);
    let Some(first) = (0..count).find(follows_corner) else {
        return edges;
    };
    edges.rotate_left(first);

    let mut sides = Vec::from_iter(edges.chunk_by_mut(|a, b| !a.makes_corner_with(b)));
    if let [teardrop] = &mut sides[..] {
        // Its one side meets itself, so it changes colour on the way round.
        for (index, edge) in teardrop.iter_mut().enumerate() {
            edge.channels = [CYAN, WHITE, YELLOW][index * 3 / count];
        }
        return edges;
    }
    let last = sides.len() - 1;
    for (index, side) in sides.into_iter().enumerate() {
        let channels = match index % 3 {
            // The last side meets the first, which is cyan.
            0 if index == last => MAGENTA,
            turn => [CYAN, MAGENTA, YELLOW][turn],
        };
        for edge in side {
            edge.channels = channels;
        }
    }
    edges
}
