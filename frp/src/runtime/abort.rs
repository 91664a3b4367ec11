//! Leaving a generator that cannot go on.
//!
//! `snapshot` and `make` return plain values, so that games need no `?`. When there is no value to
//! return they unwind to the step, which returns the error. No panic hook runs.

use std::panic::{self, AssertUnwindSafe};

use crate::error::{Error, Result};

struct Abort(Error);

#[cold]
pub(crate) fn abort(error: Error) -> ! {
    if cfg!(panic = "abort") {
        panic!("{error}");
    }
    panic::resume_unwind(Box::new(Abort(error)))
}

#[inline]
pub(crate) fn or_abort<T>(result: Result<T>) -> T {
    result.unwrap_or_else(|error| abort(error))
}

/// Turns an [`abort`] within `f` into its error. Real panics pass through.
pub(crate) fn catch<T>(f: impl FnOnce() -> Result<T>) -> Result<T> {
    // A step that unwinds stays unfinished, and the network refuses to go on from there.
    panic::catch_unwind(AssertUnwindSafe(f)).unwrap_or_else(|payload| {
        match payload.downcast::<Abort>() {
            Ok(abort) => Err(abort.0),
            Err(other) => panic::resume_unwind(other),
        }
    })
}
