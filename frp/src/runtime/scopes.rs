//! The tree of scopes. It owns the nodes, and a walk through it is the schedule.

use std::collections::VecDeque;
use std::ops::{Index, IndexMut};
use std::rc::Rc;

use super::address::{Address, Place, ScopeIndex, ScopeKey, Serial};
use super::family::{Family, Standing};
use super::feeds::Herald;
use super::rows::Vacancies;
use crate::error::{Error, Origin};
use crate::world::World;

/// How many ended scopes are remembered, to tell a stale handle when its scope ended.
const ENDS_REMEMBERED: usize = 1_024;
/// Lists up to this length keep their memory for the scope's next life.
const SMALL: usize = 64;
/// A scope is deep if this many of those around it were opened in the same step as it.
const DEEP: u32 = 4;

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

/// Where a scope stands in its parent.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Seat {
    /// It is still being filled, or is the root.
    None,
    Feed,
    /// In the family before the node at this position.
    Member(u32, Standing),
}

/// `N` is the type of a node, and `L` of a layout.
#[derive(Clone)]
pub(crate) struct Scope<N, L> {
    /// In order of creation. Fixed once the generator that opened the scope has returned.
    pub(crate) nodes: Vec<N>,
    /// In running order. A generator has one from the start, so a walk never sees them shift.
    pub(crate) families: Vec<Family<L>>,
    /// The scopes of its external inputs, and of the memos that depend on one input alone.
    pub(crate) feeds: Vec<ScopeIndex>,
    /// If it is a feed, its input.
    pub(crate) herald: Option<Herald>,
    pub(crate) finalisers: Vec<Finaliser>,
    pub(crate) key: ScopeKey,
    pub(crate) parent: ScopeIndex,
    pub(crate) seat: Seat,
    pub(crate) origin: Origin,
    pub(crate) notes: Option<Box<Notes>>,
    generation: u32,
}

impl<N, L> Scope<N, L> {
    /// Its list of nodes grows by a quarter, and not by its whole length, to keep nodes small.
    pub(crate) fn push(&mut self, node: N) {
        if self.nodes.len() == self.nodes.capacity() {
            self.nodes.reserve_exact(self.nodes.len() / 4 + 4);
        }
        self.nodes.push(node);
    }

    pub(crate) fn notes(&mut self) -> &mut Notes {
        self.notes.get_or_insert_default()
    }

    pub(crate) fn label(&self) -> Option<&str> {
        self.notes.as_ref()?.label.as_deref()
    }

    /// The scopes within it that are not feeds, in running order.
    pub(crate) fn members(&self) -> impl DoubleEndedIterator<Item = ScopeIndex> {
        self.families.iter().flat_map(Family::members).copied()
    }

    /// The family just before the node at `before`. It starts one if there is none.
    pub(crate) fn family(&mut self, before: u32) -> &mut Family<L> {
        let position = self.families.partition_point(|it| it.before < before);
        if position == self.families.len() {
            self.families.push(Family::new(before));
        }
        &mut self.families[position]
    }

    fn clear(&mut self) {
        fn recycle<T>(list: &mut Vec<T>) {
            list.clear();
            list.shrink_to(SMALL);
        }
        recycle(&mut self.nodes);
        recycle(&mut self.families);
        recycle(&mut self.feeds);
        recycle(&mut self.finalisers);
        self.herald = None;
        self.seat = Seat::None;
        self.notes = None;
    }
}

/// The scopes that are alive: the part of [`Scopes`] that a checkpoint holds. It shares each with
/// the network until that changes it.
#[derive(Clone)]
pub(crate) struct Table<N, L> {
    scopes: Vec<Option<Rc<Scope<N, L>>>>,
    vacancies: Vacancies,
}

impl<N, L> Table<N, L> {
    #[inline]
    pub(crate) fn at(&self, index: ScopeIndex) -> Option<&Scope<N, L>> {
        self.scopes.get(index.number())?.as_deref()
    }

    #[inline]
    pub(crate) fn get(&self, key: ScopeKey) -> Option<&Scope<N, L>> {
        self.at(key.index).filter(|scope| scope.key == key)
    }

    pub(crate) fn iter(&self) -> impl Iterator<Item = &Scope<N, L>> {
        self.scopes.iter().filter_map(Option::as_deref)
    }
}

pub(crate) struct Scopes<N, L> {
    pub(crate) table: Table<N, L>,
    /// For each position in the table, the memory of the last scope that ended there.
    spares: Vec<Option<Rc<Scope<N, L>>>>,
    next: Serial,
    first_of_step: Serial,
    /// How many deep scopes the running step has opened.
    pub(crate) deep: usize,
    recent_ends: VecDeque<(Serial, u64)>,
}

impl<N: Clone, L: Clone> Scopes<N, L> {
    pub(crate) fn new(origin: Origin) -> Self {
        let next = Serial::of_new_network();
        let mut scopes = Self {
            table: Table {
                scopes: Vec::new(),
                vacancies: Vacancies::default(),
            },
            spares: Vec::new(),
            next,
            first_of_step: next,
            deep: 0,
            recent_ends: VecDeque::new(),
        };
        scopes.open(ScopeIndex::ROOT, origin);
        scopes
    }

