use crate::pipeline::{Expr, Fragment, Vec2};

/// Percentage-closer filtering: the mean of `lit` at nine places, `texel` apart, around `uv`.
///
/// `lit` is most often an [`Image::compare`](crate::pipeline::Image::compare). With linear filtering
/// that reaches two texels each way, so casters need a [slope bias](crate::pipeline::Draw::depth_bias)
/// of 4.
pub fn percentage_closer(
    uv: Expr<Fragment, Vec2>,
    texel: Expr<Fragment, f32>,
    lit: impl Fn(Expr<Fragment, Vec2>) -> Expr<Fragment, f32>,
) -> Expr<Fragment, f32> {
    let steps = [-1.0, 0.0, 1.0];
    let offsets = steps.iter().flat_map(|&y| steps.map(|x| Vec2::new(x, y)));
    let sum = offsets.fold(Expr::constant(0.0), |sum, at| sum + lit(uv + texel * at));
    sum / 9.0
}
