//! Arithmetic and logical operators, pointwise.

use std::marker::PhantomData;

use super::combine::{Boxed, Constant, Fold, Observe, constant};
use super::handle::{Signal, View};
use super::pointwise::{Bind, Lift, Linked, Map, Select, SignalExpr, When};
use crate::error::Error;
use crate::runtime::link::Linker;
use crate::runtime::step::Step;

/// An operator `Op` applied to a tuple of expressions.
///
/// `+ - * / % & | ^`, unary `-` and `!` work on expressions wherever they work on their values,
/// nalgebra's vectors included. One side may be a plain value:
///
/// | Plain value | Needs |
/// |---|---|
/// | A number or a `bool`. A number on the left takes a signal of its own type, so write `velocity * 2.0` | |
/// | A vector, matrix, point, rotation, translation or isometry. A point on the left takes `+` and `-` | The feature `nalgebra` |
/// | A `Color` | The feature `frp` of `tidewheel-render` |
///
/// The engine turns both on. Wrap any other plain value in [`constant`](crate::constant).
///
/// ```text
/// a           1  2  3
/// a * a + 1   2  5  10
/// ```
/// ```
/// # use tidewheel_frp::{prelude::*, testing::run};
/// use nalgebra::Vector2;
///
/// assert_eq!(run([1, 2, 3], |_, a| a * a + 1)?, [2, 5, 10]);
/// assert_eq!(run([true, false], |_, on| !on | false)?, [false, true]);
///
/// # #[cfg(feature = "nalgebra")] {
/// let moved = run([Vector2::new(1.0_f32, 2.0)], |_, v| -v * 2.0 + Vector2::x())?;
/// assert_eq!(moved, [Vector2::new(-1.0, -4.0)]);
/// # }
/// # Ok::<(), tidewheel_frp::Error>(())
/// ```
#[derive(Clone, Copy, Debug)]
#[must_use = "an expression does nothing until a `SignalGen` method consumes it"]
pub struct Operation<Op, S> {
    operands: S,
    operator: PhantomData<Op>,
}

impl<Op, S> Operation<Op, S> {
    #[doc(hidden)]
    pub fn new(operands: S) -> Self {
        let operator = PhantomData;
        Self { operands, operator }
    }
}

/// An operator as a type, so that applying it costs no call.
pub trait Operator<Operands>: 'static {
    type Output: Clone + 'static;

    fn apply(operands: Operands) -> Self::Output;
}

impl<Op: Operator<S::Value>, S: SignalExpr> SignalExpr for Operation<Op, S> {
    type Value = Op::Output;
    type Guess<Likely> = ();

    fn link(self, linker: &mut Linker<'_>) -> Result<impl Linked<Op::Output> + use<Op, S>, Error> {
        let operands = self.operands.link(linker)?;
        Ok(move |step: &Step<'_>| operands(step).map(Op::apply))
    }
}

/// One marker type for each operator, named as its trait is.
#[doc(hidden)]
pub mod op {
    use super::Operator;

    macro_rules! markers {
        (binary $($Op:ident $method:ident),*) => {$(
            #[derive(Clone, Copy, Debug)]
            pub struct $Op;

            impl<A: std::ops::$Op<B, Output: Clone + 'static>, B> Operator<(A, B)> for $Op {
                type Output = A::Output;

                #[inline]
                fn apply((a, b): (A, B)) -> A::Output {
                    a.$method(b)
                }
            }
        )*};
        (unary $($Op:ident $method:ident),*) => {$(
            #[derive(Clone, Copy, Debug)]
            pub struct $Op;

            impl<A: std::ops::$Op<Output: Clone + 'static>> Operator<A> for $Op {
                type Output = A::Output;

                #[inline]
                fn apply(a: A) -> A::Output {
                    a.$method()
                }
            }
        )*};
    }

    markers!(binary Add add, Sub sub, Mul mul, Div div, Rem rem);
    markers!(binary BitAnd bitand, BitOr bitor, BitXor bitxor);
    markers!(unary Neg neg, Not not);
}

/// What may follow `&`, `|` or `^`. With one implementation of each operator for both, the result of
/// `|other| (playing & other)` is known to be an expression before `other` has a type.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a signal",
    note = "wrap a plain value in `constant(..)`"
)]
pub trait LogicOperand {
    type Expr: SignalExpr;

    fn into_expr(self) -> Self::Expr;
}

impl<S: SignalExpr> LogicOperand for S {
    type Expr = Self;

    fn into_expr(self) -> Self {
        self
    }
}

impl LogicOperand for bool {
    type Expr = Constant<Self>;

