//! Variance shadow maps: depth and squared depth can be blurred, where depth alone cannot.

use crate::pipeline::{Expr, Fragment, Stage, Vec2, vec2};

/// The least variance, in squared world units. It keeps rounding from shadowing lit surfaces.
const LEAST_VARIANCE: f32 = 0.002;

/// What a variance map stores for a caster at `depth`, in world units from anywhere near.
///
/// The second moment includes the spread of depth over the texel, so slopes do not shadow
/// themselves.
pub fn depth_moments(depth: Expr<Fragment, f32>) -> Expr<Fragment, Vec2> {
    let spread = (depth.dx().squared() + depth.dy().squared()) / 4.0;
    vec2(depth, depth.squared() + spread)
}

/// The share of the light that reaches `depth`, given the filtered `moments` of what is in the way.
///
/// It is Chebyshev's bound, squared to darken the light that leaks where shadows overlap.
pub fn lit_share<S: Stage>(moments: Expr<S, Vec2>, depth: Expr<S, f32>) -> Expr<S, f32> {
    let variance = (moments.y() - moments.x().squared()).max(LEAST_VARIANCE);
    let excess = (depth - moments.x()).max(0.0);
    (variance / (variance + excess.squared())).squared()
}
