//! Tells shared, immutable data apart without reading it.

use std::any::Any;
use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Arc, Weak};

/// A number that is given out once. Unlike an address, it is not reused when its data is freed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Serial(pub(crate) u64);

impl Serial {
    pub(super) fn next() -> Self {
        static COUNT: AtomicU64 = AtomicU64::new(0);
        Self(COUNT.fetch_add(1, Ordering::Relaxed))
    }
}

/// What a handle has in common with its clones alone.
pub(crate) struct Identity<'a, T> {
    pub(crate) serial: Serial,
    shared: &'a Arc<T>,
}

impl<'a, T: 'static> Identity<'a, T> {
    pub(super) fn new(serial: Serial, shared: &'a Arc<T>) -> Self {
        Self { serial, shared }
    }

    /// Shows whether any clone is left, without keeping the data.
    pub(crate) fn watch(&self) -> Weak<dyn Any> {
        Arc::<T>::downgrade(self.shared)
    }
}
