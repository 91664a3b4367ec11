//! Acting on the world.

use std::panic::Location;
use std::rc::Rc;

use crate::expr::{Signal, SignalExpr};
use crate::runtime::logic::Plain;
use crate::runtime::schedule::Kind;
use crate::signal_gen::SignalGen;
use crate::world::World;

impl SignalGen<'_> {
    /// Runs an effect once, now. The world is as it stands before this step's writes.
    ///
    /// ```
    /// # use tidewheel_frp::prelude::*;
    /// let mut network = Network::new();
    /// network.start(|g| g.execute(|world| world.get_or_default::<Vec<&str>>().push("once")));
    /// network.step()?;
    /// network.step()?;
    /// assert_eq!(network.world().get(), Some(&vec!["once"]));
    /// # Ok::<(), tidewheel_frp::Error>(())
    /// ```
    #[track_caller]
    pub fn execute<R>(&self, effect: impl FnOnce(&mut World) -> R) -> R {
        effect(&mut self.builder().graph.world)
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
    ///         *world.get_or_default::<u32>() += a;
    ///         *world.get_or_default::<u32>()
    ///     })
    /// })?;
    /// assert_eq!(totals, [1, 3, 6]);
    /// # Ok::<(), tidewheel_frp::Error>(())
    /// ```
    #[track_caller]
    pub fn effectful<S, T>(
        &self,
        input: S,
        effect: impl Fn(&mut World, S::Value) -> T + 'static,
    ) -> Signal<T>
    where
        S: SignalExpr,
        T: Clone + 'static,
    {
        let read = self.builder().link(input);
        let logic = Plain::new(move |out, step| {
            let input = read(step)?;
            out.set(effect(step.world_mut(), input));
            Ok(())
        });
        self.builder()
            .add_at(Location::caller(), Kind::Effect, None, logic)
    }

    /// A pure function of an input and of the world, computed once a step.
    ///
    /// ```text
    /// a                       10  20  30
    /// query(a, a + the step)  10  21  32
    /// ```
    /// ```
    /// # use tidewheel_frp::{prelude::*, testing::run};
    /// assert_eq!(run([10, 20, 30], |g, a| g.query(a, |world, a| a + world.step_number()))?, [10, 21, 32]);
    /// # Ok::<(), tidewheel_frp::Error>(())
    /// ```
    #[track_caller]
    pub fn query<S, T>(&self, input: S, f: impl Fn(&World, S::Value) -> T + 'static) -> Signal<T>
    where
        S: SignalExpr,
        T: Clone + 'static,
    {
        let read = self.builder().link(input);
        let logic = Plain::new(move |out, step| {
            let input = read(step)?;
            out.set(f(step.world(), input));
            Ok(())
        });
        self.builder()
            .add_at(Location::caller(), Kind::Query, None, logic)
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
    ///     g.on_end(|world| world.get_or_default::<String>().push('a'));
    ///     g.on_end(|world| world.get_or_default::<String>().push('b'));
    ///     g.end_when(constant(true));
    /// });
    /// network.step()?;
    /// assert_eq!(network.world().get(), Some(&String::from("ba")));
    /// # Ok::<(), tidewheel_frp::Error>(())
    /// ```
    #[track_caller]
    pub fn on_end(&self, finaliser: impl Fn(&mut World) + 'static) {
        let builder = &mut *self.builder();
        let scope = &mut builder.graph.scopes[builder.scope.index];
        scope.finalisers.push(Rc::new(finaliser));
    }
}
