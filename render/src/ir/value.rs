use std::fmt;

use nalgebra::{Matrix2, Matrix3, Matrix4, Vector2, Vector3, Vector4};
use serde::{Deserialize, Serialize};

/// The type of a value in a shader. It prints as GLSL spells it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[non_exhaustive]
#[expect(missing_docs, reason = "each is the GLSL type of the same name")]
pub enum Type {
    Void,
    Bool,
    Int,
    Uint,
    Float,
    Vec2,
    Vec3,
    Vec4,
    IVec2,
    IVec3,
    IVec4,
    Mat2,
    Mat3,
    Mat4,
}

impl Type {
    pub(crate) fn glsl(self) -> &'static str {
        match self {
            Self::Void => "void",
            Self::Bool => "bool",
            Self::Int => "int",
            Self::Uint => "uint",
            Self::Float => "float",
            Self::Vec2 => "vec2",
            Self::Vec3 => "vec3",
            Self::Vec4 => "vec4",
            Self::IVec2 => "ivec2",
            Self::IVec3 => "ivec3",
            Self::IVec4 => "ivec4",
            Self::Mat2 => "mat2",
            Self::Mat3 => "mat3",
            Self::Mat4 => "mat4",
        }
    }

    /// The type of one component.
    pub(crate) fn scalar(self) -> Self {
        match self {
            Self::Void | Self::Bool | Self::Uint => self,
            Self::Int | Self::IVec2 | Self::IVec3 | Self::IVec4 => Self::Int,
            _ => Self::Float,
        }
    }

    pub(crate) fn rows(self) -> usize {
        match self {
            Self::Void => 0,
            Self::Bool | Self::Int | Self::Uint | Self::Float => 1,
            Self::Vec2 | Self::IVec2 | Self::Mat2 => 2,
            Self::Vec3 | Self::IVec3 | Self::Mat3 => 3,
            Self::Vec4 | Self::IVec4 | Self::Mat4 => 4,
        }
    }

    pub(crate) fn columns(self) -> usize {
        match self {
            Self::Mat2 | Self::Mat3 | Self::Mat4 => self.rows(),
            _ => 1,
        }
    }

    pub(crate) fn components(self) -> usize {
        self.rows() * self.columns()
    }
}

impl fmt::Display for Type {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.glsl())
    }
}

/// A Rust type that shaders can hold: `bool`, `i32`, `u32`, `f32`, or one of nalgebra's small
/// vectors and square matrices.
#[diagnostic::on_unimplemented(
    message = "a shader cannot hold a `{Self}`",
    note = "use `f32` and nalgebra's vectors; `Color::to_linear` gives one"
)]
pub trait Data: sealed::Words + Copy + 'static {
    /// The matching shader type.
    const TYPE: Type;
}

mod sealed {
    pub trait Words {
        /// The bits of each component, column by column.
        #[doc(hidden)]
        fn words(&self) -> impl Iterator<Item = u32>;

        /// The inverse of `words`.
        #[doc(hidden)]
        fn from_words(words: &[u32]) -> Self;
    }
}

macro_rules! data {
    ($($rust:ty => $ty:ident),+; |$value:ident| $words:expr, |$bits:ident| $from:expr) => {$(
        impl Data for $rust {
            const TYPE: Type = Type::$ty;
        }

        impl sealed::Words for $rust {
            fn words(&self) -> impl Iterator<Item = u32> {
                let $value = self;
                $words.into_iter()
            }

            fn from_words($bits: &[u32]) -> Self {
                $from
            }
        }
    )+};
}

data!(bool => Bool; |value| [u32::from(*value)], |words| words[0] != 0);
data!(u32 => Uint; |value| [*value], |words| words[0]);
data!(i32 => Int; |value| [value.cast_unsigned()], |words| words[0].cast_signed());
data!(f32 => Float; |value| [value.to_bits()], |words| f32::from_bits(words[0]));
data!(Vector2<i32> => IVec2, Vector3<i32> => IVec3, Vector4<i32> => IVec4;
    |value| value.iter().map(|x| x.cast_unsigned()),
    |words| Self::from_column_slice(bytemuck::cast_slice(words)));
data!(Vector2<f32> => Vec2, Vector3<f32> => Vec3, Vector4<f32> => Vec4,
    Matrix2<f32> => Mat2, Matrix3<f32> => Mat3, Matrix4<f32> => Mat4;
    |value| value.iter().map(|x| x.to_bits()),
    |words| Self::from_column_slice(bytemuck::cast_slice(words)));

/// A value of any [`Type`], compared bit for bit.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Value {
    pub(crate) ty: Type,
    words: [u32; 16],
}

impl Value {
    pub(crate) fn new<T: Data>(value: T) -> Self {
        let mut words = [0; 16];
        for (place, word) in words.iter_mut().zip(value.words()) {
            *place = word;
        }
        Self { ty: T::TYPE, words }
    }

    pub(crate) fn zero(ty: Type) -> Self {
        Self { ty, words: [0; 16] }
    }

    /// The value, if it is a `T`.
    pub(crate) fn get<T: Data>(&self) -> Option<T> {
        (self.ty == T::TYPE).then(|| T::from_words(self.words()))
    }

    pub(crate) fn words(&self) -> &[u32] {
        &self.words[..self.ty.components()]
    }
}
