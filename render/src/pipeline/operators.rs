//! Arithmetic, logic and comparison.

use std::ops;

use super::expr::{Expr, Operand, Uniform};
use super::stage::{PerObject, Stage};
use super::vectors::{IVec2, IVec3, IVec4, Mat2, Mat3, Mat4, Vec2, Vec3, Vec4};
use crate::graph::Op;
use crate::ir::Data;

/// Types that `+`, `-` and `/` combine, component by component: two alike, or a scalar with a
/// vector or matrix of such scalars.
#[diagnostic::on_unimplemented(message = "a shader cannot combine `{Self}` with `{Right}`")]
pub trait Arithmetic<Right>: Data {
    /// The type of the result.
    type Output: Data;
}

/// Types that `*` combines: those of [`Arithmetic`], and matrices with vectors.
#[diagnostic::on_unimplemented(message = "a shader cannot multiply `{Self}` by `{Right}`")]
pub trait Product<Right>: Data {
    /// The type of the result.
    type Output: Data;
}

macro_rules! combine {
    ($($rule:ident),+: $left:ty, $right:ty => $output:ty) => {$(
        impl $rule<$right> for $left {
            type Output = $output;
        }
    )+};
    ($scalar:ty [$($wide:ty),*]) => {
        combine!(Arithmetic, Product: $scalar, $scalar => $scalar);
        $(
            combine!(Arithmetic, Product: $wide, $wide => $wide);
            combine!(Arithmetic, Product: $wide, $scalar => $wide);
            combine!(Arithmetic, Product: $scalar, $wide => $wide);
        )*
    };
}

combine!(f32 [Vec2, Vec3, Vec4, Mat2, Mat3, Mat4]);
combine!(i32 [IVec2, IVec3, IVec4]);
combine!(u32 []);
combine!(Product: Mat2, Vec2 => Vec2);
combine!(Product: Mat3, Vec3 => Vec3);
combine!(Product: Mat4, Vec4 => Vec4);

macro_rules! arithmetic {
    ($($op:ident $method:ident $assign:ident $assign_method:ident $sign:tt $rule:ident;)+) => {$(
        impl<S: Stage, T: $rule<R::Type>, R: Operand<S>> ops::$op<R> for Expr<S, T> {
            type Output = Expr<S, T::Output>;

            fn $method(self, right: R) -> Self::Output {
                Expr::new(Op::Infix(stringify!($sign)), &[self.id, right.expr().id])
            }
        }

        impl<S, T, R> ops::$assign<R> for Expr<S, T>
        where
            S: Stage,
            T: $rule<R::Type, Output = T>,
            R: Operand<S>,
        {
            fn $assign_method(&mut self, right: R) {
                *self = ops::$op::$method(*self, right);
            }
        }

        impl<S: Stage, T: $rule<U>, U: Data> ops::$op<Expr<S, U>> for Uniform<T> {
            type Output = Expr<S, T::Output>;

            fn $method(self, right: Expr<S, U>) -> Self::Output {
                self.lift::<S>() $sign right
            }
        }

        impl<T: $rule<U>, U: Data> ops::$op<Uniform<U>> for Uniform<T> {
            type Output = Uniform<T::Output>;

            fn $method(self, right: Uniform<U>) -> Self::Output {
                Uniform::computed(*self $sign right)
            }
        }

        impl<T: $rule<f32>> ops::$op<f32> for Uniform<T> {
            type Output = Uniform<T::Output>;

            fn $method(self, right: f32) -> Self::Output {
                Uniform::computed(*self $sign right)
            }
        }

        impl<U: Data> ops::$op<Uniform<U>> for f32
        where
            f32: $rule<U>,
        {
            type Output = Uniform<<f32 as $rule<U>>::Output>;

            fn $method(self, right: Uniform<U>) -> Self::Output {
                Uniform::computed(<f32 as ops::$op<Expr<PerObject, U>>>::$method(self, *right))
            }
        }

        impl<S: Stage, U: Data> ops::$op<Expr<S, U>> for f32
        where
            f32: $rule<U>,
        {
            type Output = Expr<S, <f32 as $rule<U>>::Output>;

            fn $method(self, right: Expr<S, U>) -> Self::Output {
                let left = Expr::<S, f32>::constant(self);
                Expr::new(Op::Infix(stringify!($sign)), &[left.id, right.id])
            }
        }
    )+};
}

arithmetic! {
    Add add AddAssign add_assign + Arithmetic;
    Sub sub SubAssign sub_assign - Arithmetic;
    Mul mul MulAssign mul_assign * Product;
    Div div DivAssign div_assign / Arithmetic;
}

impl<S: Stage, T: Arithmetic<T>> ops::Neg for Expr<S, T> {
    type Output = Self;

    fn neg(self) -> Self {
        Self::new(Op::Prefix("-"), &[self.id])
    }
}

impl<T: Arithmetic<T>> ops::Neg for Uniform<T> {
    type Output = Self;

    fn neg(self) -> Self {
        Self::computed(-*self)
    }
}

/// Types with remainders and bitwise operators.
///
/// As in Rust, `/` rounds towards zero and `%` has the sign of its left side. Dividing by zero gives
/// an unspecified number.
pub trait Integer: Data {}
impl Integer for i32 {}
impl Integer for u32 {}
impl Integer for IVec2 {}
impl Integer for IVec3 {}
impl Integer for IVec4 {}

macro_rules! same_type {
    ([$($generics:tt)*] $ty:ty: $op:ident $method:ident $sign:literal $($rest:tt)*) => {
        impl<S: Stage, R: Operand<S, Type = $ty>, $($generics)*> ops::$op<R> for Expr<S, $ty> {
            type Output = Self;

            fn $method(self, right: R) -> Self {
                Self::new(Op::Infix($sign), &[self.id, right.expr().id])
            }
        }
        same_type!([$($generics)*] $ty: $($rest)*);
    };
    ([$($generics:tt)*] $ty:ty:) => {};
}

same_type!([T: Integer] T: Rem rem "%" Shl shl "<<" Shr shr ">>");
same_type!([T: Integer] T: BitAnd bitand "&" BitOr bitor "|" BitXor bitxor "^");
same_type!([] bool: BitAnd bitand "&&" BitOr bitor "||" BitXor bitxor "^^");

impl<S: Stage, T: Integer> ops::Not for Expr<S, T> {
    type Output = Self;

    fn not(self) -> Self {
        Self::new(Op::Prefix("~"), &[self.id])
    }
}

impl<S: Stage> ops::Not for Expr<S, bool> {
    type Output = Self;

    fn not(self) -> Self {
        Self::new(Op::Prefix("!"), &[self.id])
    }
}

/// Single numbers, which have an order.
pub trait Scalar: Data {}
impl Scalar for f32 {}
impl Scalar for i32 {}
impl Scalar for u32 {}

macro_rules! comparisons {
    ($bound:ident: $($name:ident $sign:literal),+) => {
        impl<S: Stage, T: $bound> Expr<S, T> {$(
            #[doc = concat!("Whether `self ", $sign, " other`.")]
            pub fn $name(self, other: impl Operand<S, Type = T>) -> Expr<S, bool> {
                Expr::new(Op::Infix($sign), &[self.id, other.expr().id])
            }
        )+}
    };
}

comparisons!(Scalar: lt "<", le "<=", gt ">", ge ">=");
comparisons!(Data: eq "==", ne "!=");
