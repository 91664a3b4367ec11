use crate::pipeline::{Expr, Filter, Image, Mat4, Stage, Vec4, mat4};

/// The mean of the four matrices that `joints` count to, by `weights`.
///
/// `matrices` holds each as four texels side by side, one for each column. Its rows are filled in
/// turn, so its width must be a multiple of 4.
pub fn skin_matrix<S: Stage>(
    matrices: Image,
    joints: Expr<S, Vec4>,
    weights: Expr<S, Vec4>,
) -> Expr<S, Mat4> {
    let matrices = matrices.with_filter(Filter::Nearest);
    let width = matrices.size::<S>().x().to_int();
    let [a, b, c, d] = [0, 1, 2, 3].map(|index| {
        let first = joints.component(index).to_int() * 4;
        let x = first % width;
        let y = first / width;
        let [i, j, k, l] = [0, 1, 2, 3].map(|column| matrices.fetch((x + column).extend(y)));
        mat4(i, j, k, l) * weights.component(index)
    });
    a + b + c + d
}
