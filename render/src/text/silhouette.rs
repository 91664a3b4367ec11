//! The true border of a glyph whose contours overlap, as those of accented letters and of variable
//! fonts do. An edge that is buried in ink would show in a distance field as a seam.

use std::collections::BTreeSet;

use super::outline::{Corner, Edge, MAX_EDGES};

/// How far to each side of an edge ink is looked for, in steps. It is more than a cut is rounded by.
const PROBE: f64 = 2.0;

/// The chains of edges that part ink from paper, each running so that `[dy, -dx]` points into the
/// ink; or `None` if the edges cross too often.
pub(super) fn contours(edges: &[Edge]) -> Option<Vec<Vec<Edge>>> {
    let pieces = split(edges)?.into_iter();
    let mut border: BTreeSet<_> = pieces.filter_map(|it| oriented(it, edges)).collect();
    let mut contours = Vec::new();
    while let Some(first) = border.pop_first() {
        let mut contour = vec![first];
        let mut end = first[1];
        while end != first[0]
            && let Some(&next) = border
                .range([end, [i64::MIN; 2]]..=[end, [i64::MAX; 2]])
                .next()
        {
            border.remove(&next);
            contour.push(next);
            end = next[1];
        }
        contours.push(contour);
    }
    Some(contours)
}

/// Where the edges cross the level `y`, and whether each runs down (1) or up (-1).
pub(super) fn crossings(edges: &[Edge], y: f64) -> impl Iterator<Item = (f64, i32)> {
    edges.iter().filter_map(move |&[[x0, y0], [x1, y1]]| {
        let direction = i32::from(y1 as f64 > y) - i32::from(y0 as f64 > y);
        (direction != 0).then(|| {
            let share = (y - y0 as f64) / (y1 - y0) as f64;
            (x0 as f64 + (x1 - x0) as f64 * share, direction)
        })
    })
}

/// Whether a level with these crossings has ink at `x`, by the non-zero rule.
pub(super) fn is_ink(crossings: impl Iterator<Item = (f64, i32)>, x: f64) -> bool {
    let before = crossings.filter(|crossing| crossing.0 < x);
    before.map(|crossing| crossing.1).sum::<i32>() != 0
}

fn oriented([from, to]: Edge, edges: &[Edge]) -> Option<Edge> {
    let [x, y] = [0, 1].map(|axis| (from[axis] + to[axis]) as f64 / 2.0);
    let [dx, dy] = [0, 1].map(|axis| (to[axis] - from[axis]) as f64);
    let inked = [PROBE, -PROBE].map(|side| {
        let reach = side / dx.hypot(dy);
        is_ink(crossings(edges, y - dx * reach), x + dy * reach)
    });
    match inked {
        [true, false] => Some([from, to]),
        [false, true] => Some([to, from]),
        _ => None,
    }
}

/// Cuts the edges wherever they cross or touch.
fn split(edges: &[Edge]) -> Option<Vec<Edge>> {
    let mut pieces = Vec::new();
    for &edge in edges {
        let [from, to] = edge;
        let mut cuts = vec![from, to];
        for &other in edges.iter().filter(|other| boxes_touch(&edge, other)) {
            // Both edges must get the very same point, whatever the rounding.
            cuts.extend(crossing(edge.min(other), edge.max(other)));
            let on_line = other.into_iter().filter(|&end| turn(edge, end) == 0);
            cuts.extend(on_line.filter(|&end| boxes_touch(&edge, &[end, end])));
        }
        cuts.sort_by_key(|cut| (cut[0] - from[0]).abs() + (cut[1] - from[1]).abs());
        cuts.dedup();
        pieces.extend(cuts.windows(2).map(|pair| [pair[0], pair[1]]));
        if pieces.len() > MAX_EDGES {
            return None;
        }
    }
    Some(pieces)
}

fn boxes_touch([a, b]: &Edge, [c, d]: &Edge) -> bool {
    let overlap = |i: usize| a[i].min(b[i]) <= c[i].max(d[i]) && c[i].min(d[i]) <= a[i].max(b[i]);
    overlap(0) && overlap(1)
}

/// Twice the signed area of the triangle that an edge makes with a point.
fn turn([from, to]: Edge, point: Corner) -> i64 {
    (to[0] - from[0]) * (point[1] - from[1]) - (to[1] - from[1]) * (point[0] - from[0])
}

fn crossing(a: Edge, b: Edge) -> Option<Corner> {
    let straddles = |[first, second]: [i64; 2]| first.signum() * second.signum() < 0;
    let of_a = a.map(|end| turn(b, end));
    let of_b = b.map(|end| turn(a, end));
    (straddles(of_a) && straddles(of_b)).then(|| {
        let share = of_a[0] as f64 / (of_a[0] - of_a[1]) as f64;
        [0, 1].map(|i| a[0][i] + ((a[1][i] - a[0][i]) as f64 * share).round() as i64)
    })
}
