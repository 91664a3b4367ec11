//! Making vectors and matrices, and taking them apart.

use nalgebra::{Matrix2, Matrix3, Matrix4, Vector2, Vector3, Vector4};

use super::expr::{Expr, Operand};
use super::stage::Stage;
use crate::graph::Op;
use crate::ir::Data;

/// Two floats.
pub type Vec2 = Vector2<f32>;
/// Three floats.
pub type Vec3 = Vector3<f32>;
/// Four floats.
pub type Vec4 = Vector4<f32>;
/// Two integers.
pub type IVec2 = Vector2<i32>;
/// Three integers.
pub type IVec3 = Vector3<i32>;
/// Four integers.
pub type IVec4 = Vector4<i32>;
/// Two columns of two floats.
pub type Mat2 = Matrix2<f32>;
/// Three columns of three floats.
pub type Mat3 = Matrix3<f32>;
/// Four columns of four floats.
pub type Mat4 = Matrix4<f32>;

/// A vector of two or more components.
pub trait Vector: Data {
    /// One of its components.
    type One: Data;
    /// Two of them.
    type Two: Data;
    /// Three of them.
    type Three: Data;
    /// Four of them.
    type Four: Data;
}

/// A vector of three or more components.
pub trait HasZ: Vector {}

/// A vector of four components.
pub trait HasW: HasZ {}

macro_rules! vector_family {
    ($one:ty, $two:ty, $three:ty, $four:ty) => {
        vector_family!(@each $two, $one, $two, $three, $four);
        vector_family!(@each $three, $one, $two, $three, $four);
        vector_family!(@each $four, $one, $two, $three, $four);
        impl HasZ for $three {}
        impl HasZ for $four {}
        impl HasW for $four {}
        vector_family!(@extend $one, $one => $two, $two => $three, $three => $four);
    };
    (@each $vector:ty, $one:ty, $two:ty, $three:ty, $four:ty) => {
        impl Vector for $vector {
            type One = $one;
            type Two = $two;
            type Three = $three;
            type Four = $four;
        }
    };
    (@extend $one:ty, $($short:ty => $long:ty),+) => {$(
        impl<S: Stage> Expr<S, $short> {
            /// The vector with one more component.
            pub fn extend(self, last: impl Operand<S, Type = $one>) -> Expr<S, $long> {
                Expr::construct(&[self.id, last.expr().id])
            }
        }
    )+};
}

vector_family!(f32, Vec2, Vec3, Vec4);
vector_family!(i32, IVec2, IVec3, IVec4);

macro_rules! swizzles {
    ($bound:ident: $($width:ident [$($name:ident)+])+) => {
        impl<S: Stage, T: $bound> Expr<S, T> {$($(
            #[doc = concat!("GLSL's `.", stringify!($name), "`.")]
            pub fn $name(self) -> Expr<S, T::$width> {
                Expr::new(Op::Swizzle(stringify!($name)), &[self.id])
            }
        )+)+}
    };
}

swizzles!(Vector: One [x y] Two [xx xy yx yy] Four [xyxy xxyy]);
swizzles!(HasZ: One [z] Two [xz yz zx zy zz] Three [xyz xzy yxz yzx zxy zyx]);
swizzles!(HasW: One [w] Two [xw yw zw wx wy wz ww] Three [xyw xzw yzw] Four [xyww zyxw wzyx]);

impl<S: Stage, T: Vector> Expr<S, T> {
    /// The vector with `value` in every component.
    pub fn splat(value: impl Operand<S, Type = T::One>) -> Self {
        Self::construct(&[value.expr().id])
    }

    /// The component that `index` counts to, from 0. It must exist.
    pub fn component(self, index: impl Operand<S, Type = i32>) -> Expr<S, T::One> {
        Expr::new(Op::Index, &[self.id, index.expr().id])
    }
}

macro_rules! constructors {
    ($($(#[$doc:meta])* $name:ident($($arg:ident),+): $part:ty => $whole:ty;)+) => {$(
        $(#[$doc])*
        pub fn $name<S: Stage>($($arg: impl Operand<S, Type = $part>),+) -> Expr<S, $whole> {
            Expr::construct(&[$($arg.expr().id),+])
        }
    )+};
}

constructors! {
    /// A vector from its components.
    vec2(x, y): f32 => Vec2;
    /// A vector from its components.
    vec3(x, y, z): f32 => Vec3;
    /// A vector from its components.
    vec4(x, y, z, w): f32 => Vec4;
    /// A matrix from its columns.
    mat3(x, y, z): Vec3 => Mat3;
    /// A matrix from its columns.
    mat4(x, y, z, w): Vec4 => Mat4;
}

macro_rules! matrices {
    ($($matrix:ty: $column:ty),+) => {$(
        impl<S: Stage> Expr<S, $matrix> {
            /// The column that `index` counts to, from 0. It must exist.
            pub fn column(self, index: impl Operand<S, Type = i32>) -> Expr<S, $column> {
                Expr::new(Op::Index, &[self.id, index.expr().id])
            }

            /// Rows and columns exchanged.
            pub fn transpose(self) -> Self {
                Self::call("transpose", &[self.id])
            }

            /// The inverse, which is undefined for a singular matrix.
            pub fn inverse(self) -> Self {
                Self::call("inverse", &[self.id])
            }

            /// The determinant.
            pub fn determinant(self) -> Expr<S, f32> {
                Expr::call("determinant", &[self.id])
            }
        }
    )+};
}

matrices!(Mat2: Vec2, Mat3: Vec3, Mat4: Vec4);

macro_rules! conversions {
    ($($(#[$doc:meta])* $name:ident: $($from:ty => $to:ty),+;)+) => {$(
        conversions!(@each [$(#[$doc])*] $name: $($from => $to),+);
    )+};
    (@each $docs:tt $name:ident: $($from:ty => $to:ty),+) => {$(
        conversions!(@one $docs $name: $from => $to);
    )+};
    (@one [$(#[$doc:meta])*] $name:ident: $from:ty => $to:ty) => {
        impl<S: Stage> Expr<S, $from> {
            $(#[$doc])*
            pub fn $name(self) -> Expr<S, $to> {
                Expr::construct(&[self.id])
            }
        }
    };
}

conversions! {
    /// The same as floats; `true` is 1.
    to_float: bool => f32, i32 => f32, u32 => f32, IVec2 => Vec2, IVec3 => Vec3, IVec4 => Vec4;
    /// The same as signed integers, rounded towards zero; `true` is 1.
    to_int: bool => i32, f32 => i32, u32 => i32, Vec2 => IVec2, Vec3 => IVec3, Vec4 => IVec4;
    /// The same as an unsigned integer, rounded towards zero. A negative float gives anything.
    to_uint: f32 => u32, i32 => u32;
    /// The upper left three rows and columns.
    to_mat3: Mat4 => Mat3;
}

macro_rules! bit_casts {
    ($($float:ty: $int:ty),+) => {$(
        impl<S: Stage> Expr<S, $float> {
            /// The bits of each component, as an integer.
            pub fn to_bits(self) -> Expr<S, $int> {
                Expr::call("floatBitsToInt", &[self.id])
            }
        }

        impl<S: Stage> Expr<S, $int> {
            /// The floats that have these bits. It undoes `to_bits`.
            pub fn bits_to_float(self) -> Expr<S, $float> {
                Expr::call("intBitsToFloat", &[self.id])
            }
        }
    )+};
}

bit_casts!(f32: i32, Vec2: IVec2, Vec3: IVec3, Vec4: IVec4);
