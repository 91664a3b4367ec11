//! Between events and levels.

use std::mem::replace;

use crate::expr::{Event, EventExpr, IntoEvent, Signal, SignalExpr, Trigger};
use crate::list::List;
use crate::signal_gen::SignalGen;

impl SignalGen<'_> {
    /// True when the input turns true, or is true at the start time.
    ///
    /// ```text
    /// on        T  T  F  T
    /// edge(on)  T  F  F  T
    /// ```
    /// ```
    /// # use tidewheel_frp::{prelude::*, testing::run};
    /// assert_eq!(run([true, true, false, true], |g, on| g.edge(on))?, [true, false, false, true]);
    /// # Ok::<(), tidewheel_frp::Error>(())
    /// ```
    #[track_caller]
    pub fn edge(&self, input: impl SignalExpr<Value = bool>) -> Signal<bool> {
        self.scan(false, input, |now, before| !replace(before, now) && now)
    }

    /// True once: when the input first [fires](Trigger).
    ///
    /// ```text
    /// on        F  T  F  T
    /// till(on)  F  T  F  F
    /// ```
    /// ```
    /// # use tidewheel_frp::{prelude::*, testing::run};
    /// assert_eq!(run([false, true, false, true], |g, on| g.till(on))?, [false, true, false, false]);
    /// # Ok::<(), tidewheel_frp::Error>(())
    /// ```
    #[track_caller]
    pub fn till(&self, input: impl Trigger) -> Signal<bool> {
        self.scan(false, input.fires(), |now, fired| {
            now && !replace(fired, true)
        })
    }

    /// Holds the latest event, starting from `initial`.
    ///
    /// ```text
    /// events   -  3  -  -  8
    /// hold(0)  0  3  3  3  8
    /// ```
    /// ```
    /// # use tidewheel_frp::{prelude::*, testing::run};
    /// assert_eq!(run([None, Some(3), None, None, Some(8)], |g, e| g.hold(0, e))?, [0, 3, 3, 3, 8]);
    /// # Ok::<(), tidewheel_frp::Error>(())
    /// ```
    #[track_caller]
    pub fn hold<T: Clone + 'static>(&self, initial: T, events: impl EventExpr<T>) -> Signal<T> {
        self.transfer(initial, events, Option::unwrap_or)
    }

    /// Folds the events so far, this step's included, starting from `initial`.
    ///
    /// ```text
    /// points              -  3  -  4
    /// accumulate(0, add)  0  3  3  7
    /// ```
    /// ```
    /// # use tidewheel_frp::{prelude::*, testing::run};
    /// let score = run([None, Some(3), None, Some(4)], |g, points| {
    ///     g.accumulate(0, points, |points, score| score + points)
    /// })?;
    /// assert_eq!(score, [0, 3, 3, 7]);
    /// # Ok::<(), tidewheel_frp::Error>(())
    /// ```
    #[track_caller]
    pub fn accumulate<A: Clone + 'static, T: Clone + 'static>(
        &self,
        initial: T,
        events: impl IntoEvent<A>,
        f: impl Fn(A, T) -> T + 'static,
    ) -> Signal<T> {
        self.transfer(
            initial,
            events.into_event(),
            move |event, state| match event {
                Some(event) => f(event, state),
                None => state,
            },
        )
    }

    /// How many steps so far, this one included, the input [fired](Trigger) in.
    ///
    /// ```text
    /// hit         F  T  T  F
    /// count(hit)  0  1  2  2
    /// ```
    /// ```
    /// # use tidewheel_frp::{prelude::*, testing::run};
    /// assert_eq!(run([false, true, true, false], |g, hit| g.count(hit))?, [0, 1, 2, 2]);
    /// assert_eq!(run([None, Some('a'), Some('b')], |g, key| g.count(key))?, [0, 1, 2]);
    /// # Ok::<(), tidewheel_frp::Error>(())
    /// ```
    #[track_caller]
    pub fn count(&self, input: impl Trigger) -> Signal<u32> {
        self.transfer(0_u32, input.fires(), |hit, count| {
            count.saturating_add(hit.into())
        })
    }

    /// False until `input` first [fires](Trigger), and true from then on.
    ///
    /// ```text
    /// input  F  T  F
    /// since  F  T  T
    /// ```
    /// ```
    /// # use tidewheel_frp::{prelude::*, testing::run};
    /// assert_eq!(run([false, true, false], |g, hit| g.since(hit))?, [false, true, true]);
    /// # Ok::<(), tidewheel_frp::Error>(())
    /// ```
    #[track_caller]
    pub fn since(&self, input: impl Trigger) -> Signal<bool> {
        self.transfer(false, input.fires(), |now, before| now || before)
    }

    /// Counts down from `initial` by one in each step in which `input` [fires](Trigger), and stops
    /// at 0.
    ///
    /// ```text
    /// hit           F  T  T  T
    /// countdown(2)  2  1  0  0
    /// ```
    /// ```
    /// # use tidewheel_frp::{prelude::*, testing::run};
    /// assert_eq!(run([false, true, true, true], |g, hit| g.countdown(2, hit))?, [2, 1, 0, 0]);
    /// # Ok::<(), tidewheel_frp::Error>(())
    /// ```
    #[track_caller]
    pub fn countdown(&self, initial: u32, input: impl Trigger) -> Signal<u32> {
        self.transfer(initial, input.fires(), |hit, left| {
            left.saturating_sub(hit.into())
        })
    }

    /// Starts as `initial`, and flips in each step in which `flip` [fires](Trigger).
    ///
    /// ```text
    /// flip                 F  T  F  T
    /// toggle(false, flip)  F  T  T  F
    /// ```
    /// ```
    /// # use tidewheel_frp::{prelude::*, testing::run};
    /// let paused = run([false, true, false, true], |g, flip| g.toggle(false, flip))?;
    /// assert_eq!(paused, [false, true, true, false]);
    /// # Ok::<(), tidewheel_frp::Error>(())
    /// ```
    #[track_caller]
    pub fn toggle(&self, initial: bool, flip: impl Trigger) -> Signal<bool> {
        self.transfer(initial, flip.fires(), |flip, on| on != flip)
    }

    /// The input's new value, whenever it differs from the one before.
    ///
    /// ```text
    /// a           1  1  2  2  1
    /// changes(a)  -  -  2  -  1
    /// ```
    /// ```
    /// # use tidewheel_frp::{prelude::*, testing::run};
    /// assert_eq!(run([1, 1, 2, 2, 1], |g, a| g.changes(a))?, [None, None, Some(2), None, Some(1)]);
    /// # Ok::<(), tidewheel_frp::Error>(())
    /// ```
    #[track_caller]
    pub fn changes<S: SignalExpr<Value: PartialEq>>(&self, input: S) -> Event<S::Value> {
        self.scan(None, input, |now, before| {
            let before = before.replace(now.clone())?;
            (before != now).then_some(now)
        })
    }

    /// The `items` at the start time, and none later: the arrivals of a collection that starts full.
    ///
    /// ```text
    /// at_start(1..3)  [1,2]  []  []
    /// ```
    /// ```
    /// # use tidewheel_frp::{prelude::*, testing::run_for};
    /// assert_eq!(run_for(3, |g| g.at_start(1..3))?, [&[1, 2][..], &[], &[]]);
    /// # Ok::<(), tidewheel_frp::Error>(())
    /// ```
    #[track_caller]
    pub fn at_start<T: Clone + 'static>(
        &self,
        items: impl IntoIterator<Item = T>,
    ) -> Signal<List<T>> {
        self.stateful(items.into_iter().collect(), |_| List::new())
    }

    /// The first occurrence of an event, and no other.
    ///
    /// ```text
    /// events         -  3  -  8
    /// first(events)  -  3  -  -
    /// ```
    /// ```
    /// # use tidewheel_frp::{prelude::*, testing::run};
    /// assert_eq!(run([None, Some(3), None, Some(8)], |g, e| g.first(e))?, [None, Some(3), None, None]);
    /// # Ok::<(), tidewheel_frp::Error>(())
    /// ```
    #[track_caller]
    pub fn first<T: Clone + 'static>(&self, events: impl IntoEvent<T>) -> Event<T> {
        self.scan(false, events.into_event(), |event, fired| {
            event.filter(|_| !replace(fired, true))
        })
    }
}
