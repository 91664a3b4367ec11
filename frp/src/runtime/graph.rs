//! A network's state, and what it asks of a page of nodes.

use std::any::Any;
use std::cmp::Reverse;
use std::collections::{BinaryHeap, VecDeque};
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::address::{Address, Place, ScopeIndex, ScopeKey};
use super::columns::{self, Columns, HasRoster};
use super::feeds::{Feeds, Herald, InputId};
use super::held::{Held, Holdable};
use super::meter::Meter;
use super::rows::{Row, RowSet, Span};
use super::scopes::{self, Scopes, Seat};
use super::slots::AnySlots;
use super::step::{Directory, Halt, Read, Source, Stamp, Step, WorldAccess};
use super::writes::Writes;
use crate::error::{Error, Origin};
use crate::limits::Limits;
use crate::world::World;

/// Nodes of one type, a row each.
pub(crate) trait Page: HasRoster + Holdable + Any {
    /// Computes a node's value for this step, unless it is there. One that halts is run again, so it
    /// must read all of its inputs before it changes anything.
    fn run(&self, row: Row, step: &mut Step<'_>) -> Result<(), Halt>;
    /// Runs several, up to one that stalls or has a generator to run. One [`Halt::Commit`] at the
    /// end speaks for them all.
    fn run_span(&self, rows: Span, step: &mut Step<'_>) -> Result<(), (Row, Halt)>;
    /// Answers [`Halt::Spawn`].
    fn spawn(&self, row: Row, graph: &mut Graph);
    /// Answers [`Halt::Commit`].
    fn commit(&self, rows: Span, step: &Step<'_>) -> Read<()>;
    /// Whether a [`Condition`] holds.
    fn test(&self, row: Row, step: &Step<'_>) -> Read<bool>;
    /// How many of the leading `conditions` are absent, or are in this page and do not hold.
    fn count_quiet(&self, conditions: &[Option<Condition>], step: &Step<'_>) -> usize;
    fn slots(&self) -> &dyn AnySlots;
    fn shared_slots(&self) -> Rc<dyn Any>;
    /// Copies what the live rows hold besides their values, if anything.
    fn save(&self) -> Option<Box<dyn Any>>;
    /// Puts back what was saved. The roster must be as it was then.
    fn load(&self, saved: &dyn Any);
}

pub(crate) type Node = Held<dyn Page>;
/// What ends a scope. It has a row as a node does, but no turn: the scope's owner tests it.
pub(crate) type Condition = Node;
pub(crate) type Layout = Rc<columns::Layout<dyn Page>>;
pub(crate) type Scope = scopes::Scope<Node, Layout>;
pub(crate) type Table = scopes::Table<Node, Layout>;
pub(crate) type Tree = Scopes<Node, Layout>;

impl Node {
    #[inline]
    pub(crate) fn run(&self, step: &mut Step<'_>) -> Result<(), Halt> {
        self.page.run(self.row, step)
    }

    #[inline]
    pub(crate) fn holds(&self, step: &Step<'_>) -> Read<bool> {
        self.page.test(self.row, step)
    }

    pub(crate) fn origin(&self) -> Origin {
        self.page.roster().origin
    }

    /// The node that fills its slot: itself, unless it is a forward declaration with a definition.
    pub(crate) fn filler(&self) -> Place {
        self.page.roster().place(self.row)
    }

    pub(crate) fn stamp(&self) -> Stamp {
        self.page.slots().stamp(self.row)
    }

    /// For `count` rows from its own.
    pub(crate) fn commit_later(&self, count: usize) -> Commit {
        (self.page.clone(), Span::of(self.row, count))
    }
}

impl Directory for Tree {
    fn find(&self, address: Address) -> Result<Source, Error> {
        let serial = address.serial;
        let index = address.place.scope;
        let found = self
            .table
            .get(ScopeKey { serial, index })
            .and_then(|scope| {
                let node = scope.nodes.get(address.place.position as usize)?;
                Some(Source {
                    slots: node.page.shared_slots(),
                    row: node.row,
                    input: scope.herald.as_ref().map(Herald::input),
                })
            });
        found.ok_or_else(|| self.missing(serial, address.origin))
    }

    fn is_under(&self, scope: ScopeIndex, generator: Place) -> bool {
        self.is_in_family(scope, generator)
    }
}

/// A position in the walk through the tree of scopes.
#[derive(Clone, Copy)]
pub(crate) struct Frame {
    pub(crate) scope: ScopeIndex,
    pub(crate) node: usize,
    pub(crate) family: usize,
    pub(crate) member: usize,
}

impl Frame {
    pub(crate) fn entering(scope: ScopeIndex) -> Self {
        Self {
            scope,
            node: 0,
            family: 0,
            member: 0,
        }
    }
}

/// A node that could not run in its turn.
pub(crate) struct Postponed {
    pub(crate) place: Place,
    /// The next in the list of those that wait for the same node.
    pub(crate) next_waiter: Option<usize>,
}

impl Postponed {
    pub(crate) fn new(place: Place) -> Self {
        let next_waiter = None;
        Self { place, next_waiter }
    }
}

/// What the innermost running generator has made but not started. A generator within it may take a
/// `snapshot` of any of its forward declarations, and so waits until they are defined.
#[derive(Default)]
pub(crate) struct Hold {
    pub(crate) open_forwards: usize,
    /// The first such generator, and all since that must keep their order behind it.
    pub(crate) nodes: Vec<Place>,
}

/// Nodes of which some have yet to take their next state.
pub(crate) type Commit = (Rc<dyn Page>, Span);

/// The work of the running step. It is empty between steps, and kept for its memory.
#[derive(Default)]
pub(crate) struct Agenda {
    pub(crate) news: Vec<InputId>,
    pub(crate) walk: Vec<Frame>,
    pub(crate) postponed: Vec<Postponed>,
    /// Positions in `postponed` that are worth trying, earliest first.
    pub(crate) runnable: BinaryHeap<Reverse<usize>>,
    /// Positions in `postponed` to try once nothing is runnable.
    pub(crate) unsettled: VecDeque<usize>,
    /// For each node that is waited for, its first waiter.
    pub(crate) waiters: FxHashMap<Place, usize>,
    /// The nodes whose generators are running, outermost first.
    pub(crate) spawning: Vec<Place>,
    pub(crate) hold: Hold,
    /// Empty paths for `pull` to use again.
    pub(crate) paths: Vec<Vec<Place>>,
    pub(crate) commits: Vec<Commit>,
    /// The positions of the scopes that are known to be ending.
    pub(crate) doomed: RowSet,
    /// The parent and the seat of each scope that has ended.
    pub(crate) departures: Vec<(ScopeIndex, Seat)>,
}

pub(crate) struct Graph {
    pub(crate) scopes: Tree,
    pub(crate) world: World,
    pub(crate) columns: Columns<dyn Page>,
    pub(crate) feeds: Feeds,
    pub(crate) writes: Writes,
    /// The scopes that end at this step's commit.
    pub(crate) ending: Vec<ScopeKey>,
    /// The scopes that end as the next step begins.
    pub(crate) expired: Vec<ScopeKey>,
    pub(crate) agenda: Agenda,
    pub(crate) meter: Meter,
    /// Whether a step has begun and not finished. Seen from outside, that step failed.
    pub(crate) stepping: bool,
    pub(crate) limits: Limits,
    pub(crate) records_edges: bool,
}

/// A [`Graph`] while its nodes run.
pub(crate) struct Running<'a> {
    pub(crate) step: Step<'a>,
    pub(crate) scopes: &'a Tree,
    pub(crate) feeds: &'a mut Feeds,
    pub(crate) agenda: &'a mut Agenda,
    pub(crate) meter: &'a mut Meter,
}

impl Graph {
    pub(crate) fn new(origin: Origin) -> Self {
        Self {
            scopes: Tree::new(origin),
            world: World::default(),
            columns: Columns::default(),
            feeds: Feeds::default(),
            writes: Writes::default(),
            ending: Vec::new(),
            expired: Vec::new(),
            agenda: Agenda::default(),
            meter: Meter::default(),
            stepping: false,
            limits: Limits::default(),
            records_edges: false,
        }
    }

    pub(crate) fn now(&self) -> Stamp {
        Stamp::of(self.world.step_number())
    }

    #[inline]
    pub(crate) fn running(&mut self) -> Running<'_> {
        let now = self.now();
        let world = WorldAccess::Act(&mut self.world, &mut self.ending);
        Running {
            step: Step::new(now, world, &self.scopes, &self.writes),
            scopes: &self.scopes,
            feeds: &mut self.feeds,
            agenda: &mut self.agenda,
            meter: &mut self.meter,
        }
    }
}
