//! The handle of a node.

use std::fmt;
use std::hash::{Hash, Hasher};
use std::marker::PhantomData;

use super::inference::Infer;
use super::pointwise::{Linked, SignalExpr};
use crate::error::Error;
use crate::runtime::address::Address;
use crate::runtime::link::Linker;
use crate::runtime::step::Step;

/// A value of type `T` for each step from the signal's start until its scope ends.
///
/// This is a `Copy` handle: move it into any closure. Dropping it ends nothing. Its combinators
/// are those of [`SignalExpr`] and [`EventExpr`](crate::EventExpr), and the arithmetic operators.
pub struct Signal<T> {
    pub(crate) address: Address,
    value: PhantomData<fn() -> T>,
}

/// A signal of things that happen: `Some` in the steps in which one does.
pub type Event<T> = Signal<Option<T>>;

impl<T> Signal<T> {
    pub(crate) fn at(address: Address) -> Self {
        let value = PhantomData;
        Self { address, value }
    }

    /// Like [`map`](SignalExpr::map), but borrows the value instead of cloning it.
    ///
    /// ```text
    /// words              "a"  "abc"
    /// view(String::len)   1    3
    /// ```
    /// ```
    /// # use tidewheel_frp::{prelude::*, testing::run};
    /// let words = ["a", "abc"].map(String::from);
    /// assert_eq!(run(words, |_, word| word.view(String::len))?, [1, 3]);
    /// # Ok::<(), tidewheel_frp::Error>(())
    /// ```
    pub fn view<U, F>(self, f: F) -> View<Self, F>
    where
        U: Clone + 'static,
        F: Fn(&T) -> U + 'static,
    {
        View { source: self, f }
    }
}

impl<T: Clone + 'static> SignalExpr for Signal<T> {
    type Value = T;
    type Guess<Likely> = Infer<T, Likely>;

    fn link(self, linker: &mut Linker<'_>) -> Result<impl Linked<T> + use<T>, Error> {
        let slot = linker.slot::<T>(self.address)?;
        Ok(move |step: &Step<'_>| slot.read(step))
    }

    fn address(&self) -> Option<Address> {
        Some(self.address)
    }
}

impl<T> Clone for Signal<T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T> Copy for Signal<T> {}

/// Handles are equal if they name the same node.
impl<T> PartialEq for Signal<T> {
    fn eq(&self, other: &Self) -> bool {
        (self.address.serial, self.address.place) == (other.address.serial, other.address.place)
    }
}

impl<T> Eq for Signal<T> {}

impl<T> Hash for Signal<T> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (self.address.serial, self.address.place).hash(state);
    }
}

impl<T> fmt::Debug for Signal<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Signal({})", self.address.origin)
    }
}

/// See [`Signal::view`].
#[derive(Clone, Copy, Debug)]
#[must_use = "an expression does nothing until a `SignalGen` method consumes it"]
pub struct View<S, F> {
    source: S,
    f: F,
}

impl<T, U, F> SignalExpr for View<Signal<T>, F>
where
    T: 'static,
    U: Clone + 'static,
    F: Fn(&T) -> U + 'static,
{
    type Value = U;
    type Guess<Likely> = Infer<U, Likely>;

    fn link(self, linker: &mut Linker<'_>) -> Result<impl Linked<U> + use<T, U, F>, Error> {
        let slot = linker.slot::<T>(self.source.address)?;
        let f = self.f;
        Ok(move |step: &Step<'_>| slot.view(step, &f))
    }
}
