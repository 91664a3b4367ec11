//! Adding nodes to a scope.

use std::panic::Location;

use crate::error::{Error, Origin};
use crate::expr::{Linked, Signal, SignalExpr};
use crate::runtime::abort::{abort, or_abort};
use crate::runtime::address::{Address, Place, ScopeIndex, ScopeKey};
use crate::runtime::family::Standing;
use crate::runtime::feeds::InputId;
use crate::runtime::graph::{Condition, Graph, Layout};
use crate::runtime::link::{Dependence, Linker};
use crate::runtime::logic::Logic;
use crate::runtime::page::NewNode;
use crate::runtime::schedule::Kind;
use crate::runtime::scopes::{Seat, Target};
use crate::runtime::slots::SlotRef;
use crate::runtime::step::Stamp;

/// A scope that is being filled, with the network all to itself.
pub(crate) struct Builder<'g> {
    pub(crate) graph: &'g mut Graph,
    pub(crate) scope: ScopeKey,
    pub(crate) dt: Signal<f32>,
    /// True in the step at whose commit the scope ends.
    pub(crate) end: Option<Condition>,
    /// The placeholders of the scope's forward declarations.
    pub(crate) forwards: Vec<Place>,
    /// The node that opened the scope, if one did.
    generator: Option<Place>,
    /// The columns of its family, if that has any.
    layout: Option<Layout>,
    /// Whether it has an effect, or may read a sibling.
    is_ordered: bool,
}

/// An expression that has been linked, and is yet to be given to a node.
pub(crate) struct Input<R> {
    pub(crate) read: R,
    pub(crate) dependence: Dependence,
    /// The handles in it, if edges are recorded.
    pub(crate) sources: Vec<Address>,
}

impl<'g> Builder<'g> {
    /// Opens a scope that runs after all that `parent` holds so far. The caller must
    /// [`finish`](Self::finish) it.
    pub(crate) fn open(
        graph: &'g mut Graph,
        parent: ScopeIndex,
        dt: Signal<f32>,
        origin: Origin,
    ) -> Self {
        let scope = graph.scopes.open(parent, origin);
        Self::within(graph, scope, dt)
    }

    /// Opens a scope that runs just before `generator`, after the others that it has opened.
    pub(crate) fn open_before(
        graph: &'g mut Graph,
        generator: Place,
        dt: Signal<f32>,
        origin: Origin,
    ) -> Self {
        let family = graph.scopes[generator.scope].family(generator.position);
        Self {
            generator: Some(generator),
            layout: family.layout_for_next(),
            ..Self::open(graph, generator.scope, dt, origin)
        }
    }

    pub(crate) fn within(graph: &'g mut Graph, scope: ScopeKey, dt: Signal<f32>) -> Self {
        Self {
            graph,
            scope,
            dt,
            end: None,
            forwards: Vec::new(),
            generator: None,
            layout: None,
            is_ordered: false,
        }
    }

    /// The node that runs just after the scope.
    pub(crate) fn successor(&self) -> Place {
        let scopes = &self.graph.scopes;
        let next = || scopes.next_place(scopes[self.scope.index].parent);
        self.generator.unwrap_or_else(next)
    }

    /// Adds the scope to the schedule.
    pub(crate) fn finish(self) {
        let before = self.successor().position;
        let scopes = &mut self.graph.scopes;
        for &placeholder in &self.forwards {
            let node = scopes.node(placeholder);
            if node.filler() == placeholder {
                let origin = node.origin();
                abort(Error::Unclosed { origin });
            }
        }
        let standing = if self.layout.is_none() {
            Standing::Early
        } else if self.is_ordered || !scopes[self.scope.index].families.is_empty() {
            Standing::Ordered
        } else {
            Standing::Independent
        };
        scopes.seat(self.scope.index, Seat::Member(before, standing));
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
        let input = self.input(expr);
        self.note_edges(&input.sources, target);
        input.read
    }

    pub(crate) fn input<S: SignalExpr>(
        &mut self,
        expr: S,
    ) -> Input<impl Linked<S::Value> + use<S>> {
        let mut linker = Linker::new(&self.graph.scopes);
        linker.generator = self.generator.filter(|_| self.layout.is_some());
        linker.sources = self.graph.records_edges.then(Vec::new);
        let read = or_abort(expr.link(&mut linker));
        self.is_ordered |= linker.reads_sibling;
        Input {
            read,
            dependence: linker.dependence,
            sources: linker.sources.unwrap_or_default(),
        }
    }

    pub(crate) fn note_edges(&mut self, sources: &[Address], to: Target) {
        if self.graph.records_edges {
            let edges = &mut self.graph.scopes[self.scope.index].notes().edges;
            edges.extend(sources.iter().map(|&source| (source, to)));
        }
    }

    pub(crate) fn slot_of<T: 'static>(&self, signal: Signal<T>) -> SlotRef<T> {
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
        let signal = self.push(self.scope, origin, Stamp::NEVER, initial, logic);
        self.start(signal.address.place, kind);
        signal
    }

    fn start(&mut self, place: Place, kind: Kind) {
        self.is_ordered |= kind == Kind::Effect;
        if kind == Kind::Generator {
            self.graph.scopes[place.scope].family(place.position);
        }
        or_abort(self.graph.start(place, kind));
    }

    /// Adds a node without running it. `stamp` is the step for which `value` holds.
    pub(crate) fn push<T: Clone + 'static>(
        &mut self,
        scope: ScopeKey,
        origin: Origin,
        stamp: Stamp,
        value: Option<T>,
        logic: impl Logic<T>,
    ) -> Signal<T> {
        let place = self.graph.scopes.next_place(scope.index);
        let layout = self.layout.as_ref().filter(|_| scope == self.scope);
        let node = NewNode {
            origin,
            stamp,
            value,
            logic,
        };
        let node = node.settle(self.graph, place, layout);
        self.graph.scopes[scope.index].push(node);
        Signal::at(Address {
            serial: scope.serial,
            place,
            origin,
        })
    }

    /// A scope for the next node that runs only when `input` has news. Only the input's newest may
    /// grow, since they run in order and the node may read any that exists.
    pub(crate) fn feed(&mut self, input: InputId) -> ScopeKey {
        let scopes = &mut self.graph.scopes;
        let feed = self.graph.feeds.live.get_mut(&input);
        let feed = feed.expect("an input is forgotten only after its last scope");
        if let Some(&last) = feed.scopes.last()
            && let Some(scope) = scopes.table.get(last)
            && scope.parent == self.scope.index
        {
            return last;
        }
        let scope = scopes.open(self.scope.index, scopes[self.scope.index].origin);
        scopes[scope.index].herald = Some(feed.herald.clone());
        scopes.seat(scope.index, Seat::Feed);
        feed.scopes.push(scope);
        scope
    }
}
