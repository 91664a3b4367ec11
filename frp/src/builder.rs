//! Adding nodes to a scope.

use std::panic::Location;
use std::rc::Rc;

use crate::error::{Error, Origin};
use crate::expr::{Linked, Signal, SignalExpr};
use crate::runtime::abort::{abort, or_abort};
use crate::runtime::dirty_flag::DirtyFlag;
use crate::runtime::graph::{Feed, Graph, Role, node_at};
use crate::runtime::link::{Linker, Reader};
use crate::runtime::node::{Logic, node};
use crate::runtime::schedule::Kind;
use crate::runtime::scopes::{Address, Place, ScopeIndex, ScopeKey, Target};
use crate::runtime::slot::{Slot, Stamp};

/// A scope that is being filled, with the network all to itself.
pub(crate) struct Builder<'g> {
    pub(crate) graph: &'g mut Graph,
    pub(crate) scope: ScopeKey,
    pub(crate) dt: Signal<f32>,
    /// True in the step at whose commit the scope ends.
    pub(crate) end: Option<Reader<bool>>,
    /// The placeholders of the scope's forward declarations.
    pub(crate) forwards: Vec<Place>,
}

impl<'g> Builder<'g> {
    /// Opens a scope within `parent`. The caller must [`finish`](Self::finish) it.
    pub(crate) fn open(
        graph: &'g mut Graph,
        parent: ScopeIndex,
        dt: Signal<f32>,
        origin: Origin,
    ) -> Self {
        let scope = graph.scopes.open(parent, origin);
        Self::within(graph, scope, dt)
    }

    pub(crate) fn within(graph: &'g mut Graph, scope: ScopeKey, dt: Signal<f32>) -> Self {
        Self {
            graph,
            scope,
            dt,
            end: None,
            forwards: Vec::new(),
        }
    }

    /// Schedules the scope before the node at `before` in its parent, or else after all that the
    /// parent holds so far.
    pub(crate) fn finish(self, before: Option<u32>) {
        let scopes = &mut self.graph.scopes;
        for &placeholder in &self.forwards {
            let header = node_at(scopes, placeholder).header();
            if header.place.get() == placeholder {
                let origin = header.origin;
                abort(Error::Unclosed { origin });
            }
        }
        let parent = scopes[self.scope.index].parent;
        let before = before.unwrap_or_else(|| scopes.next_place(parent).position);
        scopes.attach(self.scope.index, before);
        scopes.find_batches(self.scope.index);
    }

    /// Links the input of this scope's next node.
    pub(crate) fn link<S: SignalExpr>(&mut self, expr: S) -> impl Linked<S::Value> + use<S> {
        let place = self.graph.scopes.next_place(self.scope.index);
        self.link_for(Target::Node(place), expr)
    }

    pub(crate) fn link_for<S: SignalExpr>(
        &mut self,
        target: Target,
        expr: S,
    ) -> impl Linked<S::Value> + use<S> {
        let mut linker = self.linker();
        let read = or_abort(expr.link(&mut linker));
        if let Some(sources) = linker.sources {
            self.note_edges(sources, target);
        }
        read
    }

    pub(crate) fn linker(&self) -> Linker<'_> {
        let mut linker = Linker::new(&self.graph.scopes);
        linker.sources = self.graph.records_edges.then(Vec::new);
        linker
    }

    pub(crate) fn note_edges(&mut self, sources: impl IntoIterator<Item = Address>, to: Target) {
        if self.graph.records_edges {
            let edges = &mut self.graph.scopes[self.scope.index].notes().edges;
            edges.extend(sources.into_iter().map(|source| (source, to)));
        }
    }

    pub(crate) fn slot_of<T>(&self, signal: Signal<T>) -> Rc<Slot<T>>
    where
        T: 'static,
    {
        or_abort(Linker::new(&self.graph.scopes).slot(signal.address))
    }

    /// Adds a node, which holds `initial` until it first runs, and gives it its first turn.
    #[track_caller]
    pub(crate) fn add<T: Clone + 'static>(
        &mut self,
        initial: Option<T>,
        logic: impl Logic<T>,
    ) -> Signal<T> {
        self.add_at(Location::caller(), Kind::Pure, initial, logic)
    }

    pub(crate) fn add_at<T: Clone + 'static>(
        &mut self,
        origin: Origin,
        kind: Kind,
        initial: Option<T>,
        logic: impl Logic<T>,
    ) -> Signal<T> {
        let signal = self.push(self.scope, origin, initial, logic);
        or_abort(self.graph.start(signal.address.place, kind));
        signal
    }

    /// Adds a node without running it.
    pub(crate) fn push<T: Clone + 'static>(
        &mut self,
        scope: ScopeKey,
        origin: Origin,
        initial: Option<T>,
        logic: impl Logic<T>,
    ) -> Signal<T> {
        let place = self.graph.scopes.next_place(scope.index);
        let node = node(Slot::new(place, origin, initial), logic);
        self.graph.scopes[scope.index].nodes.push(node);
        Signal::at(Address {
            serial: scope.serial,
            place,
            origin,
        })
    }

    /// Marks a node that was just pushed as holding its value for the step `stamp`.
    pub(crate) fn stamp<T>(&mut self, signal: Signal<T>, stamp: Stamp) {
        let node = node_at(&self.graph.scopes, signal.address.place);
        node.header().stamp.set(stamp);
    }

    /// Opens a scope for nodes that are refreshed before the read phase, and not scheduled.
    pub(crate) fn open_feed(&mut self, input: DirtyFlag, role: Role) -> ScopeKey {
        let scopes = &mut self.graph.scopes;
        let scope = scopes.open(self.scope.index, scopes[self.scope.index].origin);
        scopes[scope.index].input = Some(input.clone());
        scopes.attach(scope.index, scopes.next_place(self.scope.index).position);
        self.graph.feeds.push(Feed { scope, input, role });
        scope
    }
}
