//! Delays, and the loops that they allow.

use std::cell::Cell;
use std::fmt;
use std::panic::Location;

use crate::expr::{Linked, Signal, SignalExpr};
use crate::runtime::abort::or_abort;
use crate::runtime::logic::{Logic, Plain};
use crate::runtime::schedule::Kind;
use crate::runtime::scopes::Target;
use crate::runtime::slots::{Slot, peek};
use crate::runtime::step::{Halt, Read, Stamp, Step};
use crate::signal_gen::SignalGen;

/// The duty to define a signal that [`SignalGen::forward`] has declared.
#[must_use = "a forward declaration must be passed to `close`"]
pub struct Forward<T>(Signal<T>);

impl<T> fmt::Debug for Forward<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Forward").field(&self.0).finish()
    }
}

impl SignalGen<'_> {
    /// `initial` at the start time, and then the input's previous value.
    ///
    /// Every loop of signals must pass through a delay.
    ///
    /// ```text
    /// a            1  2  3
    /// delay(7, a)  7  1  2
    /// ```
    /// ```
    /// # use tidewheel_frp::{prelude::*, testing::run};
    /// assert_eq!(run([1, 2, 3], |g, a| g.delay(7, a))?, [7, 1, 2]);
    /// # Ok::<(), tidewheel_frp::Error>(())
    /// ```
    #[track_caller]
    pub fn delay<S: SignalExpr>(&self, initial: S::Value, input: S) -> Signal<S::Value> {
        let next = Cell::new(Some(initial));
        let read = self.builder().link(input);
        self.builder().add(None, Delay { next, read })
    }

    /// Declares a signal that is defined later, by [`close`](Self::close), so that signals can
    /// refer to each other. The step fails if the generator returns without closing it.
    ///
    /// A `switch` or other generator that is made meanwhile first runs when the last declaration
    /// is closed, so it may take a `snapshot` of any of them. To keep effects in order, it runs
    /// sooner if a `snapshot` needs it, or needs an effect or a generator written after it.
    ///
    /// ```text
    /// x = delay(1, y)      1  1  2  3  5
    /// y = delay(1, x + y)  1  2  3  5  8
    /// ```
    /// ```
    /// # use tidewheel_frp::{prelude::*, testing::run_for};
    /// let fibonacci = run_for(5, |g| {
    ///     let (y, definition) = g.forward::<u32>();
    ///     let x = g.delay(1, y);
    ///     let next = g.delay(1, x + y);
    ///     g.close(definition, next);
    ///     x
    /// })?;
    /// assert_eq!(fibonacci, [1, 1, 2, 3, 5]);
    /// # Ok::<(), tidewheel_frp::Error>(())
    /// ```
    #[track_caller]
    pub fn forward<T: Clone + 'static>(&self) -> (Signal<T>, Forward<T>) {
        let mut builder = self.builder();
        let scope = builder.scope;
        let signal = builder.push(scope, Location::caller(), Stamp::NEVER, None, Placeholder);
        builder.forwards.push(signal.address.place);
        builder.graph.agenda.hold.open_forwards += 1;
        (signal, Forward(signal))
    }

    /// Defines a signal that [`forward`](Self::forward) declared.
    #[track_caller]
    pub fn close<S: SignalExpr>(&self, forward: Forward<S::Value>, definition: S) {
        let mut builder = self.builder();
        let slot = builder.slot_of(forward.0);
        // The definition runs here, after its inputs, and not where it was declared.
        let declaration = forward.0.address;
        let scope = builder.graph.scopes[declaration.place.scope].key;
        let place = builder.graph.scopes.next_place(scope.index);
        let read = builder.link_for(Target::Node(place), definition);
        slot.page.roster.entry(slot.row).place.set(place);
        let logic = Plain::new(move |_: &Slot<()>, step| {
            slot.slot().set(read(step)?);
            slot.slot().stamp.set(step.now);
            Ok(())
        });
        builder.push(scope, declaration.origin, Stamp::NEVER, None, logic);
        or_abort(builder.graph.close_forward());
        or_abort(builder.graph.start(place, Kind::Pure));
    }

    /// A signal defined by its own previous value, which is `initial` at the start time.
    ///
    /// ```text
    /// a                              1  2  3
    /// feedback(0, |last| last + a)   1  3  6
    /// ```
    /// ```
    /// # use tidewheel_frp::{prelude::*, testing::run};
    /// assert_eq!(run([1, 2, 3], |g, a| g.feedback(0, |_, last| last + a))?, [1, 3, 6]);
    /// # Ok::<(), tidewheel_frp::Error>(())
    /// ```
    #[track_caller]
    pub fn feedback<T, S>(
        &self,
        initial: T,
        define: impl FnOnce(&Self, Signal<T>) -> S,
    ) -> Signal<T>
    where
        T: Clone + 'static,
        S: SignalExpr<Value = T>,
    {
        let (signal, forward) = self.forward();
        let previous = self.delay(initial, signal);
        let definition = define(self, previous);
        self.close(forward, definition);
        signal
    }
}

struct Delay<T, R> {
    next: Cell<Option<T>>,
    read: R,
}

impl<T, R: Linked<T>> Delay<T, R> {
    #[inline]
    fn take_next(&self, step: &Step<'_>) -> Read<()> {
        (self.read)(step).map(|input| self.next.set(Some(input)))
    }
}

impl<T: Clone + 'static, R: Linked<T>> Logic<T> for Delay<T, R> {
    type State = Option<T>;

    const COMMITS: bool = true;

    #[inline]
    fn compute(&self, out: &Slot<T>, step: &mut Step<'_>) -> Result<(), Halt> {
        out.value.set(self.next.take());
        // Outside a loop the input is there already, and the node needs no second visit.
        self.take_next(step).map_err(|_| Halt::Commit)
    }

    #[inline]
    fn commit(&self, step: &Step<'_>) -> Read<()> {
        peek(&self.next, |_| ()).map_or_else(|| self.take_next(step), Ok)
    }

    fn save(&self) -> Option<T> {
        peek(&self.next, T::clone)
    }

    fn load(&self, next: Option<T>) {
        self.next.set(next);
    }
}

/// Gives a declared signal an address until, and after, its definition is known.
struct Placeholder;

impl<T> Logic<T> for Placeholder {
    type State = ();

    const FILLS: bool = false;

    fn compute(&self, _: &Slot<T>, _: &mut Step<'_>) -> Result<(), Halt> {
        Ok(())
    }

    fn save(&self) {}

    fn load(&self, (): ()) {}
}
