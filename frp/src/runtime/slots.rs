//! Where nodes leave their values, and how others read them.

use std::any::Any;
use std::cell::{Cell, RefCell};

use super::address::{Place, ScopeIndex};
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

/// All that is known of a page's rows, whatever the type of their values.
pub(crate) struct Roster {
    /// Where its nodes are made.
    pub(crate) origin: Origin,
    /// The rows whose nodes have not ended.
    pub(crate) live: RefCell<RowSet>,
    pub(crate) vacancies: RefCell<Vacancies>,
    /// The rows about which there has been a warning. A restore does not take that back.
    pub(crate) warned: RefCell<RowSet>,
    entries: Box<[Entry]>,
}

#[derive(Clone)]
pub(crate) struct Entry {
    /// The node that fills the slot.
    pub(crate) place: Cell<Place>,
    /// Those that hold the node: its scope, and the copies of that in checkpoints.
    pub(crate) owners: Holders,
    /// Those that hold the slot: the node, and its readers.
    readers: Holders,
}

impl Roster {
    fn new(origin: Origin, rows: usize) -> Self {
        let nowhere = Place {
            scope: ScopeIndex::ROOT,
            position: 0,
        };
        let vacant = Entry {
            place: Cell::new(nowhere),
            owners: Holders::default(),
            readers: Holders::default(),
        };
        Self {
            origin,
            live: RefCell::default(),
            vacancies: RefCell::new(Vacancies::of(rows)),
            warned: RefCell::default(),
            entries: vec![vacant; rows].into(),
        }
    }

    #[inline]
    pub(crate) fn is_live(&self, row: Row) -> bool {
        self.live.borrow().contains(row)
    }

    #[inline]
    pub(crate) fn entry(&self, row: Row) -> &Entry {
        &self.entries[row.index()]
    }

    #[inline]
    pub(crate) fn place(&self, row: Row) -> Place {
        self.entry(row).place.get()
    }

    /// Notes a new node, which holds its slot until it [releases](Holdable::release) that.
    pub(crate) fn enrol(&self, row: Row, place: Place) {
        self.entry(row).place.set(place);
        self.entry(row).readers.add();
        self.live.borrow_mut().insert(row);
    }

    fn vacate(&self, row: Row) {
        self.warned.borrow_mut().remove(row);
        self.vacancies.borrow_mut().give_back(row);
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

/// The slots of a page. They point to nothing, so dropping a network never recurses along its edges.
pub(crate) struct Slots<T> {
    pub(crate) all: Box<[Slot<T>]>,
    pub(crate) roster: Roster,
}

impl<T> Slots<T> {
    pub(crate) fn new(origin: Origin, rows: usize) -> Self {
        let vacant = |_| Slot {
            stamp: Cell::new(Stamp::NEVER),
            value: Cell::new(None),
        };
        Self {
            all: (0..rows).map(vacant).collect(),
            roster: Roster::new(origin, rows),
        }
    }
}

impl<T> Holdable for Slots<T> {
    #[inline]
    fn hold(&self, row: Row) {
        self.roster.entry(row).readers.add();
    }

    #[inline]
    fn release(&self, row: Row) {
        if self.roster.entry(row).readers.remove() {
            self.roster.vacate(row);
        }
    }
}

/// [`Slots`] of any type.
pub(crate) trait AnySlots {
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
    fn value_type(&self) -> &'static str {
        std::any::type_name::<T>()
    }

    fn stamp(&self, row: Row) -> Stamp {
        self.all[row.index()].stamp.get()
    }

    fn end(&self, row: Row, last: Stamp) {
        self.roster.live.borrow_mut().remove(row);
        let slot = &self.all[row.index()];
        slot.stamp.set(last);
        slot.value.set(None);
    }

    fn save(&self) -> Box<dyn Any> {
        let live = self.roster.live.borrow();
        let mut saved = Vec::with_capacity(live.len());
        for row in live.iter() {
            let slot = &self.all[row.index()];
            saved.push((slot.stamp.get(), peek(&slot.value, T::clone)));
        }
        Box::new(saved)
    }

    fn load(&self, saved: &dyn Any) {
        let saved = saved.downcast_ref::<Vec<(Stamp, Option<T>)>>();
        let saved = saved.expect("a page loads only what it saved");
        for (row, (stamp, value)) in self.roster.live.borrow().iter().zip(saved) {
            let slot = &self.all[row.index()];
            slot.stamp.set(*stamp);
            slot.value.set(value.clone());
        }
    }
}

/// A pointer to one slot.
pub(crate) type SlotRef<T> = Held<Slots<T>>;

impl<T> SlotRef<T> {
    #[inline]
    pub(crate) fn slot(&self) -> &Slot<T> {
        &self.page.all[self.row.index()]
    }

    /// Looks at this step's value, or stalls if there is none yet.
    #[inline]
    pub(crate) fn view<R>(&self, step: &Step<'_>, look: impl FnOnce(&T) -> R) -> Read<R> {
        let slot = self.slot();
        let stamp = slot.stamp.get();
        if stamp >= step.now
            && let Some(seen) = peek(&slot.value, look)
        {
            return Ok(seen);
        }
        Err(self.page.roster.wait_for(self.row, stamp, step))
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
        peek(&self.slot().value, T::clone)
    }
}