    fn into_expr(self) -> Constant<Self> {
        constant(self)
    }
}

/// Implements every operator for an expression type, given its generic parameters in brackets.
/// The caller imports `Constant`, `Operation`, `SignalExpr`, `constant` and `op`.
macro_rules! impl_operators {
    ($generics:tt $Expr:ty) => {
        impl_operators!(@binary $generics $Expr, Add add);
        impl_operators!(@binary $generics $Expr, Sub sub);
        impl_operators!(@binary $generics $Expr, Mul mul);
        impl_operators!(@binary $generics $Expr, Div div);
        impl_operators!(@binary $generics $Expr, Rem rem);
        impl_operators!(@logic $generics $Expr, BitAnd bitand);
        impl_operators!(@logic $generics $Expr, BitOr bitor);
        impl_operators!(@logic $generics $Expr, BitXor bitxor);
        impl_operators!(@unary $generics $Expr, Neg neg);
        impl_operators!(@unary $generics $Expr, Not not);
    };
    (@binary $generics:tt $Expr:ty, $Op:ident $method:ident) => {
        impl_operators!(@signals $generics $Expr, $Op $method);
        impl_operators!(@numbers $generics $Expr, $Op $method:
            f32 f64 i8 i16 i32 i64 isize u8 u16 u32 u64 usize);
    };
    (@numbers $generics:tt $Expr:ty, $Op:ident $method:ident: $($Number:ty)*) => {
        $(impl_operators!(@number $generics $Expr, $Op $method, $Number);)*
    };
    (@signals [$($generics:tt)*] $Expr:ty, $Op:ident $method:ident) => {
        impl<$($generics)*, Rhs: SignalExpr> std::ops::$Op<Rhs> for $Expr
        where
            Self: SignalExpr<Value: std::ops::$Op<Rhs::Value>>,
        {
            type Output = Operation<op::$Op, (Self, Rhs)>;

            fn $method(self, rhs: Rhs) -> Self::Output {
                Operation::new((self, rhs))
            }
        }
    };
    (@logic [$($generics:tt)*] $Expr:ty, $Op:ident $method:ident) => {
        impl<$($generics)*, Rhs: $crate::expr::LogicOperand> std::ops::$Op<Rhs> for $Expr
        where
            Self: SignalExpr<Value: std::ops::$Op<<Rhs::Expr as SignalExpr>::Value>>,
        {
            type Output = Operation<op::$Op, (Self, Rhs::Expr)>;

            fn $method(self, rhs: Rhs) -> Self::Output {
                Operation::new((self, rhs.into_expr()))
            }
        }
    };
    (@number [$($generics:tt)*] $Expr:ty, $Op:ident $method:ident, $Number:ty) => {
        #[doc(hidden)]
        impl<$($generics)*> std::ops::$Op<$Number> for $Expr
        where
            Self: SignalExpr<Value: std::ops::$Op<$Number>>,
        {
            type Output = Operation<op::$Op, (Self, Constant<$Number>)>;

            fn $method(self, rhs: $Number) -> Self::Output {
                Operation::new((self, constant(rhs)))
            }
        }

        // Only for signals of that number: a wider bound would send the compiler in circles
        // over every `2.0 * x` in a user's program.
        #[doc(hidden)]
        impl<$($generics)*> std::ops::$Op<$Expr> for $Number
        where
            $Expr: SignalExpr<Value = $Number>,
        {
            type Output = Operation<op::$Op, (Constant<$Number>, $Expr)>;

            fn $method(self, rhs: $Expr) -> Self::Output {
                Operation::new((constant(self), rhs))
            }
        }
    };
    (@unary [$($generics:tt)*] $Expr:ty, $Op:ident $method:ident) => {
        impl<$($generics)*> std::ops::$Op for $Expr
        where
            Self: SignalExpr<Value: std::ops::$Op>,
        {
            type Output = Operation<op::$Op, Self>;

            fn $method(self) -> Self::Output {
                Operation::new(self)
            }
        }
    };
}

pub(crate) use impl_operators;

impl_operators!([T] Signal<T>);
impl_operators!([T] Constant<T>);
impl_operators!([T] Boxed<T>);
impl_operators!([F] Observe<F>);
impl_operators!([S, F] Map<S, F>);
impl_operators!([S, F] View<S, F>);
impl_operators!([S, F] Bind<S, F>);
impl_operators!([S, C] When<S, C>);
impl_operators!([C, A, B] Select<C, A, B>);
impl_operators!([S, T, F] Fold<S, T, F>);
impl_operators!([S: SignalExpr, P, T] Lift<S, P, T>);
impl_operators!([Op, S] Operation<Op, S>);
