//! The trait of everything that has a value at each step, and its combinators.

mod adaptors;

use std::convert::identity;

pub use adaptors::{Bind, Lift, Map, Select, When};

use super::inference::Hint;
use super::trigger::{Occurrence, Trigger};
use crate::error::Error;
use crate::runtime::address::Address;
use crate::runtime::link::Linker;
use crate::runtime::step::{Read, Step};

/// An expression whose handles have become pointers.
pub trait Linked<T>: Fn(&Step<'_>) -> Read<T> + 'static {}

impl<T, F: Fn(&Step<'_>) -> Read<T> + 'static> Linked<T> for F {}

/// Anything that has a value at each step: a [`Signal`](crate::Signal), an
/// [`Attr`](crate::Attr), a string, a tuple of expressions, or a stateless combination of these.
///
/// Functions given to combinators must be pure: they may run any number of times in a step, or
/// not at all. [`memo`](crate::SignalGen::memo) turns an expression into a `Signal`.
///
/// This trait is sealed.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a signal",
    note = "wrap a plain value in `constant(..)`, or end the block with `;` if it has no result",
    note = "in `attrs!`, `:<` takes a signal and `:=` a plain value",
    note = "signals combine with `|` and `&`, not with `||` and `&&`"
)]
pub trait SignalExpr: Sized + 'static {
    /// What it yields at each step.
    type Value: Clone + 'static;

    /// Lets a word make a `Value` that is still unknown the `Likely` type. It is `()` where `Value`
    /// follows from other types, which the compiler may just not have got to yet.
    #[doc(hidden)]
    type Guess<Likely>: Hint;

    #[doc(hidden)]
    fn link(self, linker: &mut Linker<'_>) -> Result<impl Linked<Self::Value> + use<Self>, Error>;

    /// Where its value already stands, if it is a bare handle.
    #[doc(hidden)]
    fn address(&self) -> Option<Address> {
        None
    }

    /// Applies a function at each step. For several inputs, map a tuple.
    ///
    /// ```text
    /// a              1  2  3
    /// map(|a| a * a) 1  4  9
    /// ```
    /// ```
    /// # use tidewheel_frp::{prelude::*, testing::run};
    /// assert_eq!(run([1, 2, 3], |_, a| a.map(|a| a * a))?, [1, 4, 9]);
    /// assert_eq!(run([1, 2, 3], |_, a| (a, a).map(|(x, y)| x + y))?, [2, 4, 6]);
    /// # Ok::<(), tidewheel_frp::Error>(())
    /// ```
    fn map<U, F>(self, f: F) -> Map<Self, F>
    where
        U: Clone + 'static,
        F: Fn(Self::Value) -> U + 'static,
    {
        Map { source: self, f }
    }

    /// Pairs two signals. `a.zip(b)` is the tuple `(a, b)`.
    ///
    /// ```text
    /// a       1       2
    /// b       10      20
    /// zip(b)  (1,10)  (2,20)
    /// ```
    /// ```
    /// # use tidewheel_frp::{prelude::*, testing::run};
    /// assert_eq!(run([1, 2], |_, a| a.zip(a * 10))?, [(1, 10), (2, 20)]);
    /// # Ok::<(), tidewheel_frp::Error>(())
    /// ```
    fn zip<S: SignalExpr>(self, other: S) -> (Self, S) {
        (self, other)
    }

    /// Samples the signal that `f` chooses at each step.
    ///
    /// ```text
    /// choice           0   1   0
    /// ones             0   1   2
    /// tens             0  10  20
    /// bind(ones, tens) 0  10   2
    /// ```
    /// ```
    /// # use tidewheel_frp::{prelude::*, testing::run};
    /// let chosen = run([0, 1, 0], |g, choice| {
    ///     let counters = [1, 10].map(|by| g.stateful(0, move |n| n + by));
    ///     choice.bind(move |choice: usize| counters[choice])
    /// })?;
    /// assert_eq!(chosen, [0, 10, 2]);
    /// # Ok::<(), tidewheel_frp::Error>(())
    /// ```
    fn bind<S, F>(self, f: F) -> Bind<Self, F>
    where
        S: SignalExpr,
        F: Fn(Self::Value) -> S + 'static,
    {
        Bind { source: self, f }
    }

    /// Samples the signal that this one carries.
    ///
    /// ```text
    /// a        1  2  3
    /// carrier  a  a  a
    /// join()   1  2  3
    /// ```
    /// ```
    /// # use tidewheel_frp::{prelude::*, testing::run};
    /// assert_eq!(run([1, 2, 3], |_, a| constant(a).join())?, [1, 2, 3]);
    /// # Ok::<(), tidewheel_frp::Error>(())
    /// ```
    fn join(self) -> Bind<Self, Identity<Self::Value>>
    where
        Self::Value: SignalExpr,
    {
        self.bind(identity as Identity<Self::Value>)
    }

    /// `yes` while this is true, else `no`. Only the chosen one is sampled.
    ///
    /// ```text
    /// a              1   2  3
    /// on             F   T  F
    /// select(-a, a)  1  -2  3
    /// ```
    /// ```
    /// # use tidewheel_frp::{prelude::*, testing::run};
    /// let signed = run([1, 2, 3], |_, a| a.equals(2).select(-a, a))?;
    /// assert_eq!(signed, [1, -2, 3]);
    /// # Ok::<(), tidewheel_frp::Error>(())
    /// ```
    fn select<A, B>(self, yes: A, no: B) -> Select<Self, A, B>
    where
        Self: SignalExpr<Value = bool>,
        A: SignalExpr,
        B: SignalExpr<Value = A::Value>,
    {
        let condition = self;
        Select { condition, yes, no }
    }

    /// [`select`](Self::select) for two plain values.
    ///
    /// ```text
    /// on            T  F  T
    /// either(1, 0)  1  0  1
    /// ```
    /// ```
    /// # use tidewheel_frp::{prelude::*, testing::run};
    /// assert_eq!(run([true, false, true], |_, on| on.either(1, 0))?, [1, 0, 1]);
    /// # Ok::<(), tidewheel_frp::Error>(())
    /// ```
    fn either<T: Clone + 'static>(self, yes: T, no: T) -> Lift<Self, (T, T), T>
    where
        Self: SignalExpr<Value = bool>,
    {
        Lift::new(self, (yes, no), |(yes, no), on| {
            if on { yes } else { no }.clone()
        })
    }

    /// Whether it is equal to `value`.
    ///
    /// ```text
    /// a          1  2  3
    /// equals(2)  F  T  F
    /// ```
    /// ```
    /// # use tidewheel_frp::{prelude::*, testing::run};
    /// assert_eq!(run([1, 2, 3], |_, a| a.equals(2))?, [false, true, false]);
    /// # Ok::<(), tidewheel_frp::Error>(())
    /// ```
    fn equals(self, value: Self::Value) -> Lift<Self, Self::Value, bool>
    where
        Self::Value: PartialEq,
    {
        Lift::new(self, value, |value, own| own == *value)
    }

    /// Whether it is greater than `value`.
    ///
    /// ```text
    /// a          1  2  3
    /// above(2)   F  F  T
    /// ```
    /// ```
    /// # use tidewheel_frp::{prelude::*, testing::run};
    /// assert_eq!(run([1, 2, 3], |_, a| a.above(2))?, [false, false, true]);
    /// # Ok::<(), tidewheel_frp::Error>(())
    /// ```
    fn above(self, value: Self::Value) -> Lift<Self, Self::Value, bool>
    where
        Self::Value: PartialOrd,
    {
        Lift::new(self, value, |value, own| own > *value)
    }

    /// Whether it is less than `value`.
    ///
    /// ```text
    /// a          1  2  3
    /// below(2)   T  F  F
    /// ```
    /// ```
    /// # use tidewheel_frp::{prelude::*, testing::run};
    /// assert_eq!(run([1, 2, 3], |_, a| a.below(2))?, [true, false, false]);
    /// # Ok::<(), tidewheel_frp::Error>(())
    /// ```
    fn below(self, value: Self::Value) -> Lift<Self, Self::Value, bool>
    where
        Self::Value: PartialOrd,
    {
        Lift::new(self, value, |value, own| own < *value)
    }

    /// An event that carries `value` whenever this is true or, if it is an event, occurs.
    ///
    /// ```text
    /// hit           F  T  F
    /// then_some(7)  -  7  -
    /// ```
    /// ```
    /// # use tidewheel_frp::{prelude::*, testing::run};
    /// assert_eq!(run([false, true, false], |_, hit| hit.then_some(7))?, [None, Some(7), None]);
    /// # Ok::<(), tidewheel_frp::Error>(())
    /// ```
    fn then_some<T: Clone + 'static>(self, value: T) -> Lift<Self, T, Option<T>>
    where
        Self: Trigger,
    {
        Lift::new(self, value, |value, now| {
            now.payload().map(|_| value.clone())
        })
    }

    /// An event that carries this signal's value whenever `condition` [fires](Trigger).
    ///
    /// ```text
    /// a           1  2  3
    /// even        F  T  F
    /// when(even)  -  2  -
    /// ```
    /// ```
    /// # use tidewheel_frp::{prelude::*, testing::run};
    /// let evens = run([1, 2, 3], |_, a| a.when(a.map(|a| a % 2 == 0)))?;
    /// assert_eq!(evens, [None, Some(2), None]);
    /// # Ok::<(), tidewheel_frp::Error>(())
    /// ```
    fn when<C>(self, condition: C) -> When<Self, C>
    where
        C: Trigger,
    {
        let source = self;
        When { source, condition }
    }
}

type Identity<T> = fn(T) -> T;

/// Links and reads an expression in one go.
pub(crate) fn sample<S: SignalExpr>(expr: S, step: &Step<'_>) -> Read<S::Value> {
    match expr.link(&mut Linker::new(step.directory)) {
        Ok(read) => read(step),
        Err(error) => Err(step.fail(error)),
    }
}
