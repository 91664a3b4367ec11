//! Records that stand beside rapier's objects.

use std::ops::{Index, IndexMut};

/// Records by the index of their handles. Whether a handle is alive is for rapier to say.
#[derive(Clone)]
pub(crate) struct Table<R>(Vec<Option<R>>);

impl<R> Table<R> {
    pub(crate) fn insert(&mut self, index: usize, record: R) {
        if self.0.len() <= index {
            self.0.resize_with(index + 1, || None);
        }
        self.0[index] = Some(record);
    }

    pub(crate) fn remove(&mut self, index: usize) {
        if let Some(record) = self.0.get_mut(index) {
            *record = None;
        }
    }

    #[inline]
    pub(crate) fn get(&self, index: usize) -> Option<&R> {
        self.0.get(index)?.as_ref()
    }
}

impl<R> Default for Table<R> {
    fn default() -> Self {
        Self(Vec::new())
    }
}

impl<R> Index<usize> for Table<R> {
    type Output = R;

    fn index(&self, index: usize) -> &R {
        self.get(index).expect("the handle was checked")
    }
}

impl<R> IndexMut<usize> for Table<R> {
    fn index_mut(&mut self, index: usize) -> &mut R {
        self.0[index].as_mut().expect("the handle was checked")
    }
}
