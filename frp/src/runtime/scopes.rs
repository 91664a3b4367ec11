//! The tree of scopes. It owns the nodes, and a walk through it is the schedule.

use std::collections::VecDeque;
use std::ops::{Index, IndexMut};
use std::rc::Rc;
use std::sync::atomic::{AtomicU64, Ordering};

use super::dirty_flag::DirtyFlag;
use crate::error::{Error, Origin};
use crate::world::World;

/// How many ended scopes are remembered, to tell a stale handle when its scope ended.
const ENDS_REMEMBERED: usize = 1_024;
/// Lists up to this length keep their memory for the scope's next life.
const SMALL: usize = 64;
/// A scope is deep if this many of those around it were opened in the same step as it.
const DEEP: u32 = 4;

/// A position in the table of scopes. Positions are reused.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct ScopeIndex(u32);

impl ScopeIndex {
    pub(crate) fn number(self) -> u32 {
        self.0
    }
}

/// A number that only one scope ever has: its network's number, then a count of creations.
///
/// A restore does not rewind the count, so a handle from a discarded future matches nothing.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct Serial(u64);

impl Serial {
    const VACANT: Self = Self(0);
    const COUNT_BITS: u32 = 40;

    fn of_new_network() -> Self {
        static NETWORKS: AtomicU64 = AtomicU64::new(0);
        Self(NETWORKS.fetch_add(1, Ordering::Relaxed) << Self::COUNT_BITS | 1)
    }

    pub(crate) fn number(self) -> u64 {
        self.0
    }

    pub(crate) fn same_network(self, other: Self) -> bool {
        self.0 >> Self::COUNT_BITS == other.0 >> Self::COUNT_BITS
    }
}

/// One life of a scope. Keys sort oldest first, and so parents before their children.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct ScopeKey {
    pub(crate) serial: Serial,
    pub(crate) index: ScopeIndex,
}

/// Where a node stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Place {
    pub(crate) scope: ScopeIndex,
    pub(crate) position: u32,
}

/// A handle, less its type.
#[derive(Clone, Copy)]
pub struct Address {
    pub(crate) serial: Serial,
    pub(crate) place: Place,
    pub(crate) origin: Origin,
}

/// What reads a signal.
#[derive(Clone, Copy)]
pub(crate) enum Target {
    Node(Place),
    /// The end condition of the scope that holds the edge.
    End,
}

/// What only an inspector needs to know of a scope.
#[derive(Clone, Default)]
pub(crate) struct Notes {
    pub(crate) label: Option<String>,
    pub(crate) edges: Vec<(Address, Target)>,
}

pub(crate) type Finaliser = Rc<dyn Fn(&mut World)>;

#[derive(Clone, Copy)]
pub(crate) struct Child {
    /// The position, among its parent's nodes, of the first node that runs after it.
    pub(crate) before: u32,
    pub(crate) index: ScopeIndex,
    /// False for a scope that has an `input`.
    pub(crate) scheduled: bool,
}

#[derive(Clone)]
pub(crate) struct Scope<N, B> {
    pub(crate) serial: Serial,
    /// In order of creation. Fixed once the generator that opened the scope has returned.
    pub(crate) nodes: Vec<N>,
    /// Quicker ways to run some rows of the nodes, in order.
    pub(crate) batches: Option<B>,
    /// Sorted by `before`, and then oldest first.
    pub(crate) children: Vec<Child>,
    /// The one external input that these nodes depend on. Such a scope is left out of the
    /// schedule, and is refreshed when the input changes.
    pub(crate) input: Option<DirtyFlag>,
    pub(crate) finalisers: Vec<Finaliser>,
    pub(crate) parent: ScopeIndex,
    pub(crate) origin: Origin,
    pub(crate) notes: Option<Box<Notes>>,
    generation: u32,
    is_ending: bool,
}

impl<N, B> Scope<N, B> {
    pub(crate) fn notes(&mut self) -> &mut Notes {
        self.notes.get_or_insert_default()
    }

    pub(crate) fn label(&self) -> Option<&str> {
        self.notes.as_ref()?.label.as_deref()
    }
}

/// The scopes that are alive: the part of [`Scopes`] that a checkpoint holds.
#[derive(Clone)]
pub(crate) struct Table<N, B> {
    scopes: Vec<Scope<N, B>>,
    vacant: Vec<ScopeIndex>,
}

impl<N, B> Table<N, B> {
    #[inline]
    pub(crate) fn holds(&self, key: ScopeKey) -> bool {
        self.scopes
            .get(key.index.0 as usize)
            .is_some_and(|scope| scope.serial == key.serial)
    }

    pub(crate) fn iter(&self) -> impl Iterator<Item = (ScopeKey, &Scope<N, B>)> {
        let keyed = (0..).zip(&self.scopes).map(|(index, scope)| {
            let serial = scope.serial;
            let index = ScopeIndex(index);
            (ScopeKey { serial, index }, scope)
        });
        keyed.filter(|(key, _)| key.serial != Serial::VACANT)
    }

    pub(crate) fn nodes(&self) -> impl Iterator<Item = &N> {
        self.scopes.iter().flat_map(|scope| &scope.nodes)
    }
}

pub(crate) struct Scopes<N, B> {
    pub(crate) table: Table<N, B>,
    next: Serial,
    first_of_step: Serial,
    /// How many deep scopes the running step has opened.
    pub(crate) deep: usize,
    recent_ends: VecDeque<(Serial, u64)>,
}

impl<N, B> Scopes<N, B> {
    pub(crate) const ROOT: ScopeIndex = ScopeIndex(0);

