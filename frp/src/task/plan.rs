//! What a task is made of, with the types of its values erased.

use std::any::Any;
use std::fmt;
use std::marker::PhantomData;
use std::rc::Rc;

use crate::error::Origin;
use crate::expr::Event;
use crate::signal_gen::SignalGen;

/// Something that takes a while, and ends with a `T`: a cut-scene, a line of dialogue, an attack.
///
/// A task is only a description, and cheap to clone. [`SignalGen::run`] starts one. It is made of
/// *steps*, each a scope that lasts until an event, and of things that take no time.
///
/// ```
/// # use tidewheel_frp::{prelude::*, testing::run};
/// let code = run([None, Some(4), None, Some(2), None], |g, digit| {
///     let two_digits = Task::until(digit)
///         .and_then(move |tens| Task::until(digit).map(move |ones| 10 * tens + ones));
///     g.run(two_digits.timeout(3.0))
/// })?;
/// assert_eq!(code, [None, None, None, Some(Some(42)), None]);
/// # Ok::<(), tidewheel_frp::Error>(())
/// ```
///
/// - **Steps never overlap.** A step's last tick is the one in which its event occurs. It ends as
///   the next tick begins, and the next step starts in that tick. So one press of a key ends one
///   step, and no frame shows both steps, or neither.
/// - **What takes no time** happens in the tick of the event before it, or at the start time.
/// - **Ties go to the one written first.**
/// - **A loop that takes no time** fails with [`Error::TimelessLoop`](crate::Error::TimelessLoop).
#[must_use = "a task does nothing until it is given to `g.run`"]
pub struct Task<T> {
    pub(super) plan: Rc<Plan>,
    value: PhantomData<fn() -> T>,
}

pub(super) type Value = Rc<dyn Any>;

/// Makes what exists during a step, and gives the event that ends it.
pub(super) type Build = Rc<dyn Fn(&SignalGen<'_>) -> Event<Value>>;

/// What follows from a task's value.
pub(super) type Sequel = Rc<dyn Fn(Value) -> Rc<Plan>>;

/// Whether a loop is over, by the value of its latest round.
pub(super) type Test = Rc<dyn Fn(&Value) -> bool>;

pub(super) enum Plan {
    Done(Value),
    Now(Origin, Box<dyn Fn(&SignalGen<'_>) -> Value>),
    Step(Origin, Build),
    Then(Origin, Rc<Plan>, Sequel),
    Repeat(Origin, Rc<Plan>, Test),
    Race(Origin, Vec<Rc<Plan>>),
    /// Its value is a `Vec<Value>`.
    All(Origin, Vec<Rc<Plan>>),
}

impl<T> Task<T> {
    /// The plan must end with a `T`.
    pub(super) fn of(plan: Plan) -> Self {
        Self {
            plan: Rc::new(plan),
            value: PhantomData,
        }
    }
}

pub(super) fn erase<T: 'static>(value: T) -> Value {
    Rc::new(value)
}

pub(super) fn typed<T: 'static>(value: &Value) -> &T {
    let value = value.downcast_ref();
    value.expect("a task's plan ends with the task's type")
}

impl Plan {
    /// Takes out the first part of a `Then`, if nothing else has it.
    fn take_first(&mut self) -> Option<Self> {
        let Self::Then(origin, first, _) = self else {
            return None;
        };
        let nothing = Self::Race(origin, Vec::new());
        Some(std::mem::replace(Rc::get_mut(first)?, nothing))
    }
}

/// A long chain of `then`s would otherwise take a frame of the stack for each.
impl Drop for Plan {
    fn drop(&mut self) {
        let mut next = self.take_first();
        while let Some(mut plan) = next {
            next = plan.take_first();
        }
    }
}

impl<T> Clone for Task<T> {
    fn clone(&self) -> Self {
        Self {
            plan: self.plan.clone(),
            value: PhantomData,
        }
    }
}

impl<T> fmt::Debug for Task<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Task").finish_non_exhaustive()
    }
}
