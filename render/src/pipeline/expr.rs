use std::marker::PhantomData;
use std::ops::Deref;

use nalgebra::SMatrix;

use super::stage::{PerObject, Stage};
use crate::graph::{Name, NodeId, Op, prefixed};
use crate::ir::{Data, Value};

/// A value of type `T` that the GPU computes in stage `S`.
///
/// Operators and GLSL's functions build new expressions. Wherever one is expected, a [`Uniform`] or
/// a plain Rust value will do. An expression that is used many times is computed once.
///
/// ```
/// # use tidewheel_render::pipeline::*;
/// fn lambert(normal: Expr<Fragment, Vec3>, to_light: Expr<Fragment, Vec3>) -> Expr<Fragment, f32> {
///     0.1 + normal.dot(to_light).max(0.0) * uniform::<f32>("power")
/// }
/// ```
///
/// Stages do not mix; a value reaches the next stage only as a varying:
///
/// ```compile_fail,E0277
/// # use tidewheel_render::pipeline::*;
/// fn lambert(normal: Expr<Fragment, Vec3>, to_light: Expr<Vertex, Vec3>) -> Expr<Fragment, f32> {
///     normal.dot(to_light)
/// }
/// ```
///
/// Nor do types:
///
/// ```compile_fail,E0277
/// # use tidewheel_render::pipeline::*;
/// fn shift(position: Expr<Vertex, Vec3>, uv: Expr<Vertex, Vec2>) {
///     let _ = position + uv;
/// }
/// ```
///
/// And only fragments have derivatives:
///
/// ```compile_fail,E0599
/// # use tidewheel_render::pipeline::*;
/// fn slope(height: Expr<Vertex, f32>) {
///     let _ = height.dx();
/// }
/// ```
#[derive(Clone, Copy, Debug)]
#[must_use]
pub struct Expr<S, T> {
    pub(super) id: NodeId,
    /// The pointer keeps the handle on the thread whose table it indexes.
    marker: PhantomData<*const (S, T)>,
}

impl<S: Stage, T: Data> Expr<S, T> {
    /// A value that is written into the shader.
    pub fn constant(value: T) -> Self {
        Self::new(Op::Constant(Value::new(value)), &[])
    }

    pub(super) fn new(op: Op, args: &[NodeId]) -> Self {
        Self::from_id(NodeId::new(op, args, T::TYPE))
    }

    pub(super) fn call(function: &'static str, args: &[NodeId]) -> Self {
        Self::new(Op::Call(function), args)
    }

    /// GLSL's constructor for `T`.
    pub(super) fn construct(args: &[NodeId]) -> Self {
        Self::call(T::TYPE.glsl(), args)
    }

    pub(super) fn from_id(id: NodeId) -> Self {
        let marker = PhantomData;
        Self { id, marker }
    }
}

impl<S: Stage, T: Data> From<T> for Expr<S, T> {
    fn from(value: T) -> Self {
        Self::constant(value)
    }
}

impl<S: Stage, T: Data> From<Uniform<T>> for Expr<S, T> {
    fn from(uniform: Uniform<T>) -> Self {
        uniform.lift()
    }
}

impl<T: Data> Expr<PerObject, T> {
    /// The same value, in whichever stage needs it.
    pub fn lift<S: Stage>(self) -> Expr<S, T> {
        Expr::from_id(self.id)
    }
}

/// A value that the caller sets before executing, for all geometry or for one batch.
///
/// It can stand beside an expression of any stage, and has the methods of a [`PerObject`] one. It
/// is also the key for [`Pipeline::set`](crate::backend::Pipeline::set). `+ - * /` of uniforms
/// and `f32`s gives another that suits any stage, but that cannot be set.
#[derive(Clone, Copy, Debug)]
pub struct Uniform<T> {
    pub(crate) name: Name,
    value: Expr<PerObject, T>,
}

/// The uniform called `name`.
pub fn uniform<T: Data>(name: impl AsRef<str>) -> Uniform<T> {
    let name = prefixed(name.as_ref());
    Uniform {
        name: Name::new(&name),
        value: Expr::new(Op::Uniform(name.as_str().into()), &[]),
    }
}

impl<T> Uniform<T> {
    pub(super) fn computed(value: Expr<PerObject, T>) -> Self {
        let name = Name::new("(computed from others)");
        Self { name, value }
    }
}

impl<T> Deref for Uniform<T> {
    type Target = Expr<PerObject, T>;

    fn deref(&self) -> &Self::Target {
        &self.value
    }
}

/// What can be used in stage `S`: an expression of that stage, a uniform, or a constant.
///
/// An integer literal is an `i32`; write a `u32` with [`Expr::constant`].
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be used in the stage `{S}`",
    note = "hand a value to the next stage as a varying, or `.lift()` a per-object one"
)]
pub trait Operand<S: Stage>: Copy {
    /// The type of the value.
    type Type: Data;

    /// The value as an expression.
    fn expr(self) -> Expr<S, Self::Type>;
}

impl<S: Stage, T: Data> Operand<S> for Expr<S, T> {
    type Type = T;

    fn expr(self) -> Self {
        self
    }
}

impl<S: Stage, T: Data> Operand<S> for Uniform<T> {
    type Type = T;

    fn expr(self) -> Expr<S, T> {
        self.lift()
    }
}

impl<S: Stage, T: Copy, const R: usize, const C: usize> Operand<S> for SMatrix<T, R, C>
where
    Self: Data,
{
    type Type = Self;

    fn expr(self) -> Expr<S, Self> {
        Expr::constant(self)
    }
}

macro_rules! literals {
    ($($ty:ty),+) => {$(
        impl<S: Stage> Operand<S> for $ty {
            type Type = Self;

            fn expr(self) -> Expr<S, Self> {
                Expr::constant(self)
            }
        }
    )+};
}

literals!(bool, i32, f32);
