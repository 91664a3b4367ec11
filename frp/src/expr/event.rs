//! Stateless combinators of events.

use super::pointwise::{Lift, SignalExpr};

/// The combinators of events: expressions that are `Some` in the steps when something happens.
///
/// The stateful ones, such as [`hold`](crate::SignalGen::hold), belong to the `SignalGen`.
pub trait EventExpr<T: Clone + 'static>: SignalExpr<Value = Option<T>> {
    /// Applies a function to each occurrence.
    ///
    /// ```text
    /// events                  1  -  3
    /// map_some(|n| n * 10)   10  - 30
    /// ```
    /// ```
    /// # use tidewheel_frp::{prelude::*, testing::run};
    /// let tens = run([Some(1), None, Some(3)], |_, e| e.map_some(|n| n * 10))?;
    /// assert_eq!(tens, [Some(10), None, Some(30)]);
    /// # Ok::<(), tidewheel_frp::Error>(())
    /// ```
    fn map_some<U, F>(self, f: F) -> Lift<Self, F, Option<U>>
    where
        U: Clone + 'static,
        F: Fn(T) -> U + 'static,
    {
        Lift::new(self, f, |f, event| event.map(f))
    }

    /// Keeps the occurrences that pass a test.
    ///
    /// ```text
    /// events               1  -  3
    /// filter(|&n| n > 1)   -  -  3
    /// ```
    /// ```
    /// # use tidewheel_frp::{prelude::*, testing::run};
    /// let large = run([Some(1), None, Some(3)], |_, e| e.filter(|&n| n > 1))?;
    /// assert_eq!(large, [None, None, Some(3)]);
    /// # Ok::<(), tidewheel_frp::Error>(())
    /// ```
    fn filter<F: Fn(&T) -> bool + 'static>(self, keep: F) -> Lift<Self, F, Option<T>> {
        Lift::new(self, keep, |keep, event| event.filter(keep))
    }

    /// Filters and maps at once.
    ///
    /// ```text
    /// events             "4"  "x"  -
    /// filter_map(parse)   4    -   -
    /// ```
    /// ```
    /// # use tidewheel_frp::{prelude::*, testing::run};
    /// let numbers = run([Some("4"), Some("x"), None], |_, e| e.filter_map(|s| s.parse().ok()))?;
    /// assert_eq!(numbers, [Some(4), None, None]);
    /// # Ok::<(), tidewheel_frp::Error>(())
    /// ```
    fn filter_map<U, F>(self, f: F) -> Lift<Self, F, Option<U>>
    where
        U: Clone + 'static,
        F: Fn(T) -> Option<U> + 'static,
    {
        Lift::new(self, f, |f, event| event.and_then(f))
    }

    /// The occurrences of both events. When they coincide, this one wins.
    ///
    /// ```text
    /// a         1  -  -  4
    /// b         -  2  -  9
    /// merge(b)  1  2  -  4
    /// ```
    /// ```
    /// # use tidewheel_frp::{prelude::*, testing::run};
    /// let inputs = [(Some(1), None), (None, Some(2)), (None, None), (Some(4), Some(9))];
    /// let both = run(inputs, |_, ab| ab.map(|ab| ab.0).merge(ab.map(|ab| ab.1)))?;
    /// assert_eq!(both, [Some(1), Some(2), None, Some(4)]);
    /// # Ok::<(), tidewheel_frp::Error>(())
    /// ```
    fn merge<E: EventExpr<T>>(self, other: E) -> Lift<(Self, E), (), Option<T>> {
        Lift::new((self, other), (), |(), (first, second)| first.or(second))
    }

    /// The occurrences of both events, combined by `f` when they coincide.
    ///
    /// ```text
    /// a                   1  -   4
    /// b                   -  2   9
    /// merge_with(b, add)  1  2  13
    /// ```
    /// ```
    /// # use tidewheel_frp::{prelude::*, testing::run};
    /// let inputs = [(Some(1), None), (None, Some(2)), (Some(4), Some(9))];
    /// let both = run(inputs, |_, ab| ab.map(|ab| ab.0).merge_with(ab.map(|ab| ab.1), |a, b| a + b))?;
    /// assert_eq!(both, [Some(1), Some(2), Some(13)]);
    /// # Ok::<(), tidewheel_frp::Error>(())
    /// ```
    fn merge_with<E, F>(self, other: E, f: F) -> Lift<(Self, E), F, Option<T>>
    where
        E: EventExpr<T>,
        F: Fn(T, T) -> T + 'static,
    {
        Lift::new((self, other), f, |f, events| match events {
            (Some(first), Some(second)) => Some(f(first, second)),
            (first, second) => first.or(second),
        })
    }

    /// Lets occurrences through while `open` is true.
    ///
    /// ```text
    /// events      1  2  -
    /// open        T  F  T
    /// gate(open)  1  -  -
    /// ```
    /// ```
    /// # use tidewheel_frp::{prelude::*, testing::run};
    /// let inputs = [(Some(1), true), (Some(2), false), (None, true)];
    /// let let_in = run(inputs, |_, i| i.map(|i| i.0).gate(i.map(|i| i.1)))?;
    /// assert_eq!(let_in, [Some(1), None, None]);
    /// # Ok::<(), tidewheel_frp::Error>(())
    /// ```
    fn gate<C: SignalExpr<Value = bool>>(self, open: C) -> Lift<(Self, C), (), Option<T>> {
        Lift::new((self, open), (), |(), (event, open)| event.filter(|_| open))
    }

    /// True in the steps in which the event occurs.
    ///
    /// ```text
    /// events     1  -  3
    /// is_some()  T  F  T
    /// ```
    /// ```
    /// # use tidewheel_frp::{prelude::*, testing::run};
    /// assert_eq!(run([Some(1), None, Some(3)], |_, e| e.is_some())?, [true, false, true]);
    /// # Ok::<(), tidewheel_frp::Error>(())
    /// ```
    #[allow(clippy::wrong_self_convention, reason = "it builds an expression")]
    fn is_some(self) -> Lift<Self, (), bool> {
        Lift::new(self, (), |(), event| event.is_some())
    }

    /// The occurrence's value, or else `default`.
    ///
    /// ```text
    /// events        1  -  3
    /// unwrap_or(0)  1  0  3
    /// ```
    /// ```
    /// # use tidewheel_frp::{prelude::*, testing::run};
    /// assert_eq!(run([Some(1), None, Some(3)], |_, e| e.unwrap_or(0))?, [1, 0, 3]);
    /// # Ok::<(), tidewheel_frp::Error>(())
    /// ```
    fn unwrap_or(self, default: T) -> Lift<Self, T, T> {
        Lift::new(self, default, |default, event| {
            event.unwrap_or_else(|| default.clone())
        })
    }
}

impl<T: Clone + 'static, S: SignalExpr<Value = Option<T>>> EventExpr<T> for S {}
