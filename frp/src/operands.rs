//! Plain values, other than numbers, that stand beside an operator as constants.
//!
//! They are not expressions themselves, since [`SignalExpr::map`](crate::SignalExpr::map) would
//! then hide a vector's own `map`.

/// Lets a plain type stand on the `left` or the `right` of an operator whose other side is any
/// expression. Generic parameters go in brackets, each followed by a comma.
///
/// It is for Tidewheel's own crates. Coherence forbids one implementation for all expressions.
#[doc(hidden)]
#[macro_export]
macro_rules! impl_operand {
    ($side:ident $generics:tt $Plain:ty: $($Op:ident $method:ident),+) => {$(
        $crate::impl_operand!(@each $side $generics $Plain, $Op $method:
            [T] $crate::Signal<T>,
            [O, T] $crate::Attr<O, T>,
            [O, T] $crate::ReadOnly<O, T>,
            [A] $crate::Driven<A>,
            [T] $crate::expr::Constant<T>,
            [T] $crate::expr::Boxed<T>,
            [F] $crate::expr::Observe<F>,
            [S, F] $crate::expr::Map<S, F>,
            [S, F] $crate::expr::View<S, F>,
            [S, F] $crate::expr::Bind<S, F>,
            [S, C] $crate::expr::When<S, C>,
            [C, A, B] $crate::expr::Select<C, A, B>,
            [S, T, F] $crate::expr::Fold<S, T, F>,
            [S: $crate::SignalExpr, P, T] $crate::expr::Lift<S, P, T>,
            [Op, S] $crate::expr::Operation<Op, S>
        );
    )+};
    (@each $side:ident $generics:tt $Plain:ty, $Op:ident $method:ident: $($own:tt $Expr:ty),+) => {
        $($crate::impl_operand!(@$side $generics $Plain, $Op $method, $own $Expr);)+
    };
    // Whether the values fit is checked where the result is used. A bound here would ask of the
    // plain type what is being asked of it, and send the compiler in circles over ordinary maths.
    (@left [$($generics:tt)*] $Plain:ty, $Op:ident $method:ident, [$($own:tt)*] $Expr:ty) => {
        #[doc(hidden)]
        #[diagnostic::do_not_recommend]
        impl<$($generics)* $($own)*> ::std::ops::$Op<$Expr> for $Plain {
            type Output =
                $crate::expr::Operation<$crate::expr::op::$Op, ($crate::expr::Constant<Self>, $Expr)>;

            fn $method(self, rhs: $Expr) -> Self::Output {
                $crate::expr::Operation::new(($crate::constant(self), rhs))
            }
        }
    };
    (@right [$($generics:tt)*] $Plain:ty, $Op:ident $method:ident, [$($own:tt)*] $Expr:ty) => {
        #[doc(hidden)]
        impl<$($generics)* $($own)*> ::std::ops::$Op<$Plain> for $Expr
        where
            Self: $crate::SignalExpr<Value: ::std::ops::$Op<$Plain>>,
        {
            type Output =
                $crate::expr::Operation<$crate::expr::op::$Op, (Self, $crate::expr::Constant<$Plain>)>;

            fn $method(self, rhs: $Plain) -> Self::Output {
                $crate::expr::Operation::new((self, $crate::constant(rhs)))
            }
        }
    };
}

// On the right, a `bool` is a `LogicOperand`.
impl_operand!(left [] bool: BitAnd bitand, BitOr bitor, BitXor bitxor);

#[cfg(feature = "nalgebra")]
mod geometry {
    use nalgebra::{
        Isometry, Point, Rotation, SMatrix, SVector, Scalar, Translation, Unit, UnitQuaternion,
    };

    impl_operand!(left [N: Scalar, const R: usize, const K: usize,] SMatrix<N, R, K>:
        Add add, Sub sub, Mul mul, Div div);
    impl_operand!(right [N: Scalar, const R: usize, const K: usize,] SMatrix<N, R, K>:
        Add add, Sub sub, Mul mul);

    // A point is multiplied and divided by its scalar alone, from which `point * x.into()` infers
    // its type. A second implementation would end that.
    impl_operand!(left [N: Scalar, const D: usize,] Point<N, D>: Add add, Sub sub);
    impl_operand!(right [N: Scalar, const D: usize,] Point<N, D>: Sub sub, Mul mul);

    impl_operand!(right [N: Scalar, const D: usize,] Unit<SVector<N, D>>: Mul mul);

    impl_operand!(left [N: Scalar,] UnitQuaternion<N>: Mul mul, Div div);
    impl_operand!(right [N: Scalar,] UnitQuaternion<N>: Mul mul, Div div);

    impl_operand!(left [N: Scalar, const D: usize,] Rotation<N, D>: Mul mul);
    impl_operand!(right [N: Scalar, const D: usize,] Rotation<N, D>: Mul mul);

    impl_operand!(left [N: Scalar, const D: usize,] Translation<N, D>: Mul mul);
    impl_operand!(right [N: Scalar, const D: usize,] Translation<N, D>: Mul mul);

    impl_operand!(left [N: Scalar, R: Clone + 'static, const D: usize,] Isometry<N, R, D>: Mul mul);
    impl_operand!(right [N: Scalar, R: Clone + 'static, const D: usize,] Isometry<N, R, D>: Mul mul);
}