    pub(crate) fn new(origin: Origin) -> Self {
        let next = Serial::of_new_network();
        let mut scopes = Self {
            table: Table {
                scopes: Vec::new(),
                vacant: Vec::new(),
            },
            next,
            first_of_step: next,
            deep: 0,
            recent_ends: VecDeque::new(),
        };
        scopes.open(Self::ROOT, origin);
        scopes
    }

    pub(crate) fn begin_step(&mut self) {
        self.first_of_step = self.next;
        self.deep = 0;
    }

    /// How many scopes, from this one outwards, were opened in the running step.
    fn generation(&self, index: ScopeIndex) -> u32 {
        match self.table.scopes.get(index.0 as usize) {
            Some(scope) if scope.serial >= self.first_of_step => scope.generation,
            _ => 0,
        }
    }

    /// Opens an empty scope. It joins the schedule once it is [attached](Self::attach).
    pub(crate) fn open(&mut self, parent: ScopeIndex, origin: Origin) -> ScopeKey {
        let serial = self.next;
        self.next.0 += 1;
        let generation = self.generation(parent) + 1;
        self.deep += usize::from(generation > DEEP);
        let index = self.table.vacant.pop().unwrap_or_else(|| {
            self.table.scopes.push(Scope {
                serial,
                nodes: Vec::new(),
                children: Vec::new(),
                input: None,
                finalisers: Vec::new(),
                parent,
                origin,
                notes: None,
                batches: None,
                generation,
                is_ending: false,
            });
            ScopeIndex(self.table.scopes.len() as u32 - 1)
        });
        let scope = &mut self[index];
        scope.serial = serial;
        scope.parent = parent;
        scope.generation = generation;
        scope.origin = origin;
        ScopeKey { serial, index }
    }

    /// Schedules a scope just before the node at `before` in its parent.
    pub(crate) fn attach(&mut self, index: ScopeIndex, before: u32) {
        self.trim(index);
        let parent = self[index].parent;
        let scheduled = self[index].input.is_none();
        let siblings = &mut self[parent].children;
        let at = match siblings.last() {
            Some(last) if last.before > before => siblings.partition_point(|c| c.before <= before),
            _ => siblings.len(),
        };
        siblings.insert(
            at,
            Child {
                before,
                index,
                scheduled,
            },
        );
    }

    /// Gives back the room that a large scope's list of nodes had for growing.
    pub(crate) fn trim(&mut self, index: ScopeIndex) {
        if self[index].nodes.len() > SMALL {
            self[index].nodes.shrink_to_fit();
        }
    }

    /// Where the next node of a scope will stand.
    pub(crate) fn next_place(&self, scope: ScopeIndex) -> Place {
        let position = self[scope].nodes.len() as u32;
        Place { scope, position }
    }

    pub(crate) fn key(&self, index: ScopeIndex) -> ScopeKey {
        let serial = self[index].serial;
        ScopeKey { serial, index }
    }

    #[inline]
    pub(crate) fn node(&self, place: Place) -> Option<&N> {
        let scope = self.table.scopes.get(place.scope.0 as usize)?;
        scope.nodes.get(place.position as usize)
    }

    /// Marks a scope as ending, and says whether that is news.
    pub(crate) fn mark_ending(&mut self, index: ScopeIndex) -> bool {
        !std::mem::replace(&mut self[index].is_ending, true)
    }

    /// Empties a scope for reuse. Its parent still lists it until [`Self::prune`].
    pub(crate) fn vacate(&mut self, index: ScopeIndex) {
        fn recycle<T>(list: &mut Vec<T>) {
            list.clear();
            list.shrink_to(SMALL);
        }
        let scope = &mut self[index];
        scope.serial = Serial::VACANT;
        if let Some(input) = scope.input.take() {
            input.invalidate();
        }
        scope.is_ending = false;
        scope.notes = None;
        scope.batches = None;
        recycle(&mut scope.nodes);
        recycle(&mut scope.children);
        recycle(&mut scope.finalisers);
        self.table.vacant.push(index);
    }

    /// Drops the vacated children from a scope's list. There are at most `count`, so the scopes
    /// after the last of them need not be looked at.
    pub(crate) fn prune(&mut self, parent: ScopeIndex, mut count: usize) {
        let mut children = std::mem::take(&mut self[parent].children);
        children.retain(|child| {
            let vacated = count > 0 && self[child.index].serial == Serial::VACANT;
            count -= usize::from(vacated);
            !vacated
        });
        self[parent].children = children;
    }

    pub(crate) fn record_end(&mut self, serial: Serial, step: u64) {
        if self.recent_ends.len() == ENDS_REMEMBERED {
            self.recent_ends.pop_front();
        }
        self.recent_ends.push_back((serial, step));
    }

    /// Explains why the scope `serial`, of a signal made at `origin`, is not in the table.
    #[cold]
    pub(crate) fn missing(&self, serial: Serial, origin: Origin) -> Error {
        if !serial.same_network(self.next) {
            return Error::Foreign { origin };
        }
        let end = self.recent_ends.iter().rfind(|(ended, _)| *ended == serial);
        let step = end.map(|&(_, step)| step);
        Error::Ended { origin, step }
    }
}

impl<N, B> Index<ScopeIndex> for Scopes<N, B> {
    type Output = Scope<N, B>;

    #[inline]
    fn index(&self, index: ScopeIndex) -> &Scope<N, B> {
        &self.table.scopes[index.0 as usize]
    }
}

impl<N, B> IndexMut<ScopeIndex> for Scopes<N, B> {
    #[inline]
    fn index_mut(&mut self, index: ScopeIndex) -> &mut Scope<N, B> {
        &mut self.table.scopes[index.0 as usize]
    }
}
