//! Patterns that are averaged over each pixel, so that they fade with distance instead of
//! flickering.

use crate::pipeline::{Expr, Fragment, Stage, Vec2, Vec3};

/// The two components of `position` along which a surface with `normal` most nearly runs.
pub fn planar_coordinates<S: Stage>(
    position: Expr<S, Vec3>,
    normal: Expr<S, Vec3>,
) -> Expr<S, Vec2> {
    let size = normal.abs();
    let wall = size.x().gt(size.z()).select(position.zy(), position.xy());
    size.y()
        .ge(size.x().max(size.z()))
        .select(position.xz(), wall)
}

/// The share of the pixel at `at` that lies on the odd squares of a board of unit squares.
pub fn checker(at: Expr<Fragment, Vec2>) -> Expr<Fragment, f32> {
    // A triangle wave is the integral of stripes of +1 and -1.
    let stripes = average(at, |x| (x.modulo(2.0) - 1.0).abs());
    0.5 - 0.5 * stripes.x() * stripes.y()
}

/// The share of the pixel at `at` that lies on lines of `width`, one along each whole coordinate.
pub fn grid(at: Expr<Fragment, Vec2>, width: f32) -> Expr<Fragment, f32> {
    let lines = average(at + width / 2.0, |x| {
        x.floor() * width + x.fract().min(width)
    });
    1.0 - (1.0 - lines.x()) * (1.0 - lines.y())
}

/// The mean of a function over the pixel's extent along each axis, from its integral.
fn average(
    at: Expr<Fragment, Vec2>,
    integral: impl Fn(Expr<Fragment, Vec2>) -> Expr<Fragment, Vec2>,
) -> Expr<Fragment, Vec2> {
    let reach = (at.fwidth() * 0.5).max(1e-3);
    (integral(at + reach) - integral(at - reach)) / (reach * 2.0)
}
