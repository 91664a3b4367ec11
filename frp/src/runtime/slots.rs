//! Where nodes leave their values, and how others read them.

use std::any::Any;
use std::cell::{Cell, Ref, RefCell};

use super::address::Place;
use super::held::{Held, Holdable, Holders};
use super::rows::{Row, RowSet, Vacancies};
use super::step::{Read, Stall, Stalled, Stamp, Step};
use crate::error::{Error, Origin};

/// A node's value.
pub(crate) struct Slot<T> {
    /// The last step for which the value holds. Once the node has ended, the step of its end.
    pub(crate) stamp: Cell<Stamp>,
    pub(crate) value: Cell<Option<T>>,
}

impl<T> Slot<T> {
    #[inline]
    pub(crate) fn set(&self, value: T) {
        self.value.set(Some(value));
    }
}

/// Borrows a cell's content, without the word of memory that a `RefCell` would add to each node.
#[inline]
pub(crate) fn peek<T, R>(cell: &Cell<Option<T>>, look: impl FnOnce(&T) -> R) -> Option<R> {
    edit(cell, |value| look(value))
}

/// Changes a cell's content in place.
#[inline]
pub(crate) fn edit<T, R>(cell: &Cell<Option<T>>, change: impl FnOnce(&mut T) -> R) -> Option<R> {
    let mut value = cell.take()?;
    let result = change(&mut value);
    cell.set(Some(value));
    Some(result)
}

/// All that is known of a column's rows, whatever the type of their values.
pub(crate) struct Roster {
    /// Where its nodes are made.
    pub(crate) origin: Origin,
    /// The rows whose nodes have not ended.
    pub(crate) live: RefCell<RowSet>,
    /// The rows about which there has been a warning. A restore does not take that back.
    pub(crate) warned: RefCell<RowSet>,
    /// For each row, the node that fills it.
    places: RefCell<Vec<Place>>,
    holders: Holders,
    vacancies: RefCell<Vacancies>,
}

impl Roster {
    fn new(origin: Origin) -> Self {
        Self {
            origin,
            live: RefCell::default(),
            warned: RefCell::default(),
            places: RefCell::default(),
            holders: Holders::default(),
            vacancies: RefCell::default(),
        }
    }

    #[inline]
    pub(crate) fn is_live(&self, row: Row) -> bool {
        self.live.borrow().contains(row)
    }

    #[inline]
    pub(crate) fn place(&self, row: Row) -> Place {
        self.places.borrow()[row.index()]
    }

    pub(crate) fn set_place(&self, row: Row, place: Place) {
        row.put(&mut self.places.borrow_mut(), place);
    }

    fn add(&self, place: Place) -> Row {
        let row = self.vacancies.borrow_mut().take();
        self.set_place(row, place);
        self.live.borrow_mut().insert(row);
        self.warned.borrow_mut().remove(row);
        self.holders.add(row);
        row
    }

    fn release(&self, row: Row) {
        if self.holders.remove(row) {
            self.vacancies.borrow_mut().give_back(row);
        }
    }

    #[cold]
    fn wait_for(&self, row: Row, stamp: Stamp, step: &Step<'_>) -> Stalled {
        if self.is_live(row) {
            return step.stall(Stall::On(self.place(row)));
        }
        step.fail(Error::Ended {
            origin: self.origin,
            step: stamp.step(),
        })
    }
}

/// The slots of a column. They point to nothing, so dropping a network never recurses along its
/// edges.
pub(crate) struct Slots<T> {
    all: RefCell<Vec<Slot<T>>>,
    pub(crate) roster: Roster,
}

impl<T> Slots<T> {
    pub(crate) fn new(origin: Origin) -> Self {
        Self {
            all: RefCell::default(),
            roster: Roster::new(origin),
        }
    }

