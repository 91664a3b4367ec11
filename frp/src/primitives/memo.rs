//! Sharing a value within a step, and taking it out of its signal.

use std::panic::Location;

use crate::builder::{Builder, Input};
use crate::error::{Origin, Result};
use crate::expr::{Signal, SignalExpr};
use crate::runtime::abort::or_abort;
use crate::runtime::link::{Dependence, Linker};
use crate::runtime::logic::Plain;
use crate::runtime::schedule::Kind;
use crate::runtime::scopes::Target;
use crate::runtime::step::{Stall, Stamp};
use crate::runtime::walk::refresh;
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
    pub fn memo<S: SignalExpr>(&self, expr: S) -> Signal<S::Value> {
        self.builder().memo_at(Location::caller(), expr)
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
    #[track_caller]
    pub fn snapshot<S: SignalExpr>(&self, expr: S) -> S::Value {
        or_abort(self.builder().try_snapshot(expr))
    }
}

impl Builder<'_> {
    pub(crate) fn memo_at<S: SignalExpr>(&mut self, origin: Origin, expr: S) -> Signal<S::Value> {
        let Input {
            read,
            dependence,
            sources,
        } = self.input(expr);
        let logic = Plain::new(move |out, step| read(step).map(|value| out.set(value)));
        let memo = match dependence {
            Dependence::Input(input) => {
                let scope = self.feed(input);
                let memo = self.push(scope, origin, Stamp::ALWAYS, None, logic);
                let mut running = self.graph.running();
                let node = running.scopes.node(memo.address.place);
                or_abort(refresh(std::slice::from_ref(node), &mut running.step));
                memo
            }
            _ => self.add_at(origin, Kind::Pure, None, logic),
        };
        self.note_edges(&sources, Target::Node(memo.address.place));
        memo
    }

    /// The handle of `expr`: itself if it is one, or else a memo.
    pub(crate) fn share<S: SignalExpr>(&mut self, origin: Origin, expr: S) -> Signal<S::Value> {
        match expr.address() {
            Some(address) => Signal::at(address),
            None => self.memo_at(origin, expr),
        }
    }

    fn try_snapshot<S: SignalExpr>(&mut self, expr: S) -> Result<S::Value> {
        let read = expr.link(&mut Linker::new(&self.graph.scopes))?;
        loop {
            let mut step = self.graph.running().step;
            step.settled = true;
            match read(&step).map_err(|stalled| step.reason(stalled)) {
                Ok(value) => return Ok(value),
                Err(Stall::On(_)) if !self.graph.agenda.hold.nodes.is_empty() => {
                    self.graph.release()?
                }
                Err(Stall::On(input)) => self.graph.pull(input)?,
                Err(Stall::Failed(error)) => return Err(*error),
                Err(Stall::Unsettled) => unreachable!("the step was said to be settled"),
            }
        }
    }
}
