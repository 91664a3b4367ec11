//! A run's inputs and outputs, and what can be asserted of them.

use std::fmt::{self, Debug, Display};
use std::panic::Location;

use crate::error::Origin;

/// Whether a property held. Combine several with `?`.
pub type Verdict = Result<(), Violation>;

/// The input and the output of each step of a run. It prints as a table.
///
/// ```
/// # use tidewheel_frp::{prelude::*, testing::{Timeline, run}};
/// let hits = [true, false, true];
/// let timeline = Timeline::new(hits, run(hits, |g, hit| g.count(hit))?);
/// timeline.always(|_, &count| count <= 2)?;
/// timeline.eventually(|_, &count| count == 2)?;
/// timeline.until(|_, &count| count == 1, |&hit, _| !hit)?;
/// assert_eq!(timeline.always(|_, &count| count < 2).unwrap_err().step(), Some(2));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Timeline<I, O> {
    steps: Vec<(I, O)>,
}

impl<I, O> Timeline<I, O> {
    /// Pairs inputs with outputs. It ends with the shorter of them, as when a game quits early.
    pub fn new(inputs: impl IntoIterator<Item = I>, outputs: impl IntoIterator<Item = O>) -> Self {
        let steps = inputs.into_iter().zip(outputs).collect();
        Self { steps }
    }

    /// Each step's input and output.
    pub fn steps(&self) -> &[(I, O)] {
        &self.steps
    }

    /// Asserts that `holds` is true in every step. It is called in order, so it can remember
    /// earlier steps.
    ///
    /// # Errors
    /// At the first step in which it is false.
    #[track_caller]
    pub fn always(&self, mut holds: impl FnMut(&I, &O) -> bool) -> Verdict {
        match self.first(|input, output| !holds(input, output)) {
            Some(step) => Err(Violation::new("`always` is false", Some(step))),
            None => Ok(()),
        }
    }

    /// Asserts that `holds` is true in some step.
    ///
    /// # Errors
    /// If the run ends first.
    #[track_caller]
    pub fn eventually(&self, holds: impl FnMut(&I, &O) -> bool) -> Verdict {
        match self.first(holds) {
            Some(_) => Ok(()),
            None => Err(Violation::new("`eventually` never comes true", None)),
        }
    }

    /// Asserts that `release` is true in some step, and `holds` in every step before the first such.
    ///
    /// # Errors
    /// At the first step before then in which `holds` is false, or if the run ends first.
    #[track_caller]
    pub fn until(
        &self,
        mut holds: impl FnMut(&I, &O) -> bool,
        mut release: impl FnMut(&I, &O) -> bool,
    ) -> Verdict {
        let mut released = false;
        let decided = self.first(|input, output| {
            released = release(input, output);
            released || !holds(input, output)
        });
        match decided {
            Some(_) if released => Ok(()),
            Some(_) => Err(Violation::new(
                "`until` is false before its release",
                decided,
            )),
            None => Err(Violation::new("`until` is never released", None)),
        }
    }

    /// Asserts that whenever `trigger` is true, `response` is true in that step or one of the next
    /// `steps`. A run that ends sooner has not failed.
    ///
    /// ```
    /// # use tidewheel_frp::testing::Timeline;
    /// let lift = Timeline::new(["call", "", "", ""], ["", "", "open", ""]);
    /// let called = |key: &&str, _: &_| *key == "call";
    /// let opens = |_: &_, door: &&str| *door == "open";
    /// assert!(lift.within(2, called, opens).is_ok());
    /// assert_eq!(lift.within(1, called, opens).unwrap_err().step(), Some(1));
    /// ```
    ///
    /// # Errors
    /// At the first step in which a response is overdue.
    #[track_caller]
    pub fn within(
        &self,
        steps: usize,
        mut trigger: impl FnMut(&I, &O) -> bool,
        mut response: impl FnMut(&I, &O) -> bool,
    ) -> Verdict {
        let mut waited = None;
        let overdue = self.first(|input, output| {
            let asked = trigger(input, output).then_some(0);
            let answered = response(input, output);
            waited = waited
                .map(|waited| waited + 1)
                .or(asked)
                .filter(|_| !answered);
            waited >= Some(steps)
        });
        match overdue {
            Some(_) => Err(Violation::new("`within` has had no response", overdue)),
            None => Ok(()),
        }
    }

    fn first(&self, mut test: impl FnMut(&I, &O) -> bool) -> Option<usize> {
        self.steps
            .iter()
            .position(|(input, output)| test(input, output))
    }
}

impl<I: Debug, O: Debug> Display for Timeline<I, O> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let rows = self
            .steps
            .iter()
            .map(|(input, output)| Row::new(input, Some(output)));
        write_table(f, &rows.collect::<Vec<_>>(), None)
    }
}

/// One step, as text.
#[derive(Clone, PartialEq)]
pub(super) struct Row {
    input: String,
    output: String,
}

impl Row {
    pub(super) fn new(input: &impl Debug, output: Option<&impl Debug>) -> Self {
        let output = output.map_or_else(String::new, |output| format!("{output:?}"));
        let input = format!("{input:?}");
        Self { input, output }
    }
}

/// Writes a line for each step, or one for several equal steps in a row.
pub(super) fn write_table(
    f: &mut fmt::Formatter<'_>,
    rows: &[Row],
    marked: Option<usize>,
) -> fmt::Result {
    let numbered: Vec<_> = rows.iter().enumerate().collect();
    let alike =
        numbered.chunk_by(|a, b| a.1 == b.1 && !marked.is_some_and(|m| m == a.0 || m == b.0));
    let mut lines = vec![("step".to_string(), "input", "output", "")];
    lines.extend(alike.map(|alike| {
        let (first, row) = alike[0];
        let steps = match alike.len() {
            1 => first.to_string(),
            count => format!("{first}-{}", first + count - 1),
        };
        let mark = if marked == Some(first) {
            "  <- here"
        } else {
            ""
        };
        (steps, &*row.input, &*row.output, mark)
    }));
    let (steps_width, input_width) = lines.iter().fold((0, 0), |(steps, input), line| {
        (line.0.len().max(steps), line.1.chars().count().max(input))
    });
    lines.iter().try_for_each(|(steps, input, output, mark)| {
        let line = format!("{steps:>steps_width$}  {input:input_width$}  {output}{mark}");
        writeln!(f, "{}", line.trim_end())
    })
}

/// An assertion about a [`Timeline`] that does not hold.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Violation {
    message: String,
    step: Option<usize>,
    origin: Origin,
}

impl Violation {
    /// For an assertion of your own. `step` is where it goes wrong, or `None` if something fails to
    /// happen in the whole run.
    #[track_caller]
    pub fn new(message: impl Into<String>, step: Option<usize>) -> Self {
        let origin = Location::caller();
        Self {
            message: message.into(),
            step,
            origin,
        }
    }

    /// The step in which it goes wrong, unless the fault is that something never happens.
    pub fn step(&self) -> Option<usize> {
        self.step
    }

    /// Whether both come from one assertion, failing in one way.
    pub(super) fn is_like(&self, other: &Self) -> bool {
        (self.origin, self.step.is_some()) == (other.origin, other.step.is_some())
    }
}

impl Display for Violation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)?;
        if let Some(step) = self.step {
            write!(f, " at step {step}")?;
        }
        write!(f, " ({})", self.origin)
    }
}

impl std::error::Error for Violation {}
