//! What a running node sees of its step, and how it says that it cannot go on.

use std::any::Any;
use std::cell::Cell;
use std::rc::Rc;

use super::address::{Address, Place, ScopeIndex, ScopeKey};
use super::feeds::InputId;
use super::rows::Row;
use super::writes::Writes;
use crate::error::Error;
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

/// Where a signal's value is kept.
pub(crate) struct Source {
    pub(crate) slots: Rc<dyn Any>,
    pub(crate) row: Row,
    /// The one external input that it depends on, if so.
    pub(crate) input: Option<InputId>,
}

/// The network's structure, as far as a running node may see it.
pub(crate) trait Directory {
    fn find(&self, address: Address) -> Result<Source, Error>;

    /// Whether a scope is one of those that `generator` has opened, or is within one.
    fn is_under(&self, scope: ScopeIndex, generator: Place) -> bool;
}

/// What a running node sees of its step.
pub struct Step<'a> {
    pub(crate) now: Stamp,
    world: WorldAccess<'a>,
    pub(crate) directory: &'a dyn Directory,
    pub(crate) writes: &'a Writes,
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
    pub(crate) fn new(
        now: Stamp,
        world: WorldAccess<'a>,
        directory: &'a dyn Directory,
        writes: &'a Writes,
    ) -> Self {
        Self {
            now,
            world,
            directory,
            writes,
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

    /// The error behind a stall, if it was one.
    pub(crate) fn check(&self, stalled: Stalled) -> Result<(), Error> {
        match self.reason(stalled) {
            Stall::Failed(error) => Err(*error),
            _ => Ok(()),
        }
    }
}
