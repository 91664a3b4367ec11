//! The context in which stateful signals are made.

use std::cell::{RefCell, RefMut};
use std::fmt;
use std::panic::Location;

use crate::builder::Builder;
use crate::error::Error;
use crate::runtime::abort::abort;

/// The context in which stateful signals are made. By convention it is called `g`.
///
/// It stands for one step, the *start time* of what it makes, and for one *scope*, which owns
/// what it makes. A signal is live in the step that makes it, and advances once in every step
/// until its scope ends, whether or not anything reads it.
///
/// It is passed as `&SignalGen`, so calls nest: `g.count(g.every(1.0))`.
///
/// A method that cannot give its result, such as a `snapshot` of a signal that has ended, makes
/// the step return the [`Error`]. It gets there by unwinding, without a panic message; in a
/// program built with `panic = "abort"`, it panics with the error instead.
pub struct SignalGen<'g>(RefCell<Builder<'g>>);

impl<'g> SignalGen<'g> {
    pub(crate) fn new(builder: Builder<'g>) -> Self {
        Self(RefCell::new(builder))
    }

    /// Runs `build` in the scope of `builder`, and hands that back to be finished.
    pub(crate) fn fill<R>(
        builder: Builder<'g>,
        build: impl FnOnce(&SignalGen<'_>) -> R,
    ) -> (Builder<'g>, R) {
        let g = Self::new(builder);
        let result = build(&g);
        (g.into_builder(), result)
    }

    pub(crate) fn into_builder(self) -> Builder<'g> {
        self.0.into_inner()
    }

    /// Only the closures of `scope` and `execute` can find it taken: all others that run meanwhile
    /// are `'static`, and so hold no `SignalGen`.
    #[track_caller]
    pub(crate) fn builder(&self) -> RefMut<'_, Builder<'g>> {
        let origin = Location::caller();
        self.0
            .try_borrow_mut()
            .unwrap_or_else(|_| abort(Error::Busy { origin }))
    }
}

impl fmt::Debug for SignalGen<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("SignalGen").finish_non_exhaustive()
    }
}
