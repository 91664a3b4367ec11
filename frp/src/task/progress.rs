//! How far a task has got.

use std::rc::Rc;

use super::plan::{Build, Plan, Sequel, Test, Value, erase};
use crate::error::{Error, Origin};
use crate::primitives::{Member, SpawnPoint};
use crate::runtime::abort::abort;
use crate::runtime::step::{Read, Step};

/// How many `race`s and `all`s may be within each other. Each takes room on the stack.
const DEEPEST: usize = 200;
/// How many parts of a task may follow each other with no time between them.
const MOST_AT_ONCE: usize = 1_000_000;

/// A task, or one of the contenders in a race, or one of the parts of an `all`.
#[derive(Clone)]
pub(super) struct Strand {
    current: Current,
    /// What is left to do after that, the next thing last.
    rest: Vec<Rest>,
}

#[derive(Clone)]
enum Current {
    Unstarted(Rc<Plan>),
    /// A step that starts as soon as it may.
    Due(Origin, Build),
    Running(Origin, Member<Option<Value>>),
    Race(Vec<Strand>),
    All(Vec<Strand>),
    Ended(Value),
}

#[derive(Clone)]
enum Rest {
    Sequel(Origin, Sequel),
    Loop {
        origin: Origin,
        body: Rc<Plan>,
        is_over: Test,
        /// The [`Moment::number`] at which the latest round began.
        began: u64,
    },
}

/// A point between steps, at which all that takes no time is done.
pub(super) struct Moment<'a, 'g> {
    point: &'a mut SpawnPoint<'g>,
    /// No other moment of the same task has it.
    number: u64,
    sequels: usize,
}

impl<'a, 'g> Moment<'a, 'g> {
    pub(super) fn new(point: &'a mut SpawnPoint<'g>, number: u64) -> Self {
        Self {
            point,
            number,
            sequels: 0,
        }
    }
}

impl Strand {
    pub(super) fn new(plan: Rc<Plan>) -> Self {
        Self {
            current: Current::Unstarted(plan),
            rest: Vec::new(),
        }
    }

    /// Goes on until each part waits for a step. Returns the value, if it has ended.
    pub(super) fn advance(&mut self, moment: &mut Moment<'_, '_>, depth: usize) -> Option<Value> {
        loop {
            self.current = match &mut self.current {
                Current::Unstarted(plan) => {
                    let plan = plan.clone();
                    self.begin(&plan, moment, depth)
                }
                Current::Due(..) | Current::Running(..) => return None,
                Current::Race(strands) => {
                    let mut contenders = strands.iter_mut();
                    let value = contenders.find_map(|it| it.advance(moment, depth + 1))?;
                    for strand in strands {
                        strand.cancel(moment.point);
                    }
                    Current::Ended(value)
                }
                Current::All(strands) => {
                    let parts = strands.iter_mut().map(|it| it.advance(moment, depth + 1));
                    let values = Vec::from_iter(parts.flatten());
                    if values.len() < strands.len() {
                        return None;
                    }
                    Current::Ended(erase(values))
                }
                Current::Ended(value) => {
                    let value = value.clone();
                    let Some(next) = self.rest.pop() else {
                        return Some(value);
                    };
                    self.resume(next, value, moment)
                }
            };
        }
    }

    fn begin(&mut self, plan: &Plan, moment: &mut Moment<'_, '_>, depth: usize) -> Current {
        let strands = |origin, plans: &[Rc<Plan>]| {
            if depth >= DEEPEST {
                let limit = DEEPEST;
                abort(Error::NestedTasks { origin, limit });
            }
            plans.iter().cloned().map(Self::new).collect()
        };
        match *plan {
            Plan::Done(ref value) => Current::Ended(value.clone()),
            Plan::Now(origin, ref act) => Current::Ended(moment.point.at(origin).detached(act)),
            Plan::Step(origin, ref build) => Current::Due(origin, build.clone()),
            Plan::Then(origin, ref first, ref sequel) => {
                self.rest.push(Rest::Sequel(origin, sequel.clone()));
                Current::Unstarted(first.clone())
            }
            Plan::Repeat(origin, ref body, ref is_over) => {
                self.begin_round(origin, body.clone(), is_over.clone(), moment)
            }
            Plan::Race(origin, ref plans) => Current::Race(strands(origin, plans)),
            Plan::All(origin, ref plans) => Current::All(strands(origin, plans)),
        }
    }

    fn begin_round(
        &mut self,
        origin: Origin,
        body: Rc<Plan>,
        is_over: Test,
        moment: &Moment<'_, '_>,
    ) -> Current {
        self.rest.push(Rest::Loop {
            origin,
            body: body.clone(),
            is_over,
            began: moment.number,
        });
        Current::Unstarted(body)
    }

    fn resume(&mut self, next: Rest, value: Value, moment: &mut Moment<'_, '_>) -> Current {
        match next {
            Rest::Sequel(origin, sequel) => {
                moment.sequels += 1;
                if moment.sequels > MOST_AT_ONCE {
                    abort(Error::TimelessLoop { origin });
                }
                Current::Unstarted(sequel(value))
            }
            Rest::Loop { is_over, .. } if is_over(&value) => Current::Ended(value),
            Rest::Loop { origin, began, .. } if began == moment.number => {
                abort(Error::TimelessLoop { origin })
            }
            Rest::Loop {
                origin,
                body,
                is_over,
                ..
            } => self.begin_round(origin, body, is_over, moment),
        }
    }

    /// Starts the steps that are due.
    pub(super) fn start_steps(&mut self, point: &mut SpawnPoint<'_>) {
        self.visit(&mut |current| {
            if let Current::Due(origin, build) = current {
                *current = Current::Running(origin, point.at(origin).member(&**build));
            }
        });
    }

    /// Whether any step has its last tick now.
    pub(super) fn has_news(&self, step: &mut Step<'_>) -> Read<bool> {
        match &self.current {
            Current::Running(origin, member) => {
                let has_value = member.out.view(step, Option::is_some)?;
                if member.ends(step)? && !has_value {
                    return Err(step.fail(Error::StepEnded { origin }));
                }
                Ok(has_value)
            }
            Current::Race(strands) | Current::All(strands) => strands
                .iter()
                .try_fold(false, |any, strand| Ok(strand.has_news(step)? || any)),
            _ => Ok(false),
        }
    }

    /// Takes the value of each step that has its last tick now.
    pub(super) fn finish_steps(&mut self, point: &mut SpawnPoint<'_>) {
        self.visit(&mut |current| {
            if let Current::Running(_, member) = current
                && let Some(value) = member.out.latest().flatten()
            {
                point.end_before_next_step(member.scope);
                *current = Current::Ended(value);
            }
        });
    }

    fn cancel(&mut self, point: &mut SpawnPoint<'_>) {
        self.visit(&mut |current| {
            if let Current::Running(_, member) = current {
                point.end_before_next_step(member.scope);
            }
        });
    }

    /// Visits what each strand within this one is at, in the order in which they were written.
    fn visit(&mut self, visitor: &mut impl FnMut(&mut Current)) {
        match &mut self.current {
            Current::Race(strands) | Current::All(strands) => {
                for strand in strands {
                    strand.visit(visitor);
                }
            }
            current => visitor(current),
        }
    }
}
