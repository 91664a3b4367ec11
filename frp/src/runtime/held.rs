//! Counted pointers to rows: what an `Rc` is to a block of memory.
//!
//! A row is used again only when nothing holds it. So a reader that outlives a signal never sees
//! another's value, and a checkpoint shares the closures of the scopes that it saved.

use std::cell::{Ref, RefCell};
use std::rc::Rc;

use super::rows::Row;

/// A column whose rows can be held.
pub(crate) trait Holdable {
    fn hold(&self, row: Row);
    fn release(&self, row: Row);
}

/// One row of a column, which is kept for as long as this is.
pub(crate) struct Held<C: Holdable + ?Sized> {
    pub(crate) column: Rc<C>,
    pub(crate) row: Row,
}

impl<C: Holdable + ?Sized> Held<C> {
    pub(crate) fn new(column: Rc<C>, row: Row) -> Self {
        column.hold(row);
        Self { column, row }
    }
}

impl<C: Holdable + ?Sized> Clone for Held<C> {
    fn clone(&self) -> Self {
        Self::new(self.column.clone(), self.row)
    }
}

impl<C: Holdable + ?Sized> Drop for Held<C> {
    fn drop(&mut self) {
        self.column.release(self.row);
    }
}

/// How many hold each row.
#[derive(Default)]
pub(crate) struct Holders(RefCell<Vec<u32>>);

impl Holders {
    pub(crate) fn add(&self, row: Row) {
        let counts = &mut *self.0.borrow_mut();
        match counts.get_mut(row.index()) {
            Some(count) => *count += 1,
            None => row.put(counts, 1),
        }
    }

    /// Says whether that was the last.
    pub(crate) fn remove(&self, row: Row) -> bool {
        let count = &mut self.0.borrow_mut()[row.index()];
        *count -= 1;
        *count == 0
    }
}

/// A closure for each row.
pub(crate) struct Closures<F>(RefCell<Vec<Option<F>>>);

impl<F> Default for Closures<F> {
    fn default() -> Self {
        Self(RefCell::default())
    }
}

impl<F> Closures<F> {
    #[inline]
    pub(crate) fn all(&self) -> Ref<'_, Vec<Option<F>>> {
        self.0.borrow()
    }

    pub(crate) fn put(&self, row: Row, closure: F) {
        row.put(&mut self.0.borrow_mut(), Some(closure));
    }

    /// It gives `None` while any of them is running. That takes a closure which drops a checkpoint
    /// of its own network, and costs only the row.
    pub(crate) fn take(&self, row: Row) -> Option<F> {
        self.0.try_borrow_mut().ok()?[row.index()].take()
    }

    /// Calls `f` on a closure that is out of the column meanwhile, so that others can be added.
    pub(crate) fn lend(&self, row: Row, f: impl FnOnce(&F)) {
        /// Puts it back even if the step fails, since a restore will need it.
        struct Loan<'a, F>(&'a Closures<F>, Row, Option<F>);

        impl<F> Drop for Loan<'_, F> {
            fn drop(&mut self) {
                if let Some(closure) = self.2.take() {
                    self.0.put(self.1, closure);
                }
            }
        }

        let loan = Loan(self, row, self.take(row));
        if let Some(closure) = &loan.2 {
            f(closure);
        }
    }
}
