//! Long rows of like nodes, run in one loop instead of by a call each.

use std::any::Any;
use std::ops::Range;
use std::rc::Rc;

use super::slot::{Halt, Step};

/// Shorter rows are not worth it.
pub(crate) const MIN_ROW: usize = 32;

/// The part of a node that a batch needs.
pub(crate) trait Run: Any {
    /// Computes this step's value, unless it is there. A node that halts is run again, so it
    /// must read all of its inputs before it changes anything.
    fn run(&self, step: &mut Step<'_>) -> Result<(), Halt>;
}

/// Nodes of one type that stand next to each other in a scope.
pub(crate) struct Batch {
    pub(crate) positions: Range<usize>,
    row: Box<dyn Row>,
}

impl Batch {
    /// The leading nodes of type `N`, if there are enough. The first stands at `start`.
    pub(crate) fn of<N: Run>(
        start: usize,
        nodes: impl Iterator<Item = Rc<dyn Any>>,
    ) -> Option<Self> {
        let row: Box<[Rc<N>]> = nodes.map_while(|node| node.downcast().ok()).collect();
        let positions = start..start + row.len();
        (row.len() >= MIN_ROW).then(|| Self {
            positions,
            row: Box::new(row),
        })
    }

    /// Runs from `*next` up to `end` or its own end, stopping just past a node that halts.
    pub(crate) fn run(&self, next: &mut usize, end: usize, step: &mut Step<'_>) -> Option<Halt> {
        let start = self.positions.start;
        let mut offset = *next - start;
        let halt = self
            .row
            .run(&mut offset, end.min(self.positions.end) - start, step);
        *next = start + offset;
        halt
    }
}

trait Row {
    fn run(&self, next: &mut usize, end: usize, step: &mut Step<'_>) -> Option<Halt>;
}

impl<N: Run> Row for Box<[Rc<N>]> {
    fn run(&self, next: &mut usize, end: usize, step: &mut Step<'_>) -> Option<Halt> {
        run_each(&self[..end], next, step)
    }
}

/// The hot loop: runs `nodes` from `*next` on, stopping just past one that halts.
#[inline(always)]
pub(crate) fn run_each<N: Run + ?Sized>(
    nodes: &[Rc<N>],
    next: &mut usize,
    step: &mut Step<'_>,
) -> Option<Halt> {
    let mut rest = nodes[*next..].iter();
    let halt = rest.find_map(|node| node.run(step).err());
    *next = nodes.len() - rest.len();
    halt
}
