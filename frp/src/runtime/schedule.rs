//! Running nodes out of turn, so that each runs once, after the nodes that it reads.
//!
//! Nodes run in the order of a walk through the tree of scopes, which nearly always has their
//! inputs ready. One that reads ahead is postponed: it does not pull its input forward, so adding
//! a reader never reorders effects. Only `snapshot`, which cannot wait, pulls.

use std::cmp::Reverse;

use super::address::Place;
use super::graph::{Graph, Postponed};
use super::step::{Halt, Stall};
use crate::error::{Error, Result};

/// Generators inside generators start at once up to this depth, and deeper ones a little later
/// in the same step, on a fresh stack.
const EAGER_DEPTH: usize = 24;
/// The least limit on running generators. It leaves room for those that start at once.
const MIN_DEPTH: usize = 32;

/// What a new node may do when it runs, which decides how soon it starts.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Kind {
    Pure,
    /// It only looks at the world, but keeps its place among the effects.
    Query,
    Effect,
    Generator,
}

/// Whether a node that wants to run last may run now.
#[derive(Clone, Copy, PartialEq)]
enum Turn {
    Ordinary,
    Last,
}

impl Graph {
    /// Gives a node that was just made its first turn.
    pub(crate) fn start(&mut self, place: Place, kind: Kind) -> Result<()> {
        if !self.stepping {
            return Ok(());
        }
        let holding = !self.agenda.hold.nodes.is_empty();
        let held = match kind {
            Kind::Pure => false,
            Kind::Query | Kind::Effect => holding,
            Kind::Generator => self.agenda.hold.open_forwards > 0,
        };
        let eager = !held && self.agenda.spawning.len() < EAGER_DEPTH;
        if !eager || self.attempt(place, Turn::Ordinary)?.is_some() {
            match held || holding {
                true => self.agenda.hold.nodes.push(place),
                false => self.agenda.postponed.push(Postponed::new(place)),
            }
        }
        Ok(())
    }

    /// Notes that a forward declaration has been defined.
    pub(crate) fn close_forward(&mut self) -> Result<()> {
        let open = &mut self.agenda.hold.open_forwards;
        *open = open.saturating_sub(1);
        if *open == 0 { self.release() } else { Ok(()) }
    }

    /// Starts the nodes that were held, in order.
    pub(crate) fn release(&mut self) -> Result<()> {
        let held = std::mem::take(&mut self.agenda.hold.nodes);
        held.into_iter()
            .try_for_each(|place| self.start(place, Kind::Pure))
    }

    pub(super) fn run_or_postpone(&mut self, place: Place) -> Result<()> {
        if self.attempt(place, Turn::Ordinary)?.is_some() {
            self.agenda.postponed.push(Postponed::new(place));
        }
        self.meter.charge(place.scope);
        Ok(())
    }

    /// Runs the postponed nodes: always the earliest of those that can run.
    pub(crate) fn settle(&mut self) -> Result<()> {
        let mut known = 0;
        loop {
            let agenda = &mut self.agenda;
            let new = known..agenda.postponed.len();
            known = new.end;
            agenda.runnable.extend(new.map(Reverse));
            let runnable = agenda.runnable.pop().map(|first| (first.0, Turn::Ordinary));
            let next = runnable.or_else(|| Some((agenda.unsettled.pop_front()?, Turn::Last)));
            let Some((index, turn)) = next else { break };

            let place = agenda.postponed[index].place;
            let stall = self.attempt(place, turn)?;
            self.meter.charge(place.scope);
            let agenda = &mut self.agenda;
            match stall {
                Some(Stall::On(input)) => {
                    agenda.postponed[index].next_waiter = agenda.waiters.insert(input, index);
                }
                Some(_) => agenda.unsettled.push_back(index),
                None if agenda.waiters.is_empty() => {}
                None => {
                    let mut next = agenda.waiters.remove(&place);
                    while let Some(waiter) = next {
                        agenda.runnable.push(Reverse(waiter));
                        next = agenda.postponed[waiter].next_waiter;
                    }
                }
            }
        }
        // Whatever still waits is in a loop or behind one, which pulling it will find.
        if !self.agenda.waiters.is_empty() {
            for index in 0..known {
                self.pull(self.agenda.postponed[index].place)?;
            }
            self.agenda.waiters.clear();
        }
        self.agenda.postponed.clear();
        Ok(())
    }

    /// Runs a node now, after whatever it needs.
    pub(crate) fn pull(&mut self, target: Place) -> Result<()> {
        let mut path = self.agenda.paths.pop().unwrap_or_default();
        path.push(target);
        while let Some(&place) = path.last() {
            if let Some(first) = self
                .agenda
                .spawning
                .iter()
                .position(|&other| other == place)
            {
                let around = self.agenda.spawning[first..].iter();
                return Err(self.loop_of(around.chain(&path[..path.len() - 1])));
            }
            match self.attempt(place, Turn::Last)? {
                // Floyd's test: a path that goes round must come to repeat its own middle.
                Some(Stall::On(input)) if input == path[path.len() / 2] => {
                    let first = path.iter().rposition(|&other| other == input);
                    return Err(self.loop_of(&path[first.unwrap_or(0)..]));
                }
                Some(Stall::On(input)) => path.push(input),
                _ => {
                    let node = self.scopes.node(place);
                    if node.stamp() < self.now() {
                        let origin = node.origin();
                        return Err(Error::Unclosed { origin });
                    }
                    path.pop();
                }
            }
        }
        self.agenda.paths.push(path);
        Ok(())
    }

    fn loop_of<'a>(&self, places: impl IntoIterator<Item = &'a Place>) -> Error {
        let origin = |&place| self.scopes.node(place).origin();
        let signals = places.into_iter().map(origin).collect();
        Error::Loop { signals }
    }

    /// Runs one node as far as it goes, and says what it waits for.
    fn attempt(&mut self, place: Place, turn: Turn) -> Result<Option<Stall>> {
        loop {
            let mut running = self.running();
            running.step.settled = turn == Turn::Last;
            let node = running.scopes.node(place);
            match node.run(&mut running.step) {
                Ok(()) => return Ok(None),
                Err(Halt::Spawn) => self.spawn(place)?,
                Err(Halt::Commit) => running.agenda.commits.push(node.commit_later(1)),
                Err(Halt::Stalled(stalled)) => {
                    return match running.step.reason(stalled) {
                        Stall::Failed(error) => Err(*error),
                        stall => Ok(Some(stall)),
                    };
                }
            }
        }
    }

    pub(super) fn spawn(&mut self, place: Place) -> Result<()> {
        let node = self.scopes.node(place).clone();
        let origin = node.origin();
        let runaway = |limit| Err(Error::Runaway { origin, limit });
        if self.scopes.deep > self.limits.nested_scopes {
            return runaway(self.limits.nested_scopes);
        }
        let depth = self.limits.snapshot_depth.max(MIN_DEPTH);
        if self.agenda.spawning.len() >= depth {
            return runaway(depth);
        }
        self.agenda.spawning.push(place);
        let outer = std::mem::take(&mut self.agenda.hold);
        node.page.spawn(node.row, self);
        self.agenda.hold = outer;
        self.agenda.spawning.pop();
        Ok(())
    }
}