    #[inline]
    pub(crate) fn all(&self) -> Ref<'_, Vec<Slot<T>>> {
        self.all.borrow()
    }

    /// Adds a slot, which the caller must [release](Holdable::release).
    pub(crate) fn add(&self, place: Place, stamp: Stamp, value: Option<T>) -> Row {
        let row = self.roster.add(place);
        let slot = Slot {
            stamp: Cell::new(stamp),
            value: Cell::new(value),
        };
        row.put(&mut self.all.borrow_mut(), slot);
        row
    }
}

impl<T> Holdable for Slots<T> {
    fn hold(&self, row: Row) {
        self.roster.holders.add(row);
    }

    fn release(&self, row: Row) {
        self.roster.release(row);
    }
}

/// [`Slots`] of any type.
pub(crate) trait AnySlots {
    fn roster(&self) -> &Roster;
    fn value_type(&self) -> &'static str;
    fn stamp(&self, row: Row) -> Stamp;
    /// Drops a value, and leaves `last` for late readers to report.
    fn end(&self, row: Row, last: Stamp);
    /// Copies the live rows.
    fn save(&self) -> Box<dyn Any>;
    /// Puts back what was saved. The roster must be as it was then.
    fn load(&self, saved: &dyn Any);
}

impl<T: Clone + 'static> AnySlots for Slots<T> {
    fn roster(&self) -> &Roster {
        &self.roster
    }

    fn value_type(&self) -> &'static str {
        std::any::type_name::<T>()
    }

    fn stamp(&self, row: Row) -> Stamp {
        self.all()[row.index()].stamp.get()
    }

    fn end(&self, row: Row, last: Stamp) {
        self.roster.live.borrow_mut().remove(row);
        let slot = &self.all()[row.index()];
        slot.stamp.set(last);
        slot.value.set(None);
    }

    fn save(&self) -> Box<dyn Any> {
        let slots = self.all();
        let live = self.roster.live.borrow();
        let mut saved = Vec::with_capacity(live.len());
        for row in live.iter() {
            let slot = &slots[row.index()];
            saved.push((slot.stamp.get(), peek(&slot.value, T::clone)));
        }
        Box::new(saved)
    }

    fn load(&self, saved: &dyn Any) {
        let saved = saved.downcast_ref::<Vec<(Stamp, Option<T>)>>();
        let saved = saved.expect("a column loads only what it saved");
        let slots = self.all();
        for (row, (stamp, value)) in self.roster.live.borrow().iter().zip(saved) {
            let slot = &slots[row.index()];
            slot.stamp.set(*stamp);
            slot.value.set(value.clone());
        }
    }
}

/// A pointer to one slot.
pub(crate) type SlotRef<T> = Held<Slots<T>>;

impl<T> SlotRef<T> {
    /// Looks at this step's value, or stalls if there is none yet.
    #[inline]
    pub(crate) fn view<R>(&self, step: &Step<'_>, look: impl FnOnce(&T) -> R) -> Read<R> {
        let slot = &self.column.all()[self.row.index()];
        let stamp = slot.stamp.get();
        if stamp >= step.now
            && let Some(seen) = peek(&slot.value, look)
        {
            return Ok(seen);
        }
        Err(self.column.roster.wait_for(self.row, stamp, step))
    }

    #[inline]
    pub(crate) fn read(&self, step: &Step<'_>) -> Read<T>
    where
        T: Clone,
    {
        self.view(step, T::clone)
    }

    /// Its value, whichever step that is of. It has none once its node has ended.
    #[inline]
    pub(crate) fn latest(&self) -> Option<T>
    where
        T: Clone,
    {
        peek(&self.column.all()[self.row.index()].value, T::clone)
    }

    /// Gives it its value, which it is for its node to stamp.
    pub(crate) fn set(&self, value: T) {
        self.column.all()[self.row.index()].set(value);
    }

    /// Gives it its value for this step, in place of its own node.
    #[inline]
    pub(crate) fn fill(&self, value: T, step: &Step<'_>) {
        let slot = &self.column.all()[self.row.index()];
        slot.set(value);
        slot.stamp.set(step.now);
    }
}
