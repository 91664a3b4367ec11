//! GLSL's built-in functions, as methods, under Rust's names where Rust has them.

use super::expr::{Expr, Operand};
use super::stage::{Fragment, Stage};
use super::vectors::{IVec2, IVec3, IVec4, Vec2, Vec3, Vec4, Vector};
use crate::graph::{NodeId, Op};
use crate::ir::Data;

/// Signed numbers and vectors of them.
pub trait Numbers: Data {}
impl Numbers for i32 {}
impl Numbers for IVec2 {}
impl Numbers for IVec3 {}
impl Numbers for IVec4 {}
impl<T: Floats> Numbers for T {}

/// `f32` and vectors of it.
pub trait Floats: Data {}
impl Floats for f32 {}
impl Floats for Vec2 {}
impl Floats for Vec3 {}
impl Floats for Vec4 {}

/// A type that can stand for `T` as an argument: `T` itself, or one number for all its components.
#[diagnostic::on_unimplemented(message = "`{Self}` is neither `{T}` nor one of its components")]
pub trait Widens<T>: Data {}
impl<T: Data> Widens<T> for T {}
impl Widens<Vec2> for f32 {}
impl Widens<Vec3> for f32 {}
impl Widens<Vec4> for f32 {}
impl Widens<IVec2> for i32 {}
impl Widens<IVec3> for i32 {}
impl Widens<IVec4> for i32 {}

fn widen<S: Stage, T: Data, A: Operand<S>>(argument: A) -> NodeId {
    let id = argument.expr().id;
    if A::Type::TYPE == T::TYPE {
        id
    } else {
        Expr::<S, T>::construct(&[id]).id
    }
}

/// Defines methods that work on each component. The brackets give GLSL's order of arguments.
macro_rules! componentwise {
    ($(
        $(#[$doc:meta])*
        $name:ident($($arg:ident),*) = $glsl:literal [$($before:ident),*; $($after:ident),*];
    )+) => {$(
        $(#[$doc])*
        pub fn $name(self, $($arg: impl Operand<S, Type: Widens<T>>),*) -> Self {
            let args = [$(widen::<S, T, _>($before),)* self.id, $(widen::<S, T, _>($after)),*];
            Self::call($glsl, &args)
        }
    )+};
    ($($name:ident = $glsl:literal),+) => {$(
        #[doc = concat!("GLSL's `", $glsl, "`, of each component.")]
        pub fn $name(self) -> Self {
            Self::call($glsl, &[self.id])
        }
    )+};
}

impl<S: Stage, T: Numbers> Expr<S, T> {
    componentwise!(abs = "abs", sign = "sign");
    componentwise! {
        /// The lesser of each component.
        min(other) = "min" [; other];
        /// The greater of each component.
        max(other) = "max" [; other];
        /// Each component, kept from `low` to `high`, which must not be less.
        clamp(low, high) = "clamp" [; low, high];
    }
}

impl<S: Stage, T: Floats> Expr<S, T> {
    componentwise!(sin = "sin", cos = "cos", tan = "tan");
    componentwise!(asin = "asin", acos = "acos", atan = "atan");
    componentwise!(sinh = "sinh", cosh = "cosh", tanh = "tanh");
    componentwise!(exp = "exp", exp2 = "exp2", ln = "log", log2 = "log2");
    componentwise!(sqrt = "sqrt", inverse_sqrt = "inversesqrt");
    componentwise!(floor = "floor", ceil = "ceil", fract = "fract");
    componentwise!(trunc = "trunc", round_ties_even = "roundEven");
    componentwise! {
        /// Each component to a power. It is undefined below 0, and at 0 unless the power is positive.
        pow(exponent) = "pow" [; exponent];
        /// The angle of the point (`x`, `self`).
        atan2(x) = "atan" [; x];
        /// The remainder, with the sign of `divisor`.
        modulo(divisor) = "mod" [; divisor];
        /// The value a share `t` of the way to `other`.
        mix(other, t) = "mix" [; other, t];
        /// 0 below `edge`, and 1 from there on.
        step(edge) = "step" [edge;];
        /// 0 up to `low` and 1 from `high` on, with a smooth rise between. `high` must be greater.
        smoothstep(low, high) = "smoothstep" [low, high;];
    }

    /// Each component, kept from 0 to 1.
    pub fn saturate(self) -> Self {
        let [low, high] = [0.0, 1.0].map(|bound| Expr::<S, f32>::constant(bound).id);
        Self::call("clamp", &[self.id, low, high])
    }

    /// Each component times itself.
    pub fn squared(self) -> Self {
        Self::new(Op::Infix("*"), &[self.id, self.id])
    }
}

impl<S: Stage, T: Floats + Vector> Expr<S, T> {
    /// The dot product.
    pub fn dot(self, other: impl Operand<S, Type = T>) -> Expr<S, f32> {
        Expr::call("dot", &[self.id, other.expr().id])
    }

    /// The length.
    pub fn length(self) -> Expr<S, f32> {
        Expr::call("length", &[self.id])
    }

    /// The distance to `other`.
    pub fn distance(self, other: impl Operand<S, Type = T>) -> Expr<S, f32> {
        Expr::call("distance", &[self.id, other.expr().id])
    }

    /// The unit vector in the same direction. It is undefined for zero.
    pub fn normalize(self) -> Self {
        Self::call("normalize", &[self.id])
    }

    /// This ray's direction after it bounces off a surface with the unit `normal`.
    pub fn reflect(self, normal: impl Operand<S, Type = T>) -> Self {
        Self::call("reflect", &[self.id, normal.expr().id])
    }

    /// This unit ray's direction after it enters a surface, given the refractive index outside over
    /// that inside. It is zero if the ray cannot enter.
    pub fn refract(
        self,
        normal: impl Operand<S, Type = T>,
        ratio: impl Operand<S, Type = f32>,
    ) -> Self {
        Self::call("refract", &[self.id, normal.expr().id, ratio.expr().id])
    }
}

impl<S: Stage> Expr<S, Vec3> {
    /// The cross product.
    pub fn cross(self, other: impl Operand<S, Type = Vec3>) -> Self {
        Self::call("cross", &[self.id, other.expr().id])
    }

    /// The greatest component.
    pub fn max_component(self) -> Expr<S, f32> {
        self.x().max(self.y()).max(self.z())
    }

    /// The least component.
    pub fn min_component(self) -> Expr<S, f32> {
        self.x().min(self.y()).min(self.z())
    }
}

impl<T: Floats> Expr<Fragment, T> {
    /// The change from one pixel to the next on the right.
    pub fn dx(self) -> Self {
        Self::call("dFdx", &[self.id])
    }

    /// The change from one pixel to the next above.
    pub fn dy(self) -> Self {
        Self::call("dFdy", &[self.id])
    }

    /// The change across a pixel: `dx().abs() + dy().abs()`.
    pub fn fwidth(self) -> Self {
        Self::call("fwidth", &[self.id])
    }
}
