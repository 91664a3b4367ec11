//! Scopes, and their ends.

use std::panic::Location;

use super::spawner::Member;
use crate::builder::Builder;
use crate::expr::{Signal, SignalExpr, Trigger};
use crate::runtime::graph::{Condition, Graph};
use crate::runtime::logic::WithState;
use crate::runtime::scopes::Target;
use crate::signal_gen::SignalGen;

fn either(graph: &mut Graph, first: Condition, second: Condition) -> Condition {
    graph.add_condition(second.origin(), second.filler(), move |step| {
        Ok(first.holds(step)? || second.holds(step)?)
    })
}

impl SignalGen<'_> {
    /// Ends this generator's scope at the commit of the first step in which `end`
    /// [fires](Trigger). Of several such conditions, any will do.
    ///
    /// The scope's signals and effects still run in that step, and never again.
    ///
    /// ```text
    /// a                         1  2  3  1
    /// scope(end_when(a > 2), a) 1  2  -  -
    /// ```
    /// ```
    /// # use tidewheel_frp::{prelude::*, testing::run};
    /// let early = run([1, 2, 3, 1], |g, a| {
    ///     g.scope(|g| {
    ///         g.end_when(a.map(|a| a > 2));
    ///         a
    ///     })
    /// })?;
    /// assert_eq!(early, [Some(1), Some(2), None, None]);
    /// # Ok::<(), tidewheel_frp::Error>(())
    /// ```
    #[track_caller]
    pub fn end_when(&self, end: impl Trigger) {
        let mut builder = self.builder();
        let read = builder.link_for(Target::End, end.fires());
        let place = builder.graph.scopes.next_place(builder.scope.index);
        let condition = builder.graph.add_condition(Location::caller(), place, read);
        builder.end = Some(match builder.end.take() {
            None => condition,
            Some(earlier) => either(builder.graph, earlier, condition),
        });
    }

    /// Ends this generator's scope one step after `end` [fires](Trigger), so that its output in
    /// that step is still seen: a shell's last word is where it burst.
    ///
    /// ```text
    /// a                           1  2  3  1
    /// scope(end_after(a > 2), a)  1  2  3  -
    /// ```
    /// ```
    /// # use tidewheel_frp::{prelude::*, testing::run};
    /// let early = run([1, 2, 3, 1], |g, a| {
    ///     g.scope(|g| {
    ///         g.end_after(a.map(|a| a > 2));
    ///         a
    ///     })
    /// })?;
    /// assert_eq!(early, [Some(1), Some(2), Some(3), None]);
    /// # Ok::<(), tidewheel_frp::Error>(())
    /// ```
    #[track_caller]
    pub fn end_after(&self, end: impl Trigger) {
        let ended = self.delay(false, end.fires());
        self.end_when(ended);
    }

    /// Runs `build` now, in a scope within this one. Yields its output until the step in which it
    /// ends, and `None` from that step on.
    ///
    /// ```text
    /// scope(count, ending at 2)  0  1  -  -
    /// ```
    /// ```
    /// # use tidewheel_frp::{prelude::*, testing::run_for};
    /// let counts = run_for(4, |g| {
    ///     g.scope(|g| {
    ///         let count = g.stateful(0, |n| n + 1);
    ///         g.end_when(count.map(|n| n == 2));
    ///         count
    ///     })
    /// })?;
    /// assert_eq!(counts, [Some(0), Some(1), None, None]);
    /// # Ok::<(), tidewheel_frp::Error>(())
    /// ```
    #[track_caller]
    pub fn scope<S: SignalExpr>(
        &self,
        build: impl FnOnce(&SignalGen<'_>) -> S,
    ) -> Signal<Option<S::Value>> {
        let outer = &mut *self.builder();
        let inner = Builder::open(outer.graph, outer.scope.index, outer.dt, Location::caller());
        let (inner, out) = SignalGen::fill(inner, build);
        let member = inner.into_member(out, Location::caller());
        let logic = WithState::new(Some(member), |life: &mut Option<Member<_>>, out, step| {
            if let Some(member) = life
                && member.ends(step)?
            {
                *life = None;
            }
            let output = life.as_ref().map(|member| member.out.read(step));
            out.set(output.transpose()?);
            Ok(())
        });
        outer.add(None, logic)
    }

    /// A [`scope`](Self::scope) that ends when `end` first [fires](Trigger).
    ///
    /// ```text
    /// stop                F  F  T  F
    /// until(stop, count)  0  1  -  -
    /// ```
    /// ```
    /// # use tidewheel_frp::{prelude::*, testing::run};
    /// let counts = run([false, false, true, false], |g, stop| {
    ///     g.until(stop, |g| g.stateful(0, |n| n + 1))
    /// })?;
    /// assert_eq!(counts, [Some(0), Some(1), None, None]);
    /// # Ok::<(), tidewheel_frp::Error>(())
    /// ```
    #[track_caller]
    pub fn until<S: SignalExpr>(
        &self,
        end: impl Trigger,
        build: impl FnOnce(&SignalGen<'_>) -> S,
    ) -> Signal<Option<S::Value>> {
        self.scope(|g| {
            g.end_when(end);
            build(g)
        })
    }
}
