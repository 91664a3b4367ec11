//! A running network.

use std::fmt;
use std::panic::Location;
use std::time::Duration;

use crate::builder::Builder;
use crate::error::{Error, Result, Warning};
use crate::expr::{Signal, SignalExpr, never, observe, sample};
use crate::limits::Limits;
use crate::list::List;
use crate::primitives::Sender;
use crate::runtime::abort::catch;
use crate::runtime::address::{Address, ScopeIndex};
use crate::runtime::graph::Graph;
use crate::runtime::logic::Plain;
use crate::runtime::page::NewNode;
use crate::runtime::step::{Stall, Stamp, Step, WorldAccess};
use crate::signal_gen::SignalGen;
use crate::words::{Rng, Seeds};
use crate::world::World;

/// Signals, their scopes and their [`World`], advanced one superstep at a time.
///
/// In a step's *read* phase every live node computes its value. In its *commit* phase delays take
/// their next values, attribute writes land, and scopes end. Dropping the network ends every scope.
///
/// ```
/// # use tidewheel_frp::prelude::*;
/// let mut network = Network::new();
/// let (points, sender) = network.external(0);
/// let score = network.start(move |g| g.transfer(0, points, |points, score| score + points));
///
/// sender.send(5);
/// network.step()?;
/// network.step()?;
/// assert_eq!(network.sample(score)?, 10);
/// # Ok::<(), tidewheel_frp::Error>(())
/// ```
pub struct Network {
    pub(crate) graph: Graph,
    dt: Signal<f32>,
}

/// How much a [`Network`] holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Census {
    /// Live nodes.
    pub nodes: usize,
    /// Live scopes.
    pub scopes: usize,
    /// Live drivers of attributes.
    pub drivers: usize,
}

impl Network {
    /// An empty network, whose steps last 1/60 s and whose seed is 0.
    #[track_caller]
    pub fn new() -> Self {
        let mut graph = Graph::new(Location::caller());
        let address = Address {
            serial: graph.scopes[ScopeIndex::ROOT].key.serial,
            place: graph.scopes.next_place(ScopeIndex::ROOT),
            origin: Location::caller(),
        };
        let logic = Plain::new(|out, step| sample(observe(World::dt), step).map(|dt| out.set(dt)));
        let node = NewNode {
            origin: address.origin,
            stamp: Stamp::NEVER,
            value: None,
            logic,
        };
        let node = node.settle(&mut graph, address.place, None);
        graph.scopes[ScopeIndex::ROOT].push(node);
        let dt = Signal::at(address);
        Self { graph, dt }
    }

    /// Sets the length of the steps from now on, which signals see as [`SignalGen::dt`].
    pub fn set_dt(&mut self, dt: Duration) {
        self.graph.world.set_dt(dt.as_secs_f32());
    }

    /// Sets the seed of the random signals that are made from now on.
    pub fn set_seed(&mut self, seed: u64) {
        self.graph.world.insert(Seeds(Rng::new(seed)));
    }

    /// Says whether the steps from now on [are live](World::is_live), for a host that knows more
    /// than whether they have run before.
    pub fn set_live(&mut self, is_live: bool) {
        self.graph.world.set_live(is_live);
    }

    /// How far generators may recurse within one step, to read or change.
    pub fn limits_mut(&mut self) -> &mut Limits {
        &mut self.graph.limits
    }

