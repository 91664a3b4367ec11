//! Arithmetic and logical operators, pointwise.

use std::marker::PhantomData;

use super::combine::{Boxed, Constant, Fold, Observe, constant};
use super::handle::{Signal, View};
use super::pointwise::{Bind, Lift, Linked, Map, Select, SignalExpr, When};
use crate::error::Error;
use crate::runtime::link::Linker;
use crate::runtime::slot::Step;

/// An operator `Op` applied to a tuple of expressions.
///
/// `+ - * / % & | ^`, unary `-` and `!` work on expressions wherever they work on their values,
/// nalgebra's vectors included. Either side may be a plain number; wrap any other plain value in
/// [`constant`](crate::constant).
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
/// assert_eq!(run([true, false], |_, on| !on | constant(false))?, [false, true]);
///
/// let moved = run([Vector2::new(1.0_f32, 2.0)], |_, v| -v * 2.0 + constant(Vector2::x()))?;
/// assert_eq!(moved, [Vector2::new(-1.0, -4.0)]);
/// # Ok::<(), tidewheel_frp::Error>(())
/// ```
#[derive(Clone, Copy, Debug)]
#[must_use = "an expression does nothing until a `SignalGen` method consumes it"]
pub struct Operation<Op, S> {
    operands: S,
    operator: PhantomData<Op>,
}

impl<Op, S> Operation<Op, S> {
    pub(crate) fn new(operands: S) -> Self {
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

    fn link(self, linker: &mut Linker<'_>) -> Result<impl Linked<Op::Output> + use<Op, S>, Error> {
        let operands = self.operands.link(linker)?;
        Ok(move |step: &Step<'_>| operands(step).map(Op::apply))
    }
}

/// One marker type for each operator, named as its trait is.
pub(crate) mod op {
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

/// Implements every operator for an expression type, given its generic parameters in brackets.
/// The caller imports `Constant`, `Operation`, `SignalExpr`, `constant` and `op`.
macro_rules! impl_operators {
    ($generics:tt $Expr:ty) => {
        impl_operators!(@binary $generics $Expr, Add add);
        impl_operators!(@binary $generics $Expr, Sub sub);
        impl_operators!(@binary $generics $Expr, Mul mul);
        impl_operators!(@binary $generics $Expr, Div div);
        impl_operators!(@binary $generics $Expr, Rem rem);
        impl_operators!(@signals $generics $Expr, BitAnd bitand);
        impl_operators!(@signals $generics $Expr, BitOr bitor);
        impl_operators!(@signals $generics $Expr, BitXor bitxor);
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
