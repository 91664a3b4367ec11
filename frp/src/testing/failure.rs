//! A run that went wrong.

use std::fmt::{self, Debug, Display};

use super::timeline::{Row, Violation, write_table};

/// How a run went wrong.
#[derive(Clone)]
pub(super) enum Fault {
    Violated(Violation),
    /// The system under test returned this error.
    Failed(String),
    Panicked(String),
}

impl Fault {
    /// Whether shrinking may go from one to the other without changing the subject.
    pub(super) fn is_like(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Violated(a), Self::Violated(b)) => a.is_like(b),
            _ => std::mem::discriminant(self) == std::mem::discriminant(other),
        }
    }

    pub(super) fn step(&self) -> Option<usize> {
        match self {
            Self::Violated(violation) => violation.step(),
            _ => None,
        }
    }

    /// Whether something failed to happen. Any short input would show that, and prove nothing.
    pub(super) fn is_omission(&self) -> bool {
        matches!(self, Self::Violated(violation) if violation.step().is_none())
    }
}

/// The shrunk input on which a [`Check`](super::Check) fails.
///
/// It prints its cause and its timeline, with `{:?}` too, so `unwrap` and `?` both show them.
#[derive(Clone)]
pub struct Failure<I> {
    pub(super) inputs: Vec<I>,
    pub(super) rows: Vec<Row>,
    pub(super) fault: Fault,
    pub(super) seed: u64,
}

impl<I> Failure<I> {
    /// The input of each step, to run again or to save.
    pub fn inputs(&self) -> &[I] {
        &self.inputs
    }

    /// Takes the input of each step.
    pub fn into_inputs(self) -> Vec<I> {
        self.inputs
    }

    /// The step in which an assertion goes wrong, if it names one.
    pub fn step(&self) -> Option<usize> {
        self.fault.step()
    }

    /// The [seed](super::Check::seed) whose first case is the one that failed.
    pub fn seed(&self) -> u64 {
        self.seed
    }
}

impl<I> Display for Failure<I> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.fault {
            Fault::Violated(violation) => write!(f, "{violation}")?,
            Fault::Failed(error) => write!(f, "the run failed: {error}")?,
            Fault::Panicked(message) => write!(f, "the run panicked: {message}")?,
        }
        writeln!(f, "\non this input, shrunk from seed {}:", self.seed)?;
        write_table(f, &self.rows, self.step())
    }
}

impl<I> Debug for Failure<I> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Display::fmt(self, f)
    }
}

impl<I> std::error::Error for Failure<I> {}
