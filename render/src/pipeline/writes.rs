//! Writes to stores, as values that say in which order they happen.

use std::marker::PhantomData;

use super::bundle::{Bundle, Carrier};
use super::expr::{Expr, Operand};
use super::operators::{Integer, Scalar};
use super::stage::{Fragment, Stage};
use super::store::{Element, Store};
use crate::graph::{Atomic, NodeId, Op};
use crate::ir::{Data, Type};

/// The writes that a fragment has made to the [`Store`]s of its target, in order.
///
/// Each write takes those so far and gives a longer chain. Return the last from the fragment
/// stage, alone or in a tuple with its colours; to write in a loop, make them part of its state.
///
/// Depth and stencil are tested first, so only fragments that pass write anything. Fragments run in
/// no fixed order, and a write to a place that does not exist does nothing.
///
/// ```
/// # use tidewheel_render::pipeline::*;
/// let count = storage_buffer::<i32>("count", Size::square(1));
/// let places = storage_buffer::<Vec2>("places", Size::Window);
/// let list_bright_pixels = screen(|uv| {
///     let bright = texture::<Planar>("photo").sample(uv).y().gt(0.9);
///     Writes::new().when(bright, |writes| {
///         let (writes, index) = writes.atomic(Atomic::Add, count, 0, 1);
///         writes.write(places, index, uv)
///     })
/// });
/// ```
///
/// Only fragments write:
///
/// ```compile_fail,E0277
/// # use tidewheel_render::pipeline::*;
/// fn mark(seen: Store<i32, i32>, index: Expr<Vertex, i32>) -> Writes {
///     Writes::new().write(seen, index, 1)
/// }
/// ```
#[derive(Clone, Copy, Debug)]
#[must_use = "writes happen only if the fragment stage returns them"]
pub struct Writes {
    last: NodeId,
    /// Where the next write takes place.
    condition: Option<NodeId>,
    thread: PhantomData<*const ()>,
}

impl Writes {
    /// No writes yet.
    pub fn new() -> Self {
        Self {
            last: NodeId::new(Op::After, &[], Type::Void),
            condition: None,
            thread: PhantomData,
        }
    }

    /// Then replaces one element. Of several fragments that write one place, any may win.
    pub fn write<I: Data, T: Element>(
        self,
        store: Store<I, T>,
        at: impl Operand<Fragment, Type = I>,
        value: impl Operand<Fragment, Type = T>,
    ) -> Self {
        self.then(None, store, at.expr(), value.expr()).0
    }

    /// Then combines one integer with `value`, with no other fragment coming between, and also
    /// gives what it held before. That is zero if nothing was written.
    pub fn atomic<I: Data, T: Element + Integer + Scalar>(
        self,
        operation: Atomic,
        store: Store<I, T>,
        at: impl Operand<Fragment, Type = I>,
        value: impl Operand<Fragment, Type = T>,
    ) -> (Self, Expr<Fragment, T>) {
        self.then(Some(operation), store, at.expr(), value.expr())
    }

    /// Then makes the writes that `writes` adds, only where `condition` holds.
    pub fn when(self, condition: Expr<Fragment, bool>, writes: impl FnOnce(Self) -> Self) -> Self {
        let outer = self.condition.map(Expr::from_id);
        let both = outer.map_or(condition, |outer| condition & outer);
        let condition = Some(both.id);
        let last = writes(Self { condition, ..self }).last;
        Self { last, ..self }
    }

    fn then<I: Data, T: Element>(
        self,
        operation: Option<Atomic>,
        store: Store<I, T>,
        at: Expr<Fragment, I>,
        value: Expr<Fragment, T>,
    ) -> (Self, Expr<Fragment, T>) {
        let mut args = vec![self.last, store.id, at.id, value.id];
        args.extend(self.condition);
        let write = Expr::new(Op::Write(operation), &args);
        let last = NodeId::new(Op::After, &[write.id], Type::Void);
        (Self { last, ..self }, write)
    }
}

impl Default for Writes {
    fn default() -> Self {
        Self::new()
    }
}

impl Bundle<Fragment> for Writes {
    type In<R: Stage> = Self;

    fn carry<R: Stage>(self, carrier: &mut Carrier<'_>) -> Self {
        let last = carrier.carry(self.last, Type::Void);
        Self { last, ..self }
    }
}
