//! The node behind everything that runs generators, and the scopes that it keeps.

use std::cell::Cell;
use std::panic::Location;

use crate::builder::Builder;
use crate::error::Origin;
use crate::expr::{Signal, SignalExpr};
use crate::runtime::address::{Place, ScopeKey};
use crate::runtime::graph::{Condition, Graph};
use crate::runtime::logic::{Logic, Plain};
use crate::runtime::schedule::Kind;
use crate::runtime::scopes::Target;
use crate::runtime::slots::{Slot, SlotRef, edit, peek};
use crate::runtime::step::{Halt, Read, Step};
use crate::signal_gen::SignalGen;

/// A scope whose owner reads its output and watches for its end.
#[derive(Clone)]
pub(crate) struct Member<T> {
    pub(crate) scope: ScopeKey,
    pub(crate) out: SlotRef<T>,
    pub(super) end: Option<Condition>,
}

impl<T> Member<T> {
    /// Has the scope end at this step's commit if its end signal says so, and tells which.
    #[inline]
    pub(crate) fn ends(&self, step: &mut Step<'_>) -> Read<bool> {
        let ends = self.end.as_ref().map_or(Ok(false), |end| end.holds(step))?;
        if ends {
            step.end(self.scope);
        }
        Ok(ends)
    }
}

impl Builder<'_> {
    /// Finishes a scope as a member, whose output is `out`.
    pub(super) fn into_member<S: SignalExpr>(mut self, out: S, origin: Origin) -> Member<S::Value> {
        let scope = self.scope;
        let end = self.end.take();
        let out = self.share(origin, out);
        self.note_edges(&[out.address], Target::Node(self.successor()));
        let out = self.slot_of(out);
        self.finish();
        Member { scope, out, end }
    }

    /// Finishes a scope that nobody keeps. It watches for its own end, or goes now if it is empty.
    pub(crate) fn detach(mut self, origin: Origin) {
        let key = self.scope;
        let scope = &self.graph.scopes[key.index];
        // One-off writes need no scope: they land at this step's commit regardless.
        if scope.nodes.is_empty() && scope.feeds.is_empty() && scope.finalisers.is_empty() {
            return self.graph.scopes.vacate(key.index, |_| {});
        }
        if let Some(end) = self.end.take() {
            let watch = Plain::new(move |_: &Slot<()>, step| {
                if end.holds(step)? {
                    step.end(key);
                }
                Ok(())
            });
            self.add_at(origin, Kind::Pure, None, watch);
        }
        self.finish();
    }

    /// Adds a spawner. In each step `poll` says whether there is anything to start,
    /// `spawn` starts it, and `gather` gives the value.
    #[track_caller]
    pub(super) fn add_spawner<State, Seed, T>(
        &mut self,
        state: State,
        poll: impl Fn(&State, &Step<'_>) -> Read<Option<Seed>> + 'static,
        spawn: impl Fn(&mut State, Seed, &mut SpawnPoint<'_>) + 'static,
        gather: impl Fn(&mut State, &Slot<T>, &mut Step<'_>) -> Read<()> + 'static,
    ) -> Signal<T>
    where
        State: Clone + 'static,
        Seed: 'static,
        T: Clone + 'static,
    {
        let spawner = Spawner {
            dt: self.dt,
            state: Cell::new(Some(state)),
            progress: Cell::new(Progress::Idle),
            poll,
            spawn,
            gather,
        };
        self.add_at(Location::caller(), Kind::Generator, None, spawner)
    }
}

/// Where a spawner opens its scopes: just before itself, so that they run first.
pub(crate) struct SpawnPoint<'g> {
    graph: &'g mut Graph,
    place: Place,
    origin: Origin,
    dt: Signal<f32>,
}

impl<'g> SpawnPoint<'g> {
    pub(crate) fn before(place: Place, graph: &'g mut Graph, dt: Signal<f32>) -> Self {
        Self {
            origin: graph.scopes.node(place).origin(),
            graph,
            place,
            dt,
        }
    }

    /// The same point, for a scope that was written elsewhere.
    pub(crate) fn at(&mut self, origin: Origin) -> SpawnPoint<'_> {
        SpawnPoint {
            graph: self.graph,
            origin,
            ..*self
        }
    }

    pub(crate) fn member<S: SignalExpr>(
        &mut self,
        build: impl FnOnce(&SignalGen<'_>) -> S,
    ) -> Member<S::Value> {
        let scope = Builder::open_before(self.graph, self.place, self.dt, self.origin);
        let (scope, out) = SignalGen::fill(scope, build);
        scope.into_member(out, self.origin)
    }

    pub(crate) fn detached<R>(&mut self, build: impl FnOnce(&SignalGen<'_>) -> R) -> R {
        let scope = Builder::open_before(self.graph, self.place, self.dt, self.origin);
        let (scope, result) = SignalGen::fill(scope, build);
        scope.detach(self.origin);
        result
    }

    pub(super) fn end(&mut self, scope: ScopeKey) {
        self.graph.ending.push(scope);
    }

    /// Lets a scope see this step out, with all that it has made, and not run again.
    pub(crate) fn end_before_next_step(&mut self, scope: ScopeKey) {
        self.graph.expired.push(scope);
    }
}

/// How far a spawner has got in the running step.
enum Progress<Seed> {
    Idle,
    Seeded(Seed),
    Spawned,
}

struct Spawner<State, Seed, Poll, Spawn, Gather> {
    dt: Signal<f32>,
    state: Cell<Option<State>>,
    progress: Cell<Progress<Seed>>,
    poll: Poll,
    spawn: Spawn,
    gather: Gather,
}

impl<T, State, Seed, Poll, Spawn, Gather> Logic<T> for Spawner<State, Seed, Poll, Spawn, Gather>
where
    State: Clone + 'static,
    Seed: 'static,
    Poll: Fn(&State, &Step<'_>) -> Read<Option<Seed>> + 'static,
    Spawn: Fn(&mut State, Seed, &mut SpawnPoint<'_>) + 'static,
    Gather: Fn(&mut State, &Slot<T>, &mut Step<'_>) -> Read<()> + 'static,
{
    type State = Option<State>;

    const SPAWNS: bool = true;

    fn compute(&self, out: &Slot<T>, step: &mut Step<'_>) -> Result<(), Halt> {
        let advance = |state: &mut State| {
            if let Progress::Idle = self.progress.replace(Progress::Idle)
                && let Some(seed) = (self.poll)(state, step)?
            {
                self.progress.set(Progress::Seeded(seed));
                return Err(Halt::Spawn);
            }
            (self.gather)(state, out, step).map_err(|stalled| {
                self.progress.set(Progress::Spawned);
                Halt::Stalled(stalled)
            })
        };
        edit(&self.state, advance).unwrap_or(Ok(()))
    }

    fn spawn(&self, _: &Slot<T>, at: Place, graph: &mut Graph) {
        if let Progress::Seeded(seed) = self.progress.replace(Progress::Spawned) {
            let mut point = SpawnPoint::before(at, graph, self.dt);
            edit(&self.state, |state| (self.spawn)(state, seed, &mut point));
        }
    }

    fn save(&self) -> Option<State> {
        peek(&self.state, State::clone)
    }

    fn load(&self, state: Option<State>) {
        self.state.set(state);
        self.progress.set(Progress::Idle);
    }
}
