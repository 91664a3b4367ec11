//! Property tests over time.

use std::any::Any;
use std::fmt::{self, Debug, Display};
use std::iter::repeat_n;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::time::Duration;

use super::failure::{Failure, Fault};
use super::run::run_in;
use super::shrink::Shrinker;
use super::timeline::{Row, Timeline, Verdict};
use crate::expr::{Signal, SignalExpr};
use crate::network::Network;
use crate::signal_gen::SignalGen;
use crate::words::Rng;

type Simpler<'a, I> = dyn Fn(&I) -> Vec<I> + 'a;

/// Tries a property on random inputs of type `I`, one for each step, and shrinks a failure.
///
/// The inputs follow from the seed alone, so a check gives the same result every time.
///
/// ```
/// # use tidewheel_frp::{prelude::*, testing::Check};
/// // Health should never be negative, but nothing stops it.
/// let failure = Check::new(|rng| rng.range(0..3))
///     .signal(
///         |g, damage| g.transfer(3, damage, |damage, health| health - damage),
///         |timeline| timeline.always(|_, &health| health >= 0),
///     )
///     .unwrap_err();
/// assert_eq!(failure.inputs().iter().sum::<i32>(), 4);
/// assert!(failure.to_string().ends_with("-1  <- here\n"));
/// ```
#[must_use = "a check does nothing until `signal` or `system` runs it"]
pub struct Check<'a, I> {
    draw: Box<dyn Fn(&mut Rng) -> I + 'a>,
    simpler: Box<Simpler<'a, I>>,
    seed: u64,
    cases: usize,
    steps: usize,
    hold: usize,
    shrink_runs: usize,
    dt: Option<Duration>,
}

impl<'a, I: Clone + Debug> Check<'a, I> {
    /// A check of 100 cases of 100 steps, whose inputs come from `draw`.
    pub fn new(draw: impl Fn(&mut Rng) -> I + 'a) -> Self {
        Self {
            draw: Box::new(draw),
            simpler: Box::new(|_| Vec::new()),
            seed: 0,
            cases: 100,
            steps: 100,
            hold: 1,
            shrink_runs: 2_000,
            dt: None,
        }
    }

    /// Sets the seed of the first case, which is otherwise 0. Each later case adds one.
    pub fn seed(self, seed: u64) -> Self {
        Self { seed, ..self }
    }

    /// Sets how many runs to try: at least one.
    pub fn cases(self, cases: usize) -> Self {
        let cases = cases.max(1);
        Self { cases, ..self }
    }

    /// Sets how many steps each run has: at least one.
    pub fn steps(self, steps: usize) -> Self {
        let steps = steps.max(1);
        Self { steps, ..self }
    }

    /// Sets the length of the steps of [`signal`](Self::signal), which is otherwise 1/60 s.
    pub fn dt(self, dt: Duration) -> Self {
        let dt = Some(dt);
        Self { dt, ..self }
    }

    /// Repeats each drawn input for a random number of steps up to this, as a player holds a key.
    pub fn hold(self, steps: usize) -> Self {
        let hold = steps.max(1);
        Self { hold, ..self }
    }

    /// Lets shrinking replace an input by one of those that `simpler` lists for it, best first.
    /// Without it, shrinking only takes steps out.
    pub fn simplify<L: IntoIterator<Item = I>>(self, simpler: impl Fn(&I) -> L + 'a) -> Self {
        let simpler = Box::new(move |input: &I| simpler(input).into_iter().collect());
        Self { simpler, ..self }
    }

    /// Sets how many runs shrinking may take, which is otherwise 2,000.
    pub fn shrink_runs(self, shrink_runs: usize) -> Self {
        Self {
            shrink_runs,
            ..self
        }
    }

    /// Checks a signal program, in a new network for each run.
    ///
    /// # Errors
    /// As for [`system`](Self::system).
    pub fn signal<S: SignalExpr<Value: Debug>>(
        &self,
        program: impl Fn(&SignalGen<'_>, Signal<I>) -> S,
        property: impl Fn(&Timeline<I, S::Value>) -> Verdict,
    ) -> Result<(), Failure<I>>
    where
        I: 'static,
    {
        let system = |inputs: &[I]| {
            let mut network = Network::new();
            if let Some(dt) = self.dt {
                network.set_dt(dt);
            }
            run_in(network, inputs.iter().cloned(), &program)
        };
        self.system(system, property)
    }

    /// Checks anything that turns an input for each step into an output for each step, such as a
    /// whole game. `system` must start afresh on each call.
    ///
    /// ```
    /// # use tidewheel_frp::testing::Check;
    /// let echo = |keys: &[u8]| Ok::<_, String>(keys.to_vec());
    /// Check::new(|rng| rng.range(0..9)).system(echo, |run| run.always(|key, heard| key == heard))?;
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// With the first input on which the property is violated, or the system fails or panics,
    /// shrunk for as long as it goes wrong in that way. If the fault is that something never
    /// happens, the input keeps its length.
    pub fn system<O: Debug, E: Display>(
        &self,
        mut system: impl FnMut(&[I]) -> Result<Vec<O>, E>,
        property: impl Fn(&Timeline<I, O>) -> Verdict,
    ) -> Result<(), Failure<I>> {
        // Leaves the timeline in `seen`, if the run gets that far.
        let mut judge = |inputs: &[I], seen: &mut Option<Timeline<I, O>>| {
            let attempt = catch_unwind(AssertUnwindSafe(|| {
                let outputs = system(inputs).map_err(|error| Fault::Failed(error.to_string()))?;
                property(seen.insert(Timeline::new(inputs.to_vec(), outputs)))
                    .map_err(Fault::Violated)
            }));
            attempt.map_or_else(
                |panic| Some(Fault::Panicked(message_of(&*panic))),
                Result::err,
            )
        };
        for seed in (0..self.cases as u64).map(|case| self.seed.wrapping_add(case)) {
            let inputs = self.inputs(seed);
            let Some(fault) = judge(&inputs, &mut None) else {
                continue;
            };
            let mut shrinker = Shrinker {
                inputs,
                fault,
                judge: &mut |inputs| judge(inputs, &mut None),
                runs_left: self.shrink_runs,
            };
            shrinker.shrink(&self.simpler);
            let Shrinker { inputs, fault, .. } = shrinker;
            let mut timeline = None;
            judge(&inputs, &mut timeline);
            let output = |step: usize| Some(&timeline.as_ref()?.steps().get(step)?.1);
            let rows = (0..)
                .zip(&inputs)
                .map(|(step, input)| Row::new(input, output(step)))
                .collect();
            return Err(Failure {
                inputs,
                rows,
                fault,
                seed,
            });
        }
        Ok(())
    }

    fn inputs(&self, seed: u64) -> Vec<I> {
        let mut rng = Rng::new(seed);
        let held = || repeat_n((self.draw)(&mut rng), rng.range(0..self.hold) + 1);
        std::iter::repeat_with(held)
            .flatten()
            .take(self.steps)
            .collect()
    }
}

fn message_of(panic: &(dyn Any + Send)) -> String {
    let text = panic.downcast_ref::<String>().map(String::as_str);
    let text = text.or_else(|| panic.downcast_ref::<&str>().copied());
    text.unwrap_or("(no message)").to_string()
}

impl<I> Debug for Check<'_, I> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Check")
            .field("seed", &self.seed)
            .field("cases", &self.cases)
            .field("steps", &self.steps)
            .finish_non_exhaustive()
    }
}
