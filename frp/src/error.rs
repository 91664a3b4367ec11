//! What can go wrong in a step, and how it is told.

use std::fmt::{self, Debug, Display};
use std::panic::Location;

/// A place in the user's source code.
pub type Origin = &'static Location<'static>;

/// The result of stepping or reading a network.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// Why a step, or a read between steps, failed.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// Signals depend on each other within one step.
    #[error(
        "these signals depend on each other within one step:{}\nput a `delay` somewhere in the loop",
        Lines(.signals)
    )]
    #[non_exhaustive]
    Loop {
        /// Where each signal was made. Each needs the next, and the last needs the first.
        signals: Vec<Origin>,
    },

    /// A forward declaration had no definition when one was needed.
    #[error(
        "the forward declaration at {origin} has no definition; pass it to `close` \
         in the generator that declared it, and before any `snapshot` that needs it"
    )]
    #[non_exhaustive]
    Unclosed {
        /// Where it was declared.
        origin: Origin,
    },

    /// A handle was used in a network other than its own.
    #[error(
        "the signal made at {origin} belongs to another network; \
         pass values between networks through `external`"
    )]
    #[non_exhaustive]
    Foreign {
        /// Where the signal was made.
        origin: Origin,
    },

    /// A signal was read after its scope ended.
    #[error(
        "the signal made at {origin} was read after its scope ended {}; let its value \
         leave the scope through `scope`, `until`, `switch` or `collection`",
        When(*.step)
    )]
    #[non_exhaustive]
    Ended {
        /// Where the signal was made.
        origin: Origin,
        /// The step at whose commit it ended. Unknown if a restore discarded it, or if its
        /// handle went unused while over a thousand later scopes ended.
        step: Option<u64>,
    },

    /// A signal was read before the step in which it starts.
    #[error("the signal made at {origin} has no value yet; step the network before reading it")]
    #[non_exhaustive]
    NotStarted {
        /// Where the signal was made.
        origin: Origin,
    },

    /// Generators kept starting generators within one step.
    #[error(
        "the generator at {origin} keeps starting generators within one step (the limit is \
         {limit}); give the recursion a base case, put a `delay` in its trigger, \
         or raise the network's `Limits`"
    )]
    #[non_exhaustive]
    Runaway {
        /// Where the generator was made.
        origin: Origin,
        /// The limit that it reached.
        limit: usize,
    },

    /// A task went round a loop without any time passing.
    #[error(
        "the task made at {origin} goes round without taking any time; put a step in the loop, such as `Task::wait`"
    )]
    #[non_exhaustive]
    TimelessLoop {
        /// Where the loop was made.
        origin: Origin,
    },

    /// A task had too many races and `all`s within each other.
    #[error(
        "the task made at {origin} is within {limit} other races or `all`s; if it calls itself, \
         do that after the race, with `and_then`, and not inside it"
    )]
    #[non_exhaustive]
    NestedTasks {
        /// Where the innermost was made.
        origin: Origin,
        /// The limit that it reached.
        limit: usize,
    },

    /// A step of a task ended its own scope, and so would never have had a value.
    #[error(
        "the step made at {origin} ended its scope before it had a value; \
         return the event that ends it, instead of passing that to `end_when`"
    )]
    #[non_exhaustive]
    StepEnded {
        /// Where the step was made.
        origin: Origin,
    },

    /// An attribute was read after its object ended.
    #[error(
        "the attribute `{attribute}` named at {origin} was read after its object ended; \
         read it in the object's own scope, or through `optional()`"
    )]
    #[non_exhaustive]
    ObjectEnded {
        /// The attribute's name.
        attribute: &'static str,
        /// Where the attribute was named.
        origin: Origin,
    },

    /// An object or an attribute refused a value.
    #[error("{refusal} (at {origin})")]
    #[non_exhaustive]
    Refused {
        /// What was refused, and why.
        refusal: Refusal,
        /// Where the value was given.
        origin: Origin,
    },

    /// An earlier step failed, and left the network between two steps.
    #[error(
        "step {step} failed, so the network cannot go on; restore a checkpoint or build it anew"
    )]
    #[non_exhaustive]
    Halted {
        /// The step that failed.
        step: u64,
    },

    /// A checkpoint was restored into a network other than its own.
    #[error("this checkpoint was taken of another network; restore it into that one")]
    #[non_exhaustive]
    ForeignCheckpoint,

    /// A `SignalGen` was used within a closure that its own `scope`, `until` or `execute` runs.
    #[error(
        "the `SignalGen` used at {origin} is waiting for its own `scope`, `until` or `execute`; \
         use the one that the closure is given, or make the signal beforehand"
    )]
    #[non_exhaustive]
    Busy {
        /// Where it was used.
        origin: Origin,
    },
}

/// A value that an attribute or an object will not take.
///
/// ```
/// # use tidewheel_frp::Refusal;
/// let refusal = Refusal::new("mass", -1.0, "a positive number");
/// assert_eq!(refusal.to_string(), "`mass` cannot be -1.0: it must be a positive number");
/// ```
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("`{name}` {complaint}")]
pub struct Refusal {
    name: &'static str,
    complaint: String,
}

impl Refusal {
    /// Refuses `value` for the attribute or parameter `name`. `expected` completes "it must be".
    pub fn new(name: &'static str, value: impl Debug, expected: impl Into<String>) -> Self {
        let complaint = format!("cannot be {value:?}: it must be {}", expected.into());
        Self { name, complaint }
    }

    /// Refuses a value for `name` by an error that gives its own cause and remedy.
    pub fn because(name: &'static str, error: impl Display) -> Self {
        let complaint = format!("is refused: {error}");
        Self { name, complaint }
    }

    /// The attribute or parameter that refused.
    pub fn name(&self) -> &'static str {
        self.name
    }
}

/// A fault that the network stepped over, such as a driver's bad write.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Warning {
    pub(crate) step: u64,
    pub(crate) message: String,
}

impl Warning {
    /// The step in which it arose.
    pub fn step(&self) -> u64 {
        self.step
    }
}

impl Display for Warning {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "step {}: {}", self.step, self.message)
    }
}

struct Lines<'a>(&'a [Origin]);

impl Display for Lines<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const SHOWN: usize = 20;
        for origin in self.0.iter().take(SHOWN) {
            write!(f, "\n  {origin}")?;
        }
        match self.0.len().saturating_sub(SHOWN) {
            0 => Ok(()),
            more => write!(f, "\n  and {more} more"),
        }
    }
}

struct When(Option<u64>);

impl Display for When {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.0 {
            Some(step) => write!(f, "at step {step}"),
            None => write!(f, "long ago, or in a future that a restore discarded"),
        }
    }
}
