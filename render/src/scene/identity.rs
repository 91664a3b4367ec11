//! Tells shared, immutable data apart without reading it.

use std::any::Any;
use std::collections::hash_map::{Entry, HashMap};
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
    fn watch(&self) -> Weak<dyn Any> {
        Arc::<T>::downgrade(self.shared)
    }
}

/// Something made from each original, for as long as that exists.
pub(crate) struct AssetCache<T>(HashMap<Serial, (Weak<dyn Any>, T)>);

impl<T: Clone> AssetCache<T> {
    pub(crate) fn get<E>(
        &mut self,
        original: &Identity<'_, impl Sized + 'static>,
        make: impl FnOnce() -> Result<T, E>,
    ) -> Result<T, E> {
        let (_, copy) = match self.0.entry(original.serial) {
            Entry::Occupied(known) => known.into_mut(),
            Entry::Vacant(place) => place.insert((original.watch(), make()?)),
        };
        Ok(copy.clone())
    }

    pub(crate) fn free_unused(&mut self) {
        self.0.retain(|_, (watch, _)| watch.strong_count() > 0);
    }
}

impl<T> Default for AssetCache<T> {
    fn default() -> Self {
        Self(HashMap::new())
    }
}
