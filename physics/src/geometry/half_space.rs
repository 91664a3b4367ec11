//! The nearest vector that satisfies several planes at once.

use rapier3d::math::Vector;

/// By how much a vector may miss a half-space, relative to the lengths involved.
const ROUNDING: f32 = 1e-5;
/// Normals that span less than this area, or volume, have no well-defined intersection.
const PARALLEL: f32 = 1e-3;

/// The vectors `v` for which `normal · v >= least`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct HalfSpace {
    /// Of unit length.
    pub(crate) normal: Vector,
    pub(crate) least: f32,
}

/// The vector nearest to `wanted` that lies in every half-space, if any does.
///
/// It is `wanted` itself, or lies on one plane, on the crease of two or in the corner of three.
/// There are few planes, so all of those are tried.
pub(crate) fn nearest_within(wanted: Vector, spaces: &[HalfSpace]) -> Option<Vector> {
    let lack = |space: &HalfSpace| space.least - space.normal.dot(wanted);
    if spaces.iter().all(|space| lack(space) <= 0.0) {
        return Some(wanted);
    }
    let mut best: Option<Vector> = None;
    let mut consider = |change: Vector| {
        let slack = ROUNDING * (wanted.length() + change.length());
        let fits = |space: &HalfSpace| space.normal.dot(change) >= lack(space) - slack;
        let is_nearer = best.is_none_or(|best| change.length_squared() < best.length_squared());
        if is_nearer && spaces.iter().all(fits) {
            best = Some(change);
        }
    };
    for (i, a) in spaces.iter().enumerate() {
        consider(a.normal * lack(a));
        for (j, b) in spaces[..i].iter().enumerate() {
            let crease = a.normal.cross(b.normal);
            if crease.length() < PARALLEL {
                continue;
            }
            let corner = |third: Vector, lack_of_third: f32| {
                let sum = b.normal.cross(third) * lack(a)
                    + third.cross(a.normal) * lack(b)
                    + crease * lack_of_third;
                sum / crease.dot(third)
            };
            consider(corner(crease, 0.0));
            for c in &spaces[..j] {
                if crease.dot(c.normal).abs() >= PARALLEL {
                    consider(corner(c.normal, lack(c)));
                }
            }
        }
    }
    best.map(|change| wanted + change)
}
