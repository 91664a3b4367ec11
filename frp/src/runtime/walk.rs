//! The walk through the tree of scopes, which gives every node its turn.

use std::rc::Rc;

use super::batch::run_each;
use super::graph::{Batches, Frame, Graph, Node, Postponed, Role, Tree};
use super::scopes::{Place, Scope};
use super::slot::{Halt, Stall, Step, WorldAccess};
use crate::error::Result;

impl Graph {
    /// Takes in the external inputs that have news, and updates their memos.
    pub(crate) fn latch(&mut self) -> Result<()> {
        let now = self.now();
        let world = WorldAccess::Act(&mut self.world, &mut self.agenda.ending);
        let mut step = Step::new(now, world, &self.scopes);
        for feed in &self.feeds {
            if feed.role == Role::Input {
                feed.input.poll();
            }
            if feed.input.changed() {
                for node in &self.scopes[feed.scope.index].nodes {
                    refresh(&**node, &mut step)?;
                }
            }
        }
        Ok(())
    }

    /// Gives every node its turn.
    pub(crate) fn sweep(&mut self) -> Result<()> {
        let mut frame = Frame::entering(Tree::ROOT);
        while let Some(generator) = self.walk_from(&mut frame)? {
            self.spawn(generator)?;
            self.run_or_postpone(generator)?;
            // The scopes that it opened have had their turn as they were made.
            let children = &self.scopes[frame.scope].children;
            frame.child = children.partition_point(|child| child.before <= generator.position);
        }
        Ok(())
    }

    /// Runs nodes until the walk ends, or one of them has a generator to run.
    fn walk_from(&mut self, frame: &mut Frame) -> Result<Option<Place>> {
        let now = self.now();
        let scopes = &self.scopes;
        let agenda = &mut self.agenda;
        let world = WorldAccess::Act(&mut self.world, &mut agenda.ending);
        let mut step = Step::new(now, world, scopes);
        loop {
            let Some(halt) = run_until_halt(scopes, frame, &mut agenda.walk, &mut step) else {
                return Ok(None);
            };
            let scope = frame.scope;
            let position = frame.node as u32 - 1;
            let place = Place { scope, position };
            match halt {
                Halt::Commit => agenda.commits.push(place),
                Halt::Spawn => return Ok(Some(place)),
                Halt::Stalled(stalled) => match step.reason(stalled) {
                    Stall::Failed(error) => return Err(*error),
                    _ => agenda.postponed.push(Postponed::new(place)),
                },
            }
        }
    }
}

/// Recomputes a node of a feed. Its inputs are all there, unless one has ended.
pub(crate) fn refresh(node: &dyn Node, step: &mut Step<'_>) -> Result<()> {
    if let Err(Halt::Stalled(stalled)) = node.refresh(step)
        && let Stall::Failed(error) = step.reason(stalled)
    {
        return Err(*error);
    }
    Ok(())
}

/// Walks on from `frame`, within the scopes `around` it, to just past the next node that halts.
fn run_until_halt(
    scopes: &Tree,
    frame: &mut Frame,
    around: &mut Vec<Frame>,
    step: &mut Step<'_>,
) -> Option<Halt> {
    'scope: loop {
        let scope = &scopes[frame.scope];
        for child in &scope.children[frame.child..] {
            if !child.scheduled {
                frame.child += 1;
                continue;
            }
            if frame.node < child.before as usize
                && let halt @ Some(_) = frame.run(scope, child.before as usize, step)
            {
                return halt;
            }
            frame.child += 1;
            // Most scopes have none within them, and are run without touching the stack.
            let inner = &scopes[child.index];
            let mut within = Frame::entering(child.index);
            let mut halt = None;
            if inner.children.is_empty() {
                halt = within.run(inner, inner.nodes.len(), step);
                if halt.is_none() {
                    continue;
                }
            }
            around.push(std::mem::replace(frame, within));
            match halt {
                Some(_) => return halt,
                None => continue 'scope,
            }
        }
        if let halt @ Some(_) = frame.run(scope, scope.nodes.len(), step) {
            return halt;
        }
        *frame = around.pop()?;
    }
}

impl Frame {
    /// Runs the nodes of `scope` up to `end`, stopping just past one that halts.
    #[inline(always)]
    fn run(
        &mut self,
        scope: &Scope<Rc<dyn Node>, Batches>,
        end: usize,
        step: &mut Step<'_>,
    ) -> Option<Halt> {
        let next = &mut self.node;
        if let Some(batches) = &scope.batches {
            let ahead = &batches[batches.partition_point(|batch| batch.positions.end <= *next)..];
            for batch in ahead.iter().take_while(|batch| batch.positions.start < end) {
                let before = &scope.nodes[..batch.positions.start.max(*next)];
                let halt = run_each(before, next, step).or_else(|| batch.run(next, end, step));
                if halt.is_some() {
                    return halt;
                }
            }
        }
        run_each(&scope.nodes[..end], next, step)
    }
}
