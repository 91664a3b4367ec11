//! Sharing a value within a step, and taking it out of its signal.

use std::panic::Location;

use crate::builder::Builder;
use crate::error::{Origin, Result};
use crate::expr::{Signal, SignalExpr};
use crate::runtime::abort::or_abort;
use crate::runtime::dirty_flag::DirtyFlag;
use crate::runtime::graph::{Role, node_at};
use crate::runtime::link::{Dependence, Linker};
use crate::runtime::node::Plain;
use crate::runtime::schedule::Kind;
use crate::runtime::scopes::{ScopeKey, Target};
use crate::runtime::slot::{Stall, Stamp};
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
        let mut linker = self.linker();
        let read = or_abort(expr.link(&mut linker));
        let dependence = linker.dependence;
        let sources = linker.sources;
        let logic = Plain::new(move |out, step| read(step).map(|value| out.set(value)));
        let memo = match dependence {
            Dependence::Input(input) => {
                let scope = self.followers_of(input);
                let memo = self.push(scope, origin, None, logic);
                let (mut step, scopes) = self.graph.step();
                or_abort(refresh(&**node_at(scopes, memo.address.place), &mut step));
                self.stamp(memo, Stamp::ALWAYS);
                memo
            }
            _ => self.add_at(origin, Kind::Pure, None, logic),
        };
        if let Some(sources) = sources {
            self.note_edges(sources, Target::Node(memo.address.place));
        }
        memo
    }

    /// The scope for the next memo of `input`. Only the newest feed may grow, since feeds are
    /// refreshed in order and the memo may read any that exists.
    fn followers_of(&mut self, input: DirtyFlag) -> ScopeKey {
        if let Some(last) = self.graph.feeds.last()
            && last.role == Role::Followers
            && last.input.same_input(&input)
            && self.graph.scopes[last.scope.index].parent == self.scope.index
        {
            return last.scope;
        }
        self.open_feed(input, Role::Followers)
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
            let (mut step, _) = self.graph.step();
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