    pub(crate) fn begin_step(&mut self) {
        self.first_of_step = self.next;
        self.deep = 0;
    }

    /// How many scopes, from this one outwards, were opened in the running step.
    fn generation(&self, index: ScopeIndex) -> u32 {
        match self.table.at(index) {
            Some(scope) if scope.key.serial >= self.first_of_step => scope.generation,
            _ => 0,
        }
    }

    /// Opens an empty scope. It joins the schedule once it is [seated](Self::seat).
    pub(crate) fn open(&mut self, parent: ScopeIndex, origin: Origin) -> ScopeKey {
        let serial = self.next;
        self.next = serial.next();
        let generation = self.generation(parent) + 1;
        self.deep += usize::from(generation > DEEP);
        let index = ScopeIndex(self.table.vacancies.take_or_grow());
        let key = ScopeKey { serial, index };
        if index.number() == self.spares.len() {
            self.spares.push(None);
        }
        let scope = self.spares[index.number()].take().unwrap_or_else(|| {
            Rc::new(Scope {
                nodes: Vec::new(),
                families: Vec::new(),
                feeds: Vec::new(),
                herald: None,
                finalisers: Vec::new(),
                key,
                parent,
                seat: Seat::None,
                origin,
                notes: None,
                generation,
            })
        });
        match self.table.scopes.get_mut(index.number()) {
            Some(vacancy) => *vacancy = Some(scope),
            None => self.table.scopes.push(Some(scope)),
        }
        let scope = &mut self[index];
        scope.key = key;
        scope.parent = parent;
        scope.generation = generation;
        scope.origin = origin;
        key
    }

    /// Gives a scope its place in its parent.
    pub(crate) fn seat(&mut self, index: ScopeIndex, seat: Seat) {
        let scope = &mut self[index];
        scope.seat = seat;
        let parent = scope.parent;
        match seat {
            Seat::None => {}
            Seat::Feed => self[parent].feeds.push(index),
            Seat::Member(before, standing) => self[parent].family(before).add(index, standing),
        }
    }

    /// Where the next node of a scope will stand.
    pub(crate) fn next_place(&self, scope: ScopeIndex) -> Place {
        let position = self[scope].nodes.len() as u32;
        Place { scope, position }
    }

    /// The node at a place that is known to have one.
    #[inline]
    pub(crate) fn node(&self, place: Place) -> &N {
        &self[place.scope].nodes[place.position as usize]
    }

    /// Whether a scope is a member of the family before `generator`, or is within one.
    pub(crate) fn is_in_family(&self, mut index: ScopeIndex, generator: Place) -> bool {
        let parent = self[generator.scope].key;
        while self[index].key > parent {
            let scope = &self[index];
            if scope.parent == parent.index {
                return matches!(scope.seat, Seat::Member(before, _) if before == generator.position);
            }
            index = scope.parent;
        }
        false
    }

    /// Takes a scope out of the table, and lets `last_look` see it. Its parent still lists it until
    /// [`Self::prune`].
    pub(crate) fn vacate(&mut self, index: ScopeIndex, last_look: impl FnOnce(&Scope<N, L>)) {
        let Some(mut scope) = self.table.scopes[index.number()].take() else {
            return;
        };
        self.table.vacancies.give_back(index.0);
        last_look(&scope);
        if let Some(unshared) = Rc::get_mut(&mut scope) {
            unshared.clear();
            self.spares[index.number()] = Some(scope);
        }
    }

    /// Has parents forget the scopes that have been vacated, given the parent and the seat of each.
    pub(crate) fn prune(&mut self, ended: &mut [(ScopeIndex, Seat)]) {
        ended.sort_unstable();
        let Table { scopes, vacancies } = &mut self.table;
        let has_ended = |index: ScopeIndex| vacancies.contains(index.0);
        let list = |&(parent, seat): &(ScopeIndex, Seat)| match seat {
            Seat::Member(before, _) => (parent, Some(before)),
            _ => (parent, None),
        };
        for siblings in ended.chunk_by(|a, b| list(a) == list(b)) {
            let (parent, before) = list(&siblings[0]);
            let Some(parent) = scopes[parent.number()].as_mut().map(Rc::make_mut) else {
                continue;
            };
            let standings = siblings.iter().filter_map(|&(_, seat)| match seat {
                Seat::Member(_, standing) => Some(standing),
                _ => None,
            });
            match before {
                Some(before) => parent.family(before).prune(standings, has_ended),
                None => parent.feeds.retain(|&feed| !has_ended(feed)),
            }
        }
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

const VACANT: &str = "only a live scope is named by its position alone";

impl<N, L> Index<ScopeIndex> for Scopes<N, L> {
    type Output = Scope<N, L>;

    #[inline]
    fn index(&self, index: ScopeIndex) -> &Scope<N, L> {
        self.table.at(index).expect(VACANT)
    }
}

impl<N: Clone, L: Clone> IndexMut<ScopeIndex> for Scopes<N, L> {
    #[inline]
    fn index_mut(&mut self, index: ScopeIndex) -> &mut Scope<N, L> {
        Rc::make_mut(self.table.scopes[index.number()].as_mut().expect(VACANT))
    }
}
