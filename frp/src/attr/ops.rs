//! The five operations on attributes.

use std::fmt;
use std::panic::Location;

use super::attribute::Attr;
use super::driver::Drives;
use super::read_only::{Object, ReadOnly};
use crate::error::{Error, Origin, Refusal, Result};
use crate::expr::SignalExpr;
use crate::runtime::abort::or_abort;
use crate::signal_gen::SignalGen;
use crate::world::World;

/// Where operations are applied: a [`&SignalGen`](SignalGen), or between steps a
/// [`&mut World`](World).
///
/// This trait is sealed.
pub trait Context {
    #[doc(hidden)]
    fn write(&mut self, timing: Timing, change: impl Change) -> Result<()>;
}

/// When a one-off operation takes effect.
#[derive(Clone, Copy)]
pub enum Timing {
    /// For an object that is being made, which nothing can have read yet.
    Now,
    AtCommit,
}

pub trait Change: FnOnce(&mut World) -> Result<()> + 'static {}

impl<F: FnOnce(&mut World) -> Result<()> + 'static> Change for F {}

impl Context for &mut World {
    fn write(&mut self, _: Timing, change: impl Change) -> Result<()> {
        change(self)
    }
}

impl Context for &SignalGen<'_> {
    fn write(&mut self, timing: Timing, change: impl Change) -> Result<()> {
        let builder = &mut *self.builder();
        if let Timing::Now = timing {
            return change(&mut builder.graph.world);
        }
        builder.graph.writes.add_one_off(Box::new(change));
        Ok(())
    }
}

/// Takes the operations on an object `O`, in order, in the context `C`.
///
/// [`attrs!`](crate::attrs) is short for a closure that calls these methods. Without the macro,
/// `attrs![mass := 2.0, force :< thrust]` is
/// `|ops| { ops.assign(body.mass(), 2.0).drive(body.force(), thrust); }`.
pub struct Ops<O, C> {
    context: C,
    object: O,
    timing: Timing,
    result: Result<()>,
}

impl<O: Object, C: Context> Ops<O, C> {
    pub(super) fn apply(
        context: C,
        object: O,
        timing: Timing,
        list: impl FnOnce(&mut Ops<O, C>),
    ) -> Result<()> {
        let mut ops = Ops {
            context,
            object,
            timing,
            result: Ok(()),
        };
        list(&mut ops);
        ops.result
    }

    /// The object that is being set or made.
    pub fn object(&self) -> O {
        self.object
    }

    /// `attr := value`: sets it once.
    #[track_caller]
    pub fn assign<T: Clone + 'static>(&mut self, attr: Attr<O, T>, value: T) -> &mut Self {
        self.assign_with(attr, |_| value)
    }

    /// `attr :~ f`: transforms it once.
    #[track_caller]
    pub fn update<T: Clone + 'static>(
        &mut self,
        attr: Attr<O, T>,
        f: impl FnOnce(T) -> T + 'static,
    ) -> &mut Self {
        self.update_with(attr, |_, old| f(old))
    }

    /// `attr :!= effect`: sets it once, to the result of an effect.
    #[track_caller]
    pub fn assign_with<T: Clone + 'static>(
        &mut self,
        attr: Attr<O, T>,
        effect: impl FnOnce(&mut World) -> T + 'static,
    ) -> &mut Self {
        self.change(Location::caller(), move |world| {
            let value = effect(world);
            attr.set(world, value)
        })
    }

    /// `attr :!~ effect`: transforms it once, by an effect.
    #[track_caller]
    pub fn update_with<T: Clone + 'static>(
        &mut self,
        attr: Attr<O, T>,
        effect: impl FnOnce(&mut World, T) -> T + 'static,
    ) -> &mut Self {
        self.change(Location::caller(), move |world| {
            let Some(old) = attr.get(world) else {
                return Ok(());
            };
            let value = effect(world, old);
            attr.set(world, value)
        })
    }

    fn change(
        &mut self,
        origin: Origin,
        change: impl FnOnce(&mut World) -> Result<(), Refusal> + 'static,
    ) -> &mut Self {
        if self.result.is_ok() {
            self.result = self.context.write(self.timing, move |world: &mut World| {
                change(world).map_err(|refusal| Error::Refused { refusal, origin })
            });
        }
        self
    }
}

impl<O: Object> Ops<O, &SignalGen<'_>> {
    /// `attr :< signal`: drives it until the scope ends. See [`SignalGen::drive`].
    #[track_caller]
    pub fn drive<T: Clone + 'static>(
        &mut self,
        attr: Attr<O, T>,
        signal: impl SignalExpr<Value: Drives<T>>,
    ) -> &mut Self {
        self.context.drive(attr, signal);
        self
    }
}

impl<O: fmt::Debug, C> fmt::Debug for Ops<O, C> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Ops")
            .field("object", &self.object)
            .finish_non_exhaustive()
    }
}

impl SignalGen<'_> {
    /// An attribute's plain value, before this step's writes.
    #[track_caller]
    pub fn get<O: Object, T: Clone + 'static>(&self, attr: impl Into<ReadOnly<O, T>>) -> T {
        self.snapshot(attr.into())
    }

    /// Applies a list of operations, usually an [`attrs!`](crate::attrs), to an object.
    ///
    /// They land at this step's commit, in order. A refused one-off value fails the step.
    #[track_caller]
    pub fn set<O: Object>(&self, object: O, ops: impl FnOnce(&mut Ops<O, &Self>)) {
        // If it is busy, the error should name this call.
        drop(self.builder());
        or_abort(Ops::apply(self, object, Timing::AtCommit, ops));
    }
}

impl World {
    /// Applies a list of one-off operations to an object, at once and in order.
    ///
    /// # Errors
    /// If an attribute refuses its value. The operations after it are not applied.
    pub fn set<O: Object>(
        &mut self,
        object: O,
        ops: impl FnOnce(&mut Ops<O, &mut Self>),
    ) -> Result<()> {
        Ops::apply(self, object, Timing::Now, ops)
    }
}