    /// An input that lasts as long as the network. See [`SignalGen::external`].
    #[track_caller]
    pub fn external<T: Clone + 'static>(&mut self, initial: T) -> (Signal<T>, Sender<T>) {
        self.root().external(initial)
    }

    /// A batched input that lasts as long as the network. See [`SignalGen::external_multi`].
    #[track_caller]
    pub fn external_multi<T: Clone + 'static>(&mut self) -> (Signal<List<T>>, Sender<T>) {
        self.root().external_multi()
    }

    /// Has the next step run `program`, and returns a handle to its output.
    ///
    /// The program has a scope of its own. If it ends, the output keeps its last value.
    #[track_caller]
    pub fn start<S: SignalExpr>(
        &mut self,
        program: impl Fn(&SignalGen<'_>) -> S + 'static,
    ) -> Signal<S::Value> {
        // A network that failed is still within its step, but must not run anything.
        let stepping = std::mem::take(&mut self.graph.stepping);
        let scope = Builder::open(
            &mut self.graph,
            ScopeIndex::ROOT,
            self.dt,
            Location::caller(),
        );
        let g = SignalGen::new(scope);
        let output = g.switch((), never(), move |g, ()| program(g));
        g.into_builder().finish();
        self.graph.stepping = stepping;
        output
    }

    /// Runs one superstep.
    ///
    /// # Errors
    /// Any [`Error`] that a signal meets. The network is then left between two steps, and refuses
    /// to go on until it is [restored](Self::restore).
    pub fn step(&mut self) -> Result<()> {
        self.superstep(|_| ())
    }

    /// Runs one superstep in which `program` starts, and returns whatever it returns.
    ///
    /// Unlike [`start`](Self::start) it can borrow, and hand out any number of handles; but a
    /// checkpoint from before this step does not hold the program.
    ///
    /// # Errors
    /// As for [`step`](Self::step).
    #[track_caller]
    pub fn step_with<R>(&mut self, program: impl FnOnce(&SignalGen<'_>) -> R) -> Result<R> {
        let dt = self.dt;
        let origin = Location::caller();
        self.superstep(|graph| {
            let scope = Builder::open(graph, ScopeIndex::ROOT, dt, origin);
            let (scope, result) = SignalGen::fill(scope, program);
            scope.detach(origin);
            result
        })
    }

    fn superstep<R>(&mut self, extra: impl FnOnce(&mut Graph) -> R) -> Result<R> {
        self.ensure_whole()?;
        let graph = &mut self.graph;
        graph.stepping = true;
        graph.scopes.begin_step();
        graph.meter.reset();
        let result = catch(|| {
            graph.end_expired();
            graph.latch()?;
            graph.sweep()?;
            let result = extra(graph);
            graph.settle()?;
            graph.commit()?;
            Ok(result)
        })?;
        graph.world.finish_step();
        graph.stepping = false;
        Ok(result)
    }

    /// The value that an expression had in the last step. Attributes and other views of the world
    /// give its state now.
    ///
    /// # Errors
    /// If a signal in it has ended, has not started or is another network's, or the last step
    /// failed. The network is unharmed.
    pub fn sample<S: SignalExpr>(&self, expr: S) -> Result<S::Value> {
        self.ensure_whole()?;
        let Graph { world, scopes, .. } = &self.graph;
        let last = Stamp::of(world.step_number().saturating_sub(1));
        let mut step = Step::new(last, WorldAccess::Look(world), scopes, &self.graph.writes);
        step.settled = true;
        sample(expr, &step).map_err(|stalled| match step.reason(stalled) {
            Stall::Failed(error) => *error,
            Stall::On(place) => Error::NotStarted {
                origin: scopes.node(place).origin(),
            },
            Stall::Unsettled => unreachable!("the step was said to be settled"),
        })
    }

    /// The world that the network acts on.
    pub fn world(&self) -> &World {
        &self.graph.world
    }

    /// The world, to change between steps.
    pub fn world_mut(&mut self) -> &mut World {
        &mut self.graph.world
    }

    /// The warnings since the last call, up to a thousand.
    pub fn take_warnings(&mut self) -> Vec<Warning> {
        self.graph.world.take_warnings()
    }

    /// Counts what is alive.
    pub fn census(&self) -> Census {
        let table = &self.graph.scopes.table;
        Census {
            nodes: table.iter().map(|scope| scope.nodes.len()).sum(),
            scopes: table.iter().count(),
            drivers: self.graph.writes.rota().scopes().count(),
        }
    }

    fn root(&mut self) -> SignalGen<'_> {
        let root = self.graph.scopes[ScopeIndex::ROOT].key;
        SignalGen::new(Builder::within(&mut self.graph, root, self.dt))
    }

    fn ensure_whole(&self) -> Result<()> {
        let step = self.graph.world.step_number();
        match self.graph.stepping {
            true => Err(Error::Halted { step }),
            false => Ok(()),
        }
    }
}

impl Default for Network {
    #[track_caller]
    fn default() -> Self {
        Self::new()
    }
}

impl Drop for Network {
    fn drop(&mut self) {
        // A finaliser that panicked during a panic would abort the process.
        if !std::thread::panicking() {
            self.graph.end_everything();
        }
    }
}

impl fmt::Debug for Network {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Network")
            .field("step", &self.graph.world.step_number())
            .field("census", &self.census())
            .finish_non_exhaustive()
    }
}
