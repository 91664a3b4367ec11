//! The multi-channel signed distance field: each channel holds the pseudo-distance to the nearest
//! edge of its colour, which is the distance to that edge's line, however far beyond its ends.

use super::edge_coloring::ColoredEdge;

/// The texels that red, green and blue reach. A short reach spends their 8 bits on precision.
pub(crate) const SHARP_SPREAD: f32 = 2.0;
/// Squared distances that differ by less than this are to one point, where two edges meet.
const TIE: f32 = 1e-4;

/// Rows from the top. Distances are in texels, positive in the ink, and within [`SHARP_SPREAD`].
pub(super) struct Msdf {
    pub(super) width: usize,
    pub(super) texels: Vec<[f32; 3]>,
}

impl Msdf {
    /// `distances` holds the true signed distance of each texel.
    pub(super) fn new(edges: &[ColoredEdge], distances: &[f32], width: usize) -> Self {
        let texel = |(index, &distance): (usize, &f32)| {
            // Farther from the border no texel shapes a corner, so the true distance will do.
            if distance.abs() >= SHARP_SPREAD {
                return [SHARP_SPREAD.copysign(distance); 3];
            }
            let centre = [index % width, index / width].map(|at| at as f32 + 0.5);
            let channels = pseudo_distances(edges, centre);
            if median(channels) * distance >= 0.0 {
                channels
            } else {
                [distance; 3]
            }
        };
        let texels = distances.iter().enumerate().map(texel).collect();
        Self { width, texels }
    }
}

pub(super) fn median([r, g, b]: [f32; 3]) -> f32 {
    r.min(g).max(r.max(g).min(b))
}

/// How a point lies to one edge.
#[derive(Clone, Copy)]
struct Separation {
    squared_distance: f32,
    pseudo_distance: f32,
}

impl Separation {
    const ENDLESS: Self = Self {
        squared_distance: f32::INFINITY,
        pseudo_distance: -SHARP_SPREAD,
    };

    fn new(edge: &ColoredEdge, point: [f32; 2]) -> Self {
        let x = point[0] - edge.start[0];
        let y = point[1] - edge.start[1];
        let [dx, dy] = edge.direction;
        let along = x * dx + y * dy;
        let beyond = along - along.max(0.0).min(edge.length);
        let pseudo_distance = x * dy - y * dx;
        Self {
            squared_distance: beyond * beyond + pseudo_distance * pseudo_distance,
            pseudo_distance,
        }
    }

    /// Of two edges that end at the nearest point, only the one that faces it more squarely is sure
    /// to tell ink from paper.
    fn is_nearer_than(self, other: Self) -> bool {
        let lead = other.squared_distance - self.squared_distance;
        lead > TIE || (lead > -TIE && self.pseudo_distance.abs() > other.pseudo_distance.abs())
    }

    fn clamped(self) -> f32 {
        self.pseudo_distance.clamp(-SHARP_SPREAD, SHARP_SPREAD)
    }
}

fn pseudo_distances(edges: &[ColoredEdge], point: [f32; 2]) -> [f32; 3] {
    let mut nearest = [Separation::ENDLESS; 3];
    for edge in edges {
        let separation = Separation::new(edge, point);
        let mut consider = |channel: usize| {
            if edge.channels[channel] && separation.is_nearer_than(nearest[channel]) {
                nearest[channel] = separation;
            }
        };
        consider(0);
        consider(1);
        consider(2);
    }
    nearest.map(Separation::clamped)
}

/// What the median should be at `point`: the pseudo-distance to the nearest edge of any colour.
pub(super) fn ideal_median(edges: &[ColoredEdge], point: [f32; 2]) -> f32 {
    let mut nearest = Separation::ENDLESS;
    for edge in edges {
        let separation = Separation::new(edge, point);
        if separation.is_nearer_than(nearest) {
            nearest = separation;
        }
    }
    nearest.clamped()
}

/// The edges that come within `reach` of `point`.
pub(super) fn edges_near(edges: &[ColoredEdge], point: [f32; 2], reach: f32) -> Vec<ColoredEdge> {
    let is_near =
        |edge: &&ColoredEdge| Separation::new(edge, point).squared_distance < reach * reach;
    edges.iter().filter(is_near).copied().collect()
}
