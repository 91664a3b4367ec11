//! Sharing a value within a step, and taking it out of its signal.

use std::panic::Location;
use std::rc::Rc;

use crate::error::{Origin, Result};
use crate::expr::{Signal, SignalExpr};
use crate::runtime::abort::{abort, or_abort};
use crate::runtime::graph::{Halt, node_at};
use crate::runtime::link::{Dependence, Linker};
use crate::runtime::node::Plain;
use crate::runtime::scopes::{Changed, ScopeKey};
use crate::runtime::slot::{Slot, Stall, Stamp};
use crate::signal_gen::SignalGen;

impl SignalGen<'_> {
    /// Gives an expression a node, so that it is computed at most once a step and has a handle.
    ///
    /// A memo that depends on one [`external`](Self::external) alone is skipped in the steps in
    /// which nothing was sent to it.
    ///
    /// ```text
    /// a            1  2  3
    /// memo(a * a)  1  4  9
    /// ```
    /// ```
    /// # use tidewheel_frp::{prelude::*, testing::run};
    /// assert_eq!(run([1, 2, 3], |g, a| g.memo(a * a))?, [1, 4, 9]);
    /// # Ok::<(), tidewheel_frp::Error>(())
    /// ```
    #[track_caller]
    pub fn memo<S: SignalExpr>(&mut self, expr: S) -> Signal<S::Value> {
        self.memo_at(Location::caller(), expr)
    }

    pub(crate) fn memo_at<S: SignalExpr>(&mut self, origin: Origin, expr: S) -> Signal<S::Value> {
        let mut linker = Linker::new(&self.graph.scopes);
        let read = or_abort(expr.link(&mut linker));
        let logic = Plain::new(move |out, step| read(step).map(|value| out.set(value)));
        let Dependence::Input(input) = linker.dependence else {
            return self.add_at(origin, None, logic);
        };

        let scope = self.followers_of(input);
        let memo = self.push(scope, origin, None, logic);
        let (mut step, scopes) = self.graph.step();
        if let Err(Halt::Stalled(stalled)) = node_at(scopes, memo.address.place).refresh(&mut step)
            && let Stall::Failed(error) = step.reason(stalled)
        {
            abort(*error);
        }
        self.stamp(memo, Stamp::ALWAYS);
        memo
    }

    /// The scope for the next memo of `input`. Only the newest feed may grow, since feeds are
    /// refreshed in order and the memo may read any that exists.
    fn followers_of(&mut self, input: Changed) -> ScopeKey {
        if let Some(last) = self.graph.feeds.last()
            && (last.only_if.as_ref()).is_some_and(|other| Rc::ptr_eq(other, &input))
            && self.graph.scopes[last.scope.index].parent == self.scope.index
        {
            return last.scope;
        }
        self.open_feed(input.clone(), Some(input))
    }

    /// The slot of `expr`: its own if it is a handle, or else a memo's.
    pub(crate) fn share<S: SignalExpr>(&mut self, origin: Origin, expr: S) -> Rc<Slot<S::Value>> {
        let signal = match expr.address() {
            Some(address) => Signal::at(address),
            None => self.memo_at(origin, expr),
        };
        self.slot_of(signal)
    }

    /// The plain value that an expression has at this generator's start time.
    ///
    /// ```text
    /// a                      4  5  6
    /// constant(snapshot(a))  4  4  4
    /// ```
    /// ```
    /// # use tidewheel_frp::{prelude::*, testing::run};
    /// assert_eq!(run([4, 5, 6], |g, a| constant(g.snapshot(a)))?, [4, 4, 4]);
    /// # Ok::<(), tidewheel_frp::Error>(())
    /// ```
    pub fn snapshot<S: SignalExpr>(&mut self, expr: S) -> S::Value {
        or_abort(self.try_snapshot(expr))
    }

    fn try_snapshot<S: SignalExpr>(&mut self, expr: S) -> Result<S::Value> {
        let read = self.link(expr);
        loop {
            let (mut step, _) = self.graph.step();
            step.settled = true;
            match read(&step).map_err(|stalled| step.reason(stalled)) {
                Ok(value) => return Ok(value),
                Err(Stall::On(input)) => self.graph.pull(input)?,
                Err(Stall::Failed(error)) => return Err(*error),
                Err(Stall::Unsettled) => unreachable!("the step was said to be settled"),
            }
        }
    }
}
