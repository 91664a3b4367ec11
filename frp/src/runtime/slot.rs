//! Where a node leaves its value, and how others read it.

use std::any::Any;
use std::cell::Cell;
use std::rc::Rc;

use super::dirty_flag::DirtyFlag;
use super::scopes::{Address, Place, ScopeKey};
use crate::error::{Error, Origin};
use crate::world::World;

/// A step's number plus one, so that zero can stand for "never".
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Stamp(u64);

impl Stamp {
    pub(crate) const NEVER: Self = Self(0);
    /// The stamp of a value that is brought up to date before each step's first read.
    pub(crate) const ALWAYS: Self = Self(u64::MAX);

    pub(crate) fn of(step: u64) -> Self {
        Self(step + 1)
    }

    pub(crate) fn step(self) -> Option<u64> {
        self.0.checked_sub(1)
    }
}

/// The part of a slot that does not depend on its value's type.
pub(crate) struct Header {
    /// The last step for which the value holds. Once the node has ended, the step of its end.
    pub(crate) stamp: Cell<Stamp>,
    /// The node that fills the slot.
    pub(crate) place: Cell<Place>,
    pub(crate) origin: Origin,
}

/// A node's value. Slots point to nothing, so dropping a network never recurses along its edges.
pub(crate) struct Slot<T> {
    pub(crate) header: Header,
    pub(crate) value: Cell<Option<T>>,
}

impl<T> Slot<T> {
    pub(crate) fn new(place: Place, origin: Origin, value: Option<T>) -> Rc<Self> {
        let stamp = Cell::new(Stamp::NEVER);
        let place = Cell::new(place);
        Rc::new(Self {
            header: Header {
                stamp,
                place,
                origin,
            },
            value: Cell::new(value),
        })
    }

    /// Looks at this step's value, or stalls if there is none yet.
    #[inline]
    pub(crate) fn view<R>(&self, step: &Step<'_>, look: impl FnOnce(&T) -> R) -> Read<R> {
        if self.header.stamp.get() >= step.now
            && let Some(seen) = peek(&self.value, look)
        {
            return Ok(seen);
        }
        Err(step.wait_for(&self.header))
    }

    #[inline]
    pub(crate) fn read(&self, step: &Step<'_>) -> Read<T>
    where
        T: Clone,
    {
        self.view(step, T::clone)
    }

    /// Its value, whichever step that is of.
    pub(crate) fn latest(&self) -> Option<T>
    where
        T: Clone,
    {
        peek(&self.value, T::clone)
    }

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

/// The mark of a read that gave no value. The reason waits in the [`Step`], off the hot path.
pub struct Stalled(());

pub(crate) type Read<T> = Result<T, Stalled>;

/// Why a node handed control back before it was done.
pub(crate) enum Halt {
    Stalled(Stalled),
    /// It has a generator to run, for which it needs the whole graph.
    Spawn,
    /// Its value is there, but it has yet to take its next state.
    Commit,
}

impl From<Stalled> for Halt {
    #[inline]
    fn from(stalled: Stalled) -> Self {
        Self::Stalled(stalled)
    }
}

/// Why a read gave no value.
pub(crate) enum Stall {
    /// This node has yet to run in this step.
    On(Place),
    /// The reader wants to run after everything else that can.
    Unsettled,
    Failed(Box<Error>),
}

/// The network's structure, as far as a running node may see it.
pub(crate) trait Directory {
    /// The slot at an address, and the one external input that it depends on, if so.
    fn find(&self, address: Address) -> Result<(Rc<dyn Any>, Option<&DirtyFlag>), Error>;

    /// Whether the node that fills this slot is alive.
    fn is_alive(&self, header: &Header) -> bool;
}

/// What a running node sees of its step.
pub struct Step<'a> {
    pub(crate) now: Stamp,
    pub(crate) world: WorldAccess<'a>,
    pub(crate) directory: &'a dyn Directory,
    /// Whether all has run that can run without this node.
    pub(crate) settled: bool,
    stall: Cell<Option<Stall>>,
}

/// Within a step, nodes may act on the world and end scopes. Between steps one can only look.
pub(crate) enum WorldAccess<'a> {
    Look(&'a World),
    Act(&'a mut World, &'a mut Vec<ScopeKey>),
}

impl<'a> Step<'a> {
    pub(crate) fn new(now: Stamp, world: WorldAccess<'a>, directory: &'a dyn Directory) -> Self {
        Self {
            now,
            world,
            directory,
            settled: false,
            stall: Cell::new(None),
        }
    }

    #[inline]
    pub(crate) fn world(&self) -> &World {
        match &self.world {
            WorldAccess::Look(world) => world,
            WorldAccess::Act(world, _) => world,
        }
    }

    pub(crate) fn world_mut(&mut self) -> &mut World {
        self.act().0
    }

    /// Has a scope end at this step's commit.
    pub(crate) fn end(&mut self, scope: ScopeKey) {
        self.act().1.push(scope);
    }

    fn act(&mut self) -> (&mut World, &mut Vec<ScopeKey>) {
        match &mut self.world {
            WorldAccess::Act(world, ending) => (world, ending),
            WorldAccess::Look(_) => unreachable!("nodes run only within a step"),
        }
    }

    #[cold]
    fn wait_for(&self, header: &Header) -> Stalled {
        if self.directory.is_alive(header) {
            return self.stall(Stall::On(header.place.get()));
        }
        self.fail(Error::Ended {
            origin: header.origin,
            step: header.stamp.get().step(),
        })
    }

    #[cold]
    pub(crate) fn fail(&self, error: Error) -> Stalled {
        self.stall(Stall::Failed(Box::new(error)))
    }

    pub(crate) fn stall(&self, reason: Stall) -> Stalled {
        self.stall.set(Some(reason));
        Stalled(())
    }

    pub(crate) fn reason(&self, _: Stalled) -> Stall {
        self.stall
            .take()
            .expect("only `stall` makes a `Stalled`, and it leaves the reason")
    }
}
