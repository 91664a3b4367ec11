//! Storage buffers and images: memory that fragments write wherever they choose.

use std::marker::PhantomData;

use super::expr::{Expr, Operand};
use super::stage::Stage;
use super::vectors::{IVec2, IVec4, Vec2, Vec4};
use crate::graph::{FrameId, NamedStore, NodeId, Op};
use crate::ir::{self, Data, Size, StoreKind};

/// What a [`Store`] can hold: a number, or a vector of two or four.
#[diagnostic::on_unimplemented(
    message = "a storage buffer or image cannot hold a `{Self}`",
    note = "use a number, or a vector of two or four"
)]
pub trait Element: Data {}
impl Element for i32 {}
impl Element for u32 {}
impl Element for f32 {}
impl Element for IVec2 {}
impl Element for IVec4 {}
impl Element for Vec2 {}
impl Element for Vec4 {}

/// Elements of type `T`, addressed by an `I`, that belong to a framebuffer and start out as zeros.
///
/// Add it to a target with [`Target::with_store`](super::Target::with_store), write it with
/// [`Writes`](super::Writes), and read what was written through
/// [`Framebuffer::stored`](super::Framebuffer::stored). The compiler places the barriers between.
/// A pipeline that has one needs [`Feature::Stores`](ir::Feature::Stores).
///
/// ```
/// # use tidewheel_render::pipeline::*;
/// let bins = storage_buffer::<i32>("bins", Size::Fixed([256, 1]));
/// let count = screen(|uv| {
///     let level = (texture::<Planar>("photo").sample(uv).y() * 255.0).to_int();
///     Writes::new().atomic(Atomic::Add, bins, level, 1).0
/// });
/// let histogram = Target::new(Size::Window).with_store(bins).draw(count).stored(bins);
///
/// let bars = screen(|uv| histogram.get((uv.x() * 256.0).to_int()).to_float().step(uv.y() * 1e4));
/// let chart = Target::new(Size::square(256)).with_color(Format::R8, [0.0; 4]).draw(bars);
/// assert_eq!(compile(&[chart.color(0)])?.features(), [Feature::Stores]);
/// # Ok::<(), CompileError>(())
/// ```
#[derive(Clone, Copy, Debug)]
#[must_use]
pub struct Store<I, T> {
    pub(super) id: NodeId,
    marker: PhantomData<*const (I, T)>,
}

/// The storage buffer called `name`, with one element for each texel of `size`.
pub fn storage_buffer<T: Element>(name: impl AsRef<str>, size: Size) -> Store<i32, T> {
    Store::new(name.as_ref(), StoreKind::Buffer, size)
}

/// The storage image called `name`, addressed by a column and a row.
pub fn storage_image<T: Element>(name: impl AsRef<str>, size: Size) -> Store<IVec2, T> {
    Store::new(name.as_ref(), StoreKind::Image, size)
}

impl<I: Data, T: Element> Store<I, T> {
    fn new(name: &str, kind: StoreKind, size: Size) -> Self {
        let name = name.into();
        let element = T::TYPE;
        let layout = ir::Store {
            kind,
            element,
            size,
        };
        Self {
            id: NodeId::new(Op::Store(NamedStore { name, layout }, None), &[], element),
            marker: PhantomData,
        }
    }

    pub(super) fn within(self, frame: FrameId) -> Stored<I, T> {
        let op = Op::Store(self.id.store().0, Some(frame));
        Stored {
            id: NodeId::new(op, &[], T::TYPE),
            marker: PhantomData,
        }
    }
}

/// What a [`Store`] holds in one framebuffer.
#[derive(Clone, Copy, Debug)]
#[must_use]
pub struct Stored<I, T> {
    id: NodeId,
    marker: PhantomData<*const (I, T)>,
}

impl<I: Data, T: Element> Stored<I, T> {
    /// One element, or zero if there is no such place.
    ///
    /// Every GPU that has stores can do this for fragments, and most can in the other stages too.
    pub fn get<S: Stage>(self, at: impl Operand<S, Type = I>) -> Expr<S, T> {
        Expr::new(Op::Load, &[self.id, at.expr().id])
    }
}
