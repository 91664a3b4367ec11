//! Looking at the structure of a running network.

use std::collections::BTreeSet;
use std::fmt::Write;
use std::time::Duration;

use crate::error::Origin;
use crate::network::Network;
use crate::runtime::address::{Place, ScopeIndex, ScopeKey};
use crate::runtime::graph::{Node, Scope, Tree};
use crate::runtime::scopes::Target;
use crate::signal_gen::SignalGen;

/// One live scope, as [`Network::scopes`] lists it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ScopeInfo {
    /// A number that no other scope has, or ever will.
    pub id: u64,
    /// How many scopes are around it. The network's own scope has depth 0.
    pub depth: usize,
    /// Where the generator that opened it was made.
    pub origin: Origin,
    /// What [`SignalGen::name_scope`] called it.
    pub label: Option<String>,
    /// Its own nodes.
    pub nodes: usize,
    /// Its own nodes, and those of all scopes within it.
    pub total_nodes: usize,
    /// What its own nodes and drivers took of the latest step, if that was
    /// [timed](Network::time_scopes). Making and ending the scopes within it counts here too.
    pub time: Duration,
    /// Its own time, and that of all scopes within it.
    pub total_time: Duration,
}

impl SignalGen<'_> {
    /// Names this scope, for [`Network::scopes`] and [`Network::to_graphviz`].
    #[track_caller]
    pub fn name_scope(&self, label: impl Into<String>) {
        let label = label.into();
        let builder = &mut *self.builder();
        builder.graph.scopes[builder.scope.index].notes().label = Some(label);
    }
}

impl Network {
    /// The tree of live scopes, flattened: each is followed by those within it, in running order.
    ///
    /// ```
    /// # use tidewheel_frp::prelude::*;
    /// let mut network = Network::new();
    /// network.step_with(|g| {
    ///     g.collection(constant(["Ash", "Elm"]), |g, name| {
    ///         g.name_scope(name);
    ///         g.stateful(0, |rings| rings + 1)
    ///     })
    /// })?;
    /// let elm = network.scopes().pop().unwrap();
    /// assert_eq!((elm.label.as_deref(), elm.depth, elm.nodes), (Some("Elm"), 2, 1));
    /// # Ok::<(), tidewheel_frp::Error>(())
    /// ```
    pub fn scopes(&self) -> Vec<ScopeInfo> {
        let tree = &self.graph.scopes;
        let describe = |(index, depth): (ScopeIndex, usize)| {
            let scope = &tree[index];
            ScopeInfo {
                id: scope.key.serial.number(),
                depth,
                origin: scope.origin,
                label: scope.label().map(String::from),
                nodes: with_feeds(tree, index).map(|part| part.nodes.len()).sum(),
                total_nodes: 0,
                time: with_feeds(tree, index)
                    .map(|part| self.graph.meter.spent(part.key.index))
                    .sum(),
                total_time: Duration::ZERO,
            }
        };
        let mut list: Vec<_> = outline(tree).map(describe).collect();
        // Going backwards, `below[d]` sums the scopes at depth `d` whose parent is yet to come.
        let mut below = Vec::new();
        for info in list.iter_mut().rev() {
            below.resize(info.depth + 2, (0, Duration::ZERO));
            let (nodes, time) = below.pop().unwrap_or_default();
            info.total_nodes = info.nodes + nodes;
            info.total_time = info.time + time;
            below[info.depth].0 += info.total_nodes;
            below[info.depth].1 += info.total_time;
        }
        list
    }

    /// Has the steps from now on note the time that each scope takes, for [`scopes`](Self::scopes),
    /// or with `None` stops that. `stopwatch` gives the time since any fixed moment.
    ///
    /// Reading it costs a little for each scope. Members that run by columns share their time in
    /// equal parts, and so do all drivers.
    ///
    /// ```
    /// # use std::{sync::LazyLock, time::Instant};
    /// # use tidewheel_frp::prelude::*;
    /// static START: LazyLock<Instant> = LazyLock::new(Instant::now);
    ///
    /// let mut network = Network::new();
    /// network.step_with(|g| g.random(|rng| (0..100_000).map(|_| rng.next_u64()).max()))?;
    /// network.time_scopes(Some(|| START.elapsed()));
    /// network.step()?;
    /// assert!(!network.scopes()[1].time.is_zero());
    /// # Ok::<(), tidewheel_frp::Error>(())
    /// ```
    pub fn time_scopes(&mut self, stopwatch: Option<fn() -> Duration>) {
        self.graph.meter.stopwatch = stopwatch;
    }

