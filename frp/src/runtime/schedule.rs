//! The read phase: every live node runs once, after the nodes that it reads.
//!
//! Nodes run in the order of a walk through the tree of scopes, which nearly always has their
//! inputs ready. One that reads ahead is postponed: it does not pull its input forward, so adding
//! a reader never reorders effects. Only `snapshot`, which cannot wait, pulls.

use std::cmp::Reverse;
use std::rc::Rc;

use super::graph::{Frame, Graph, Halt, Postponed, Tree, node_at};
use super::scopes::Place;
use super::slot::{Stall, Step, WorldAccess};
use crate::error::{Error, Result};

/// Generators inside generators start at once up to this depth, and deeper ones a little later
/// in the same step, on a fresh stack.
const EAGER_DEPTH: usize = 24;
/// How deeply generators may nest when each takes a `snapshot` of the next.
const STACK_DEPTH: usize = 128;
/// A generator run is deep if this many of the scopes around it were opened in the same step.
const DEEP: u32 = 16;
/// How many deep generator runs one step may hold.
const DEEP_RUNS: usize = 100_000;

/// Whether a node that wants to run last may run now.
#[derive(Clone, Copy, PartialEq)]
enum Turn {
    Ordinary,
    Last,
}

impl Graph {
    /// Takes in the external inputs, and updates the memos of those that changed.
    pub(crate) fn latch(&mut self) -> Result<()> {
        let now = self.now();
        let world = WorldAccess::Act(&mut self.world, &mut self.agenda.ending);
        let mut step = Step::new(now, world, &self.scopes);
        for feed in &self.feeds {
            if feed.only_if.as_ref().is_some_and(|input| !input.changed()) {
                continue;
            }
            for node in &self.scopes[feed.scope.index].nodes {
                if let Err(Halt::Stalled(stalled)) = node.refresh(&mut step)
                    && let Stall::Failed(error) = step.reason(stalled)
                {
                    return Err(*error);
                }
            }
        }
        Ok(())
    }

    /// Gives every node its turn.
    pub(crate) fn sweep(&mut self) -> Result<()> {
        let mut frame = Frame {
            scope: Tree::ROOT,
            node: 0,
            child: 0,
        };
        while let Some(generator) = self.walk_from(&mut frame)? {
            self.grow(generator)?;
            self.run_or_postpone(generator)?;
            // The scopes that it opened have had their turn as they were made.
            let children = &self.scopes[frame.scope].children;
            frame.child = children.partition_point(|child| child.before <= generator.position);
        }
        Ok(())
    }

    /// The hot loop. Runs nodes until the walk ends, or one of them needs to grow.
    fn walk_from(&mut self, resume: &mut Frame) -> Result<Option<Place>> {
        let now = self.now();
        let (scopes, agenda) = (&self.scopes, &mut self.agenda);
        let world = WorldAccess::Act(&mut self.world, &mut agenda.ending);
        let mut step = Step::new(now, world, scopes);
        let mut frame = *resume;
        loop {
            let scope = &scopes[frame.scope];
            let child = scope.children.get(frame.child);
            let until = child.map_or(scope.nodes.len(), |child| child.before as usize);
            for node in scope.nodes.get(frame.node..until).unwrap_or_default() {
                frame.node += 1;
                let Err(halt) = node.run(&mut step) else {
                    continue;
                };
                let place = node.header().place.get();
                match halt {
                    Halt::Commit => agenda.commits.push(place),
                    Halt::Grow => {
                        *resume = frame;
                        return Ok(Some(place));
                    }
                    Halt::Stalled(stalled) => match step.reason(stalled) {
                        Stall::Failed(error) => return Err(*error),
                        _ => agenda.postponed.push(Postponed::new(place)),
                    },
                }
            }
            if let Some(child) = child {
                frame.child += 1;
                if scopes[child.index].input.is_none() {
                    agenda.walk.push(frame);
                    frame = Frame {
                        scope: child.index,
                        node: 0,
                        child: 0,
                    };
                }
            } else if let Some(parent) = agenda.walk.pop() {
                frame = parent;
            } else {
                return Ok(None);
            }
        }
    }

    /// Gives a node that was just made its first turn.
    pub(crate) fn start(&mut self, place: Place) -> Result<()> {
        if !self.stepping {
            return Ok(());
        }
        if self.agenda.growing.len() < EAGER_DEPTH {
            return self.run_or_postpone(place);
        }
        self.agenda.postponed.push(Postponed::new(place));
        Ok(())
    }

    fn run_or_postpone(&mut self, place: Place) -> Result<()> {
        if self.attempt(place, Turn::Ordinary)?.is_some() {
            self.agenda.postponed.push(Postponed::new(place));
        }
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
        let mut path = vec![target];
        while let Some(&place) = path.last() {
            if let Some(first) = self.agenda.growing.iter().position(|&other| other == place) {
                let around = self.agenda.growing[first..].iter();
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
                    let header = node_at(&self.scopes, place).header();
                    if header.stamp.get() < self.now() {
                        let origin = header.origin;
                        return Err(Error::Unclosed { origin });
                    }
                    path.pop();
                }
            }
        }
        Ok(())
    }

    fn loop_of<'a>(&self, places: impl IntoIterator<Item = &'a Place>) -> Error {
        let origin = |&place| node_at(&self.scopes, place).header().origin;
        let signals = places.into_iter().map(origin).collect();
        Error::Loop { signals }
    }

    /// Runs one node as far as it goes, and says what it waits for.
    fn attempt(&mut self, place: Place, turn: Turn) -> Result<Option<Stall>> {
        loop {
            let (mut step, scopes) = self.step();
            step.settled = turn == Turn::Last;
            match node_at(scopes, place).run(&mut step) {
                Ok(()) => return Ok(None),
                Err(Halt::Grow) => self.grow(place)?,
                Err(Halt::Commit) => self.agenda.commits.push(place),
                Err(Halt::Stalled(stalled)) => {
                    return match step.reason(stalled) {
                        Stall::Failed(error) => Err(*error),
                        stall => Ok(Some(stall)),
                    };
                }
            }
        }
    }

    fn grow(&mut self, place: Place) -> Result<()> {
        let node = Rc::clone(node_at(&self.scopes, place));
        let origin = node.header().origin;
        let runaway = |limit| Err(Error::Runaway { origin, limit });
        self.agenda.deep_runs += usize::from(self.scopes.generation(place.scope) >= DEEP);
        if self.agenda.deep_runs > DEEP_RUNS {
            return runaway(DEEP_RUNS);
        }
        if self.agenda.growing.len() == STACK_DEPTH {
            return runaway(STACK_DEPTH);
        }
        self.agenda.growing.push(place);
        node.grow(self);
        self.agenda.growing.pop();
        Ok(())
    }
}

impl Postponed {
    fn new(place: Place) -> Self {
        let next_waiter = None;
        Self { place, next_waiter }
    }
}
