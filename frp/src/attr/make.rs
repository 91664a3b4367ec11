//! Bringing objects into the world.

use std::panic::Location;

use super::ops::{Ops, Timing};
use super::read_only::Object;
use crate::error::{Error, Refusal};
use crate::runtime::abort::{abort, or_abort};
use crate::signal_gen::SignalGen;

/// The description of an object, which [`SignalGen::make`] turns into the object.
pub trait Make {
    /// The handle to what is made.
    type Object: Object;

    /// Puts the object into the world with [`execute`](SignalGen::execute), and arranges with
    /// [`on_end`](SignalGen::on_end) to take it out.
    ///
    /// # Errors
    /// If the description holds a value that makes no sense.
    fn make(self, g: &SignalGen<'_>) -> Result<Self::Object, Refusal>;
}

impl SignalGen<'_> {
    /// Makes an object that lasts until this scope ends, and applies a list of operations to it.
    ///
    /// The object exists from now on, and its one-off operations apply at once, so they are what
    /// this step reads. A refused value fails the step.
    #[track_caller]
    pub fn make<D: Make>(
        &self,
        description: D,
        ops: impl FnOnce(&mut Ops<D::Object, &Self>),
    ) -> D::Object {
        // If it is busy, the error should name this call, and not one within the description.
        drop(self.builder());
        let made = description.make(self);
        let object = self.accept(made);
        or_abort(Ops::apply(self, object, Timing::Now, ops));
        object
    }

    /// Unwraps a checked value, or fails the step with its refusal and the caller's location.
    #[track_caller]
    pub fn accept<T>(&self, checked: Result<T, Refusal>) -> T {
        let origin = Location::caller();
        checked.unwrap_or_else(|refusal| abort(Error::Refused { refusal, origin }))
    }
}
