//! A network's state, and what it asks of a node.

use std::any::Any;
use std::cmp::Reverse;
use std::collections::{BinaryHeap, HashMap, VecDeque};
use std::rc::Rc;

use super::batch::{Batch, MIN_ROW, Run};
use super::dirty_flag::DirtyFlag;
use super::scopes::{Address, Place, ScopeIndex, ScopeKey, Scopes};
use super::slot::{Directory, Halt, Header, Read, Stamp, Step, WorldAccess};
use crate::error::{Error, Origin};
use crate::limits::Limits;
use crate::world::World;

pub(crate) trait Node: Run {
    /// Makes a batch of `nodes[start]`, which is this one, and the like ones after it.
    fn batch(&self, nodes: &[Rc<dyn Node>], start: usize) -> Option<Batch>;
    /// Recomputes a value that is stamped [`Stamp::ALWAYS`].
    fn refresh(&self, step: &mut Step<'_>) -> Result<(), Halt>;
    /// Answers [`Halt::Spawn`].
    fn spawn(&self, graph: &mut Graph);
    /// Answers [`Halt::Commit`].
    fn commit(&self, step: &Step<'_>) -> Read<()>;
    fn header(&self) -> &Header;
    fn slot(&self) -> Rc<dyn Any>;
    fn value_type(&self) -> &'static str;
    /// Drops the value, and leaves `last` for late readers to report.
    fn end(&self, last: Stamp);
    fn save(&self) -> Box<dyn Any>;
    fn load(&self, saved: &dyn Any);
}

/// Behind one word, since few scopes have any.
pub(crate) type Batches = Rc<Vec<Batch>>;

pub(crate) type Tree = Scopes<Rc<dyn Node>, Batches>;

impl Tree {
    /// Finds the batches in a scope that has all of its nodes.
    pub(crate) fn find_batches(&mut self, index: ScopeIndex) {
        let scope = &mut self[index];
        let mut batches = Vec::new();
        let mut start = 0;
        while scope.nodes.len() - start >= MIN_ROW {
            let batch = scope.nodes[start].batch(&scope.nodes, start);
            start = batch
                .as_ref()
                .map_or(start + 1, |batch| batch.positions.end);
            batches.extend(batch);
        }
        scope.batches = (!batches.is_empty()).then(|| Rc::new(batches));
    }
}

impl Directory for Tree {
    fn find(&self, address: Address) -> Result<(Rc<dyn Any>, Option<&DirtyFlag>), Error> {
        let serial = address.serial;
        let index = address.place.scope;
        match self.node(address.place) {
            Some(node) if self.table.holds(ScopeKey { serial, index }) => {
                Ok((node.slot(), self[index].input.as_ref()))
            }
            _ => Err(self.missing(serial, address.origin)),
        }
    }

    fn is_alive(&self, header: &Header) -> bool {
        self.node(header.place.get())
            .is_some_and(|node| std::ptr::eq(node.header(), header))
    }
}

/// A scope that is refreshed before the read phase, instead of being scheduled.
#[derive(Clone)]
pub(crate) struct Feed {
    pub(crate) scope: ScopeKey,
    pub(crate) input: DirtyFlag,
    pub(crate) role: Role,
}

/// What the nodes of a [`Feed`] are to its input.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Role {
    Input,
    /// Memos that depend on it alone.
    Followers,
}

/// A change to the world that lands in the commit phase.
pub(crate) trait Write {
    fn land(&self, world: &mut World) -> Result<(), Error>;
    /// Whether it lands in every step until its scope ends.
    fn repeats(&self) -> bool;
}

/// A position in the walk through the tree of scopes.
#[derive(Clone, Copy)]
pub(crate) struct Frame {
    pub(crate) scope: ScopeIndex,
    pub(crate) node: usize,
    pub(crate) child: usize,
}

impl Frame {
    pub(crate) fn entering(scope: ScopeIndex) -> Self {
        let node = 0;
        let child = 0;
        Self { scope, node, child }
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

/// The work of the running step. It is empty between steps, and kept for its memory.
#[derive(Default)]
pub(crate) struct Agenda {
    pub(crate) walk: Vec<Frame>,
    pub(crate) postponed: Vec<Postponed>,
    /// Positions in `postponed` that are worth trying, earliest first.
    pub(crate) runnable: BinaryHeap<Reverse<usize>>,
    /// Positions in `postponed` to try once nothing is runnable.
    pub(crate) unsettled: VecDeque<usize>,
    /// For each node that is waited for, its first waiter.
    pub(crate) waiters: HashMap<Place, usize>,
    /// The nodes whose generators are running, outermost first.
    pub(crate) spawning: Vec<Place>,
    pub(crate) hold: Hold,
    /// Empty paths for `pull` to use again.
    pub(crate) paths: Vec<Vec<Place>>,
    pub(crate) commits: Vec<Place>,
    pub(crate) ending: Vec<ScopeKey>,
    pub(crate) parents_to_prune: Vec<ScopeIndex>,
}

pub(crate) struct Graph {
    pub(crate) scopes: Tree,
    pub(crate) world: World,
    pub(crate) feeds: Vec<Feed>,
    /// In order of creation, so that the later-made wins.
    pub(crate) writes: Vec<(ScopeKey, Rc<dyn Write>)>,
    /// The scopes that end as the next step begins.
    pub(crate) expired: Vec<ScopeKey>,
    pub(crate) agenda: Agenda,
    /// Whether a step has begun and not finished. Seen from outside, that step failed.
    pub(crate) stepping: bool,
    pub(crate) limits: Limits,
    pub(crate) records_edges: bool,
}

impl Graph {
    pub(crate) fn new(origin: Origin) -> Self {
        Self {
            scopes: Tree::new(origin),
            world: World::default(),
            feeds: Vec::new(),
            writes: Vec::new(),
            expired: Vec::new(),
            agenda: Agenda::default(),
            stepping: false,
            limits: Limits::default(),
            records_edges: false,
        }
    }

    pub(crate) fn now(&self) -> Stamp {
        Stamp::of(self.world.step_number())
    }

    /// The view that nodes have of the running step, and the nodes.
    pub(crate) fn step(&mut self) -> (Step<'_>, &Tree) {
        let now = self.now();
        let world = WorldAccess::Act(&mut self.world, &mut self.agenda.ending);
        (Step::new(now, world, &self.scopes), &self.scopes)
    }
}

/// The node at a place that the running step itself has noted.
pub(crate) fn node_at(scopes: &Tree, place: Place) -> &Rc<dyn Node> {
    &scopes[place.scope].nodes[place.position as usize]
}
