use crate::pipeline::{Expr, Fragment, Vec2, vec2};

/// Percentage-closer filtering: the mean of `lit` over a square of three by three texels around
/// `uv`, in a map whose texels have the side `texel`.
///
/// `lit` is an [`Image::compare`](crate::pipeline::Image::compare) with linear filtering. The square
/// reaches two texels each way, so casters need a [slope bias](crate::pipeline::Draw::depth_bias)
/// of 4.
pub fn percentage_closer(
    uv: Expr<Fragment, Vec2>,
    texel: Expr<Fragment, f32>,
    lit: impl Fn(Expr<Fragment, Vec2>) -> Expr<Fragment, f32>,
) -> Expr<Fragment, f32> {
    // Along each axis the square covers four texels, by 1 - f, 1, 1 and f. One filtered look takes
    // each pair in that proportion, so four looks do the work of nine.
    let place = uv / texel - 0.5;
    let first = place.floor();
    let f = place - place.floor();
    let pairs = [
        (2.0 - f, first - 0.5 + 1.0 / (2.0 - f)),
        (1.0 + f, first + 1.5 + f / (1.0 + f)),
    ];
    let looks = pairs.iter().flat_map(|&(high, up)| {
        pairs.map(|(wide, across)| lit(vec2(across.x(), up.y()) * texel) * (wide.x() * high.y()))
    });
    looks.fold(Expr::constant(0.0), |sum, look| sum + look) / 9.0
}
