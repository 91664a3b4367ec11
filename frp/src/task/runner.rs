//! The node that starts and ends a task's steps.

use std::cell::Cell;
use std::panic::Location;

use super::plan::{Task, typed};
use super::progress::{Moment, Strand};
use crate::expr::{Event, Signal};
use crate::primitives::SpawnPoint;
use crate::runtime::address::Place;
use crate::runtime::graph::Graph;
use crate::runtime::logic::Logic;
use crate::runtime::schedule::Kind;
use crate::runtime::slots::{Slot, edit, peek};
use crate::runtime::step::{Halt, Step};
use crate::signal_gen::SignalGen;

impl SignalGen<'_> {
    /// Starts a [`Task`], and yields its value once, in its last tick. If this scope ends first, so
    /// does the task. To start one on each event, run it within a `switch` or a `collection`.
    ///
    /// ```text
    /// key                               -  a  b  c
    /// run(until(key).then(until(key)))  -  -  b  -
    /// ```
    /// ```
    /// # use tidewheel_frp::{prelude::*, testing::run};
    /// let second = run([None, Some('a'), Some('b'), Some('c')], |g, key| {
    ///     g.run(Task::until(key).then(Task::until(key)))
    /// })?;
    /// assert_eq!(second, [None, None, Some('b'), None]);
    /// # Ok::<(), tidewheel_frp::Error>(())
    /// ```
    #[track_caller]
    pub fn run<T: Clone + 'static>(&self, task: Task<T>) -> Event<T> {
        let mut builder = self.builder();
        let state = State {
            strand: Strand::new(task.plan),
            phase: Phase::Beginning,
            moments: 0,
        };
        let runner = Runner {
            dt: builder.dt,
            state: Cell::new(Some(state)),
        };
        builder.add_at(Location::caller(), Kind::Generator, None, runner)
    }
}

struct Runner {
    dt: Signal<f32>,
    state: Cell<Option<State>>,
}

#[derive(Clone)]
struct State {
    strand: Strand,
    phase: Phase,
    moments: u64,
}

#[derive(Clone, Copy)]
enum Phase {
    Beginning,
    /// Steps are due to start.
    Starting,
    Listening,
    /// Steps have had their last tick, and what follows is to be worked out.
    Advancing,
    /// That is done, and the steps that it found start in the next tick.
    Advanced,
    /// The value is out for this tick.
    Ending,
    Over,
}

impl<T: Clone + 'static> Logic<Option<T>> for Runner {
    type State = Option<State>;

    const SPAWNS: bool = true;

    fn compute(&self, out: &Slot<Option<T>>, step: &mut Step<'_>) -> Result<(), Halt> {
        let compute = |state: &mut State| {
            match state.phase {
                Phase::Beginning | Phase::Starting | Phase::Advancing => return Err(Halt::Spawn),
                Phase::Listening if state.strand.has_news(step)? => {
                    state.phase = Phase::Advancing;
                    return Err(Halt::Spawn);
                }
                Phase::Listening | Phase::Over => out.set(None),
                Phase::Advanced => state.phase = Phase::Starting,
                Phase::Ending => state.phase = Phase::Over,
            }
            Ok(())
        };
        edit(&self.state, compute).unwrap_or(Ok(()))
    }

    fn spawn(&self, out: &Slot<Option<T>>, at: Place, graph: &mut Graph) {
        let point = &mut SpawnPoint::before(at, graph, self.dt);
        edit(&self.state, |state| {
            state.phase = match state.phase {
                Phase::Beginning => state.advance(out, point, Phase::Starting),
                Phase::Starting => {
                    state.strand.start_steps(point);
                    Phase::Listening
                }
                Phase::Advancing => {
                    state.strand.finish_steps(point);
                    state.advance(out, point, Phase::Advanced)
                }
                other => other,
            };
        });
    }

    fn save(&self) -> Option<State> {
        peek(&self.state, State::clone)
    }

    fn load(&self, state: Option<State>) {
        self.state.set(state);
    }
}

impl State {
    /// Does all that takes no time. Returns the next phase, which is `unfinished` if more is left.
    fn advance<T: Clone + 'static>(
        &mut self,
        out: &Slot<Option<T>>,
        point: &mut SpawnPoint<'_>,
        unfinished: Phase,
    ) -> Phase {
        self.moments += 1;
        let value = self
            .strand
            .advance(&mut Moment::new(point, self.moments), 0);
        out.set(value.as_ref().map(typed).cloned());
        value.map_or(unfinished, |_| Phase::Ending)
    }
}