    /// Has the signals that are made from now on remember what they read, so that
    /// [`to_graphviz`](Self::to_graphviz) can draw it. That takes memory for each edge, and no
    /// time in a step that makes nothing.
    pub fn record_edges(&mut self) {
        self.graph.records_edges = true;
    }

    /// The live signals in Graphviz's language, each with its type and source location, boxed by
    /// scope. Edges are drawn for signals made after [`record_edges`](Self::record_edges). What a
    /// `join` or `bind` chooses anew at each step is not drawn.
    ///
    /// ```
    /// # use tidewheel_frp::prelude::*;
    /// let mut network = Network::new();
    /// network.record_edges();
    /// network.step_with(|g| {
    ///     let count = g.stateful(0, |n| n + 1);
    ///     g.delay(0, count)
    /// })?;
    /// assert_eq!(network.to_graphviz().matches(" -> ").count(), 1);
    /// # Ok::<(), tidewheel_frp::Error>(())
    /// ```
    pub fn to_graphviz(&self) -> String {
        let mut dot = String::new();
        write_graph(&self.graph.scopes, &mut dot).expect("a string takes any text");
        dot
    }
}

/// The scopes that a user opened, with their depths, parents first.
fn outline(tree: &Tree) -> impl Iterator<Item = (ScopeIndex, usize)> {
    let mut waiting = vec![(ScopeIndex::ROOT, 0)];
    std::iter::from_fn(move || {
        let (index, depth) = waiting.pop()?;
        let members = tree[index].members().rev();
        waiting.extend(members.map(|member| (member, depth + 1)));
        Some((index, depth))
    })
}

/// A scope, and the hidden ones that hold its external inputs and their memos.
fn with_feeds(tree: &Tree, index: ScopeIndex) -> impl Iterator<Item = &Scope> {
    let feeds = tree[index].feeds.iter().map(|&feed| &tree[feed]);
    std::iter::once(&tree[index]).chain(feeds)
}

fn write_graph(tree: &Tree, dot: &mut String) -> std::fmt::Result {
    writeln!(dot, "digraph signals {{\nrankdir=LR;\nnode [shape=box];")?;
    let mut open = 0;
    let mut edges = BTreeSet::new();
    for (index, depth) in outline(tree) {
        dot.push_str(&"}\n".repeat(std::mem::replace(&mut open, depth + 1) - depth));
        let scope = &tree[index];
        let id = scope.key.serial.number();
        let title = scope
            .label()
            .map(String::from)
            .unwrap_or_else(|| located(scope.origin));
        writeln!(dot, "subgraph cluster_{id} {{\nlabel={};", quoted(&title))?;
        for part in with_feeds(tree, index) {
            // A forward declaration and its definition are one signal.
            let mut drawn = BTreeSet::new();
            for node in part.nodes.iter().filter(|node| drawn.insert(name(node))) {
                let value = unqualified(node.page.slots().value_type());
                let origin = node.origin();
                let text = quoted(&format!("{value}\n{}", located(origin)));
                writeln!(dot, "{} [label={text}];", name(node))?;
            }
            let name_at = |place: Place| {
                let scope = tree.table.at(place.scope)?;
                scope.nodes.get(place.position as usize).map(name)
            };
            for (source, target) in part.notes.iter().flat_map(|notes| &notes.edges) {
                let serial = source.serial;
                let index = source.place.scope;
                let alive = tree.table.get(ScopeKey { serial, index }).is_some();
                let to = match *target {
                    Target::Node(place) => name_at(place),
                    Target::End => {
                        writeln!(dot, "end_{id} [label=end, shape=octagon];")?;
                        Some(format!("end_{id}"))
                    }
                };
                edges.extend(name_at(source.place).filter(|_| alive).zip(to));
            }
        }
    }
    dot.push_str(&"}\n".repeat(open));
    for (from, to) in edges {
        writeln!(dot, "{from} -> {to};")?;
    }
    writeln!(dot, "}}")
}

fn name(node: &Node) -> String {
    let Place { scope, position } = node.filler();
    format!("n{}_{position}", scope.number())
}

fn located(origin: Origin) -> String {
    format!("{}:{}", origin.file(), origin.line())
}

/// A type's name without its module paths.
fn unqualified(name: &str) -> String {
    let is_word = |c: char| c.is_alphanumeric() || c == '_';
    let parts = name.split_inclusive("::");
    parts
        .map(|part| {
            part.strip_suffix("::")
                .map_or(part, |path| path.trim_end_matches(is_word))
        })
        .collect()
}

fn quoted(text: &str) -> String {
    let escaped = text.replace('\\', "\\\\").replace('"', "\\\"");
    format!("\"{}\"", escaped.replace('\n', "\\n"))
}
