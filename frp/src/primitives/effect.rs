//! Acting on the world.

use std::panic::Location;
use std::rc::Rc;

use crate::expr::{Signal, SignalExpr};
use crate::runtime::node::Plain;
use crate::runtime::schedule::Kind;
use crate::signal_gen::SignalGen;
use crate::world::World;

impl SignalGen<'_> {
    /// The world, as it stands before this step's writes.
    pub fn world(&self) -> &World {
        &self.graph.world
    }

    /// Runs an effect once, now.
    ///
    /// ```
    /// # use tidewheel_frp::prelude::*;
    /// let mut network = Network::new();
    /// network.start(|g| g.execute(|world| world.resource::<Vec<&str>>().push("once")));
    /// network.step()?;
    /// network.step()?;
    /// assert_eq!(network.world().get(), Some(&vec!["once"]));
    /// # Ok::<(), tidewheel_frp::Error>(())
    /// ```
    pub fn execute<R>(&mut self, effect: impl FnOnce(&mut World) -> R) -> R {
        effect(&mut self.graph.world)
    }

    /// Runs an effect once in every step until the scope ends, and yields what it returns. For no
    /// input pass `()`, and for several a tuple.
    ///
    /// An effect runs after what it depends on. Otherwise effects run in the order in which they
    /// were written, with the scopes of a generator where that generator stands, oldest first.
    ///
    /// ```text
    /// a                         1  2  3
    /// effectful(a, add to u32)  1  3  6
    /// ```
    /// ```
    /// # use tidewheel_frp::{prelude::*, testing::run};
    /// let totals = run([1, 2, 3], |g, a| {
    ///     g.effectful(a, |world, a| {
    ///         *world.resource::<u32>() += a;
    ///         *world.resource::<u32>()
    ///     })
    /// })?;
    /// assert_eq!(totals, [1, 3, 6]);
    /// # Ok::<(), tidewheel_frp::Error>(())
    /// ```
    #[track_caller]
    pub fn effectful<S, T>(
        &mut self,
        input: S,
        effect: impl Fn(&mut World, S::Value) -> T + 'static,
    ) -> Signal<T>
    where
        S: SignalExpr,
        T: Clone + 'static,
    {
        let read = self.link(input);
        let logic = Plain::new(move |out, step| {
            let input = read(step)?;
            out.set(effect(step.world_mut(), input));
            Ok(())
        });
        self.add_at(Location::caller(), Kind::Effect, None, logic)
    }

    /// A pure function of an input and of the world, computed once a step.
    ///
    /// ```text
    /// a                       10  20  30
    /// query(a, a + the step)  10  21  32
    /// ```
    /// ```
    /// # use tidewheel_frp::{prelude::*, testing::run};
    /// assert_eq!(run([10, 20, 30], |g, a| g.query(a, |world, a| a + world.step()))?, [10, 21, 32]);
    /// # Ok::<(), tidewheel_frp::Error>(())
    /// ```
    #[track_caller]
    pub fn query<S, T>(
        &mut self,
        input: S,
        f: impl Fn(&World, S::Value) -> T + 'static,
    ) -> Signal<T>
    where
        S: SignalExpr,
        T: Clone + 'static,
    {
        self.effectful(input, move |world, input| f(world, input))
    }

    /// Runs an effect when this scope ends, or the network is dropped.
    ///
    /// Scopes that end in one step go newest first, so children before their parents. Each runs
    /// its own finalisers newest first.
    ///
    /// ```
    /// # use tidewheel_frp::prelude::*;
    /// let mut network = Network::new();
    /// network.start(|g| {
    ///     g.on_end(|world| world.resource::<String>().push('a'));
    ///     g.on_end(|world| world.resource::<String>().push('b'));
    ///     g.end_when(constant(true));
    /// });
    /// network.step()?;
    /// assert_eq!(network.world().get(), Some(&String::from("ba")));
    /// # Ok::<(), tidewheel_frp::Error>(())
    /// ```
    pub fn on_end(&mut self, finaliser: impl Fn(&mut World) + 'static) {
        let finalisers = &mut self.graph.scopes[self.scope.index].finalisers;
        finalisers.push(Rc::new(finaliser));
    }
}
