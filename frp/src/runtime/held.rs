//! Counted pointers to rows: what an `Rc` is to a block of memory.
//!
//! A row is used again only when nothing holds it. So a reader that outlives a signal never sees
//! another's value, and a checkpoint shares the closures of the scopes that it saved.

use std::cell::Cell;
use std::rc::Rc;

use super::rows::Row;

/// A page whose rows can be held.
pub(crate) trait Holdable {
    fn hold(&self, row: Row);
    fn release(&self, row: Row);
}

/// One row of a page, which is kept for as long as this is.
pub(crate) struct Held<P: Holdable + ?Sized> {
    pub(crate) page: Rc<P>,
    pub(crate) row: Row,
}

impl<P: Holdable + ?Sized> Held<P> {
    #[inline]
    pub(crate) fn new(page: Rc<P>, row: Row) -> Self {
        page.hold(row);
        Self { page, row }
    }
}

impl<P: Holdable + ?Sized> Clone for Held<P> {
    #[inline]
    fn clone(&self) -> Self {
        Self::new(self.page.clone(), self.row)
    }
}

impl<P: Holdable + ?Sized> Drop for Held<P> {
    #[inline]
    fn drop(&mut self) {
        self.page.release(self.row);
    }
}

/// How many hold something.
#[derive(Clone, Default)]
pub(crate) struct Holders(Cell<u32>);

impl Holders {
    #[inline]
    pub(crate) fn add(&self) {
        self.0.update(|count| count + 1);
    }

    /// Says whether that was the last.
    #[inline]
    pub(crate) fn remove(&self) -> bool {
        self.0.update(|count| count - 1);
        self.0.get() == 0
    }
}
