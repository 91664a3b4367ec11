//! Making signals while the network runs.

use crate::expr::{Arrivals, Event, IntoEvent, IntoItems, Signal, SignalExpr};
use crate::list::List;
use crate::signal_gen::SignalGen;

use super::members::Members;
use super::spawner::Member;

impl SignalGen<'_> {
    /// Runs `f` in every step, on that step's input, and yields what it returns.
    ///
    /// Each run starts at its own step, in a new scope within this one. The scope lasts until its
    /// [`end_when`](Self::end_when) says so, or this one ends. A run that makes nothing leaves
    /// nothing behind.
    ///
    /// ```text
    /// a                                   5  7  9
    /// generator(a, stateful(a)).join()    5  7  9
    /// ```
    /// ```
    /// # use tidewheel_frp::{prelude::*, testing::run};
    /// let newest = run([5, 7, 9], |g, a| g.generator(a, |g, a| g.stateful(a, |n| n + 1)).join())?;
    /// assert_eq!(newest, [5, 7, 9]);
    /// # Ok::<(), tidewheel_frp::Error>(())
    /// ```
    #[track_caller]
    pub fn generator<S, T>(
        &self,
        input: S,
        f: impl Fn(&SignalGen<'_>, S::Value) -> T + 'static,
    ) -> Signal<T>
    where
        S: SignalExpr,
        T: Clone + 'static,
    {
        let read = self.builder().link(input);
        self.builder().add_spawner(
            None,
            move |_, step| read(step).map(Some),
            move |result, input, point| *result = Some(point.detached(|g| f(g, input))),
            |result, out, _| {
                out.value.set(result.take());
                Ok(())
            },
        )
    }

    /// A [`generator`](Self::generator) that runs only when an event occurs, or a `bool` is true.
    ///
    /// ```text
    /// events                  -  2  -   3
    /// time                    0  1  2   3
    /// on(events, n * time)    -  2  -   9
    /// ```
    /// ```
    /// # use tidewheel_frp::{prelude::*, testing::run};
    /// let products = run([None, Some(2), None, Some(3)], |g, events| {
    ///     let time = g.stateful(0, |t| t + 1);
    ///     g.on(events, move |g, n| n * g.snapshot(time))
    /// })?;
    /// assert_eq!(products, [None, Some(2), None, Some(9)]);
    /// # Ok::<(), tidewheel_frp::Error>(())
    /// ```
    #[track_caller]
    pub fn on<A, T>(
        &self,
        events: impl IntoEvent<A>,
        f: impl Fn(&SignalGen<'_>, A) -> T + 'static,
    ) -> Event<T>
    where
        A: Clone + 'static,
        T: Clone + 'static,
    {
        let read = self.builder().link(events.into_event());
        self.builder().add_spawner(
            None,
            move |_, step| read(step),
            move |result, event, point| *result = Some(point.detached(|g| f(g, event))),
            |result, out, _| {
                out.set(result.take());
                Ok(())
            },
        )
    }

    /// Runs `f` on `initial`, and afresh on each event, and yields the latest run's output.
    ///
    /// A new run starts in the step of its event, and the old one ends at that step's commit. If
    /// the event occurs at the start time, `initial` is not used. If a run ends itself, the switch
    /// keeps its last value until the next event. A `bool` is an [event of `()`](IntoEvent), so
    /// `g.switch((), restart, ..)` starts afresh in each step in which `restart` is true.
    ///
    /// ```text
    /// events                     -  -  10  -   20
    /// switch(0, events, count)   0  1  10  11  20
    /// ```
    /// ```
    /// # use tidewheel_frp::{prelude::*, testing::run};
    /// let counts = run([None, None, Some(10), None, Some(20)], |g, events| {
    ///     g.switch(0, events, |g, from| g.stateful(from, |n| n + 1))
    /// })?;
    /// assert_eq!(counts, [0, 1, 10, 11, 20]);
    /// # Ok::<(), tidewheel_frp::Error>(())
    /// ```
    #[track_caller]
    pub fn switch<A, S>(
        &self,
        initial: A,
        events: impl IntoEvent<A>,
        f: impl Fn(&SignalGen<'_>, A) -> S + 'static,
    ) -> Signal<S::Value>
    where
        A: Clone + 'static,
        S: SignalExpr,
    {
        let read = self.builder().link(events.into_event());
        self.builder().add_spawner(
            (Some(initial), None::<Member<S::Value>>),
            move |(initial, _), step| Ok(read(step)?.or_else(|| initial.clone())),
            move |(initial, current), seed, point| {
                *initial = None;
                if let Some(old) = current.replace(point.member(|g| f(g, seed))) {
                    point.end(old.scope);
                }
            },
            |(_, current), out, step| {
                if let Some(run) = current {
                    out.set(run.out.read(step)?);
                    if run.ends(step)? {
                        *current = None;
                    }
                }
                Ok(())
            },
        )
    }

    /// Members that come and go. Runs `f` on each item that `arrivals` yields, and lists the
    /// members' outputs, oldest first.
    ///
    /// `arrivals` may carry anything iterable: an `Option`, a range, a [`List`]. A `bool` brings
    /// one `()` while it is true. A member leaves the list in the step in which its
    /// [`end_when`](Self::end_when) fires, even its first.
    ///
    /// ```text
    /// arrivals                 2    -    3    2      -
    /// collection(count down)  [2]  [1]  [3]  [2,2]  [1,1]
    /// ```
    /// ```
    /// # use tidewheel_frp::{prelude::*, testing::run};
    /// let fuses = run([Some(2), None, Some(3), Some(2), None], |g, arrivals| {
    ///     g.collection(arrivals, |g, length| {
    ///         let left = g.stateful(length, |n| n - 1);
    ///         g.end_when(left.map(|left| left == 0));
    ///         left
    ///     })
    /// })?;
    /// assert_eq!(fuses, [&[2][..], &[1], &[3], &[2, 2], &[1, 1]]);
    /// # Ok::<(), tidewheel_frp::Error>(())
    /// ```
    #[track_caller]
    pub fn collection<I, S>(
        &self,
        arrivals: impl SignalExpr<Value: Arrivals<I>>,
        f: impl Fn(&SignalGen<'_>, I::Item) -> S + 'static,
    ) -> Signal<List<S::Value>>
    where
        I: IntoIterator + Clone + 'static,
        S: SignalExpr,
    {
        let read = self.builder().link(arrivals);
        self.builder().add_spawner(
            Members::new(),
            move |_, step| {
                let mut arrivals = read(step)?.into_items().into_iter().peekable();
                Ok(arrivals.peek().is_some().then_some(arrivals))
            },
            move |members, arrivals, point| {
                for item in arrivals {
                    members.add(point.member(|g| f(g, item)));
                }
            },
            |members, out, step| {
                let mut list = out.value.take().unwrap_or_default();
                let result = members.gather(&mut list, step);
                out.set(list);
                result
            },
        )
    }
}
