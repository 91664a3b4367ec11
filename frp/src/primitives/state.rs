//! Signals that remember.

use std::panic::Location;

use crate::expr::{Signal, SignalExpr};
use crate::runtime::logic::{Plain, WithState};
use crate::runtime::slots::edit;
use crate::signal_gen::SignalGen;

impl SignalGen<'_> {
    /// `initial` at the start time, and then `next` of the previous value.
    ///
    /// ```text
    /// stateful(1, |n| n * 2)  1  2  4  8
    /// ```
    /// ```
    /// # use tidewheel_frp::{prelude::*, testing::run_for};
    /// assert_eq!(run_for(4, |g| g.stateful(1, |n| n * 2))?, [1, 2, 4, 8]);
    /// # Ok::<(), tidewheel_frp::Error>(())
    /// ```
    #[track_caller]
    pub fn stateful<T>(&self, initial: T, next: impl Fn(T) -> T + 'static) -> Signal<T>
    where
        T: Clone + 'static,
    {
        let logic = Plain::new(move |out, _| {
            out.value.set(out.value.take().map(&next));
            Ok(())
        });
        let mut builder = self.builder();
        let scope = builder.scope;
        let now = builder.graph.now();
        builder.push(scope, Location::caller(), now, Some(initial), logic)
    }

    /// `f` of this step's input and the previous value. `initial` precedes the first output, and
    /// is never seen. For several inputs, pass a tuple.
    ///
    /// ```text
    /// a                              1   2   3
    /// transfer(10, a, |a, s| s + a)  11  13  16
    /// ```
    /// ```
    /// # use tidewheel_frp::{prelude::*, testing::run};
    /// assert_eq!(run([1, 2, 3], |g, a| g.transfer(10, a, |a, sum| sum + a))?, [11, 13, 16]);
    /// # Ok::<(), tidewheel_frp::Error>(())
    /// ```
    #[track_caller]
    pub fn transfer<T, S>(
        &self,
        initial: T,
        input: S,
        f: impl Fn(S::Value, T) -> T + 'static,
    ) -> Signal<T>
    where
        T: Clone + 'static,
        S: SignalExpr,
    {
        let read = self.builder().link(input);
        let logic = Plain::new(move |out, step| {
            let input = read(step)?;
            out.value
                .set(out.value.take().map(|previous| f(input, previous)));
            Ok(())
        });
        self.builder().add(Some(initial), logic)
    }

    /// A [`transfer`](Self::transfer) that changes its state in place. Read a large state with
    /// [`Signal::view`], which does not clone it.
    ///
    /// ```text
    /// a                           1    2      3
    /// transfer_mut([], a, push)  [1]  [1,2]  [1,2,3]
    /// ```
    /// ```
    /// # use tidewheel_frp::{prelude::*, testing::run};
    /// let lengths = run([1, 2, 3], |g, a| {
    ///     g.transfer_mut(Vec::new(), a, |a, seen| seen.push(a)).view(Vec::len)
    /// })?;
    /// assert_eq!(lengths, [1, 2, 3]);
    /// # Ok::<(), tidewheel_frp::Error>(())
    /// ```
    #[track_caller]
    pub fn transfer_mut<T, S>(
        &self,
        initial: T,
        input: S,
        f: impl Fn(S::Value, &mut T) + 'static,
    ) -> Signal<T>
    where
        T: Clone + 'static,
        S: SignalExpr,
    {
        let read = self.builder().link(input);
        let logic = Plain::new(move |out, step| {
            let input = read(step)?;
            edit(&out.value, |state| f(input, state));
            Ok(())
        });
        self.builder().add(Some(initial), logic)
    }

    /// A [`transfer_mut`](Self::transfer_mut) whose state is hidden, and whose value is what `f`
    /// returns.
    ///
    /// ```text
    /// a                      1  4  9
    /// scan(0, a, a - last)   1  3  5
    /// ```
    /// ```
    /// # use tidewheel_frp::{prelude::*, testing::run};
    /// let rises = run([1, 4, 9], |g, a| g.scan(0, a, |a, last| a - std::mem::replace(last, a)))?;
    /// assert_eq!(rises, [1, 3, 5]);
    /// # Ok::<(), tidewheel_frp::Error>(())
    /// ```
    #[track_caller]
    pub fn scan<State, S, T>(
        &self,
        initial: State,
        input: S,
        f: impl Fn(S::Value, &mut State) -> T + 'static,
    ) -> Signal<T>
    where
        State: Clone + 'static,
        S: SignalExpr,
        T: Clone + 'static,
    {
        let read = self.builder().link(input);
        let logic = WithState::new(initial, move |state, out, step| {
            read(step).map(|input| out.set(f(input, state)))
        });
        self.builder().add(None, logic)
    }
}
