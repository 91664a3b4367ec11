//! The read phase: the walk through the tree of scopes, which gives every node its turn.

use std::rc::Rc;

use super::address::{Place, ScopeIndex};
use super::graph::{Frame, Graph, Layout, Node, Postponed, Running, Scope};
use super::rows::Span;
use super::step::{Halt, Stall, Step};
use crate::error::{Error, Result};

impl Graph {
    /// Takes in the external inputs that have news, and updates their memos.
    pub(crate) fn latch(&mut self) -> Result<()> {
        let mut running = self.running();
        let table = &running.scopes.table;
        running.feeds.take_news(&mut running.agenda.news);
        for input in running.agenda.news.drain(..) {
            let Some(feed) = running.feeds.live.get_mut(&input) else {
                continue;
            };
            feed.scopes.retain(|&key| table.get(key).is_some());
            for key in &feed.scopes {
                let scope = &running.scopes[key.index];
                refresh(&scope.nodes, &mut running.step)?;
                running.meter.charge(scope.parent);
            }
            if feed.scopes.is_empty() {
                running.feeds.live.remove(&input);
            }
        }
        Ok(())
    }

    /// Gives every node its turn.
    pub(crate) fn sweep(&mut self) -> Result<()> {
        let mut frame = Frame::entering(ScopeIndex::ROOT);
        // The scopes that a generator opens have their turn as they are made.
        while let Some(generator) = self.running().walk_from(&mut frame)? {
            self.spawn(generator)?;
            self.run_or_postpone(generator)?;
        }
        Ok(())
    }
}

/// Recomputes nodes of a feed. Their inputs are all there, unless one has ended.
pub(crate) fn refresh(mut nodes: &[Node], step: &mut Step<'_>) -> Result<()> {
    while !nodes.is_empty() {
        let (count, result) = run_leading(nodes, step);
        if let Err(Halt::Stalled(stalled)) = result {
            step.check(stalled)?;
        }
        nodes = &nodes[count..];
    }
    Ok(())
}

/// Runs the first node, and in the same call any after it that are the next rows of its page, as
/// those that a loop has made are. It gives how many have had their turn, and how the last halted.
#[inline(always)]
fn run_leading(nodes: &[Node], step: &mut Step<'_>) -> (usize, Result<(), Halt>) {
    let first = &nodes[0];
    let follows = |&(offset, node): &(usize, &Node)| {
        Rc::ptr_eq(&node.page, &first.page) && node.row.index() == first.row.index() + offset
    };
    let others = nodes.iter().enumerate().take(Span::LONGEST).skip(1);
    let count = 1 + others.take_while(follows).count();
    if count == 1 {
        return (1, first.run(step));
    }
    match first.page.run_span(Span::of(first.row, count), step) {
        Ok(()) => (count, Ok(())),
        Err((_, Halt::Commit)) => (count, Err(Halt::Commit)),
        Err((row, halt)) => (row.index() - first.row.index() + 1, Err(halt)),
    }
}

impl Running<'_> {
    /// Walks on from `frame` to the end, or to just past a node that has a generator to run.
    fn walk_from(&mut self, frame: &mut Frame) -> Result<Option<Place>> {
        let scopes = self.scopes;
        'scope: loop {
            let scope = &scopes[frame.scope];
            while let Some(family) = scope.families.get(frame.family) {
                if let generator @ Some(_) = self.run_nodes(scope, frame, family.before as usize)? {
                    return Ok(generator);
                }
                for &member in &family.in_turn()[frame.member..] {
                    frame.member += 1;
                    let inner = &scopes[member];
                    let mut within = Frame::entering(member);
                    // Only a scope with families has generators. The rest need no stack.
                    if inner.families.is_empty() {
                        self.run_nodes(inner, &mut within, inner.nodes.len())?;
                    } else {
                        self.agenda.walk.push(std::mem::replace(frame, within));
                        continue 'scope;
                    }
                }
                if let Some((members, layout)) = family.by_columns() {
                    self.run_columns(layout)?;
                    self.meter.share(members);
                }
                frame.family += 1;
                frame.member = 0;
            }
            if let generator @ Some(_) = self.run_nodes(scope, frame, scope.nodes.len())? {
                return Ok(generator);
            }
            match self.agenda.walk.pop() {
                Some(outer) => *frame = outer,
                None => return Ok(None),
            }
        }
    }

    /// Runs a scope's nodes up to `end`, or to just past one that has a generator to run.
    #[inline(always)]
    fn run_nodes(&mut self, scope: &Scope, frame: &mut Frame, end: usize) -> Result<Option<Place>> {
        while frame.node < end {
            let nodes = &scope.nodes[frame.node..end];
            let (count, result) = run_leading(nodes, &mut self.step);
            frame.node += count;
            let Err(halt) = result else {
                continue;
            };
            let place = Place {
                scope: frame.scope,
                position: frame.node as u32 - 1,
            };
            match halt {
                Halt::Commit => self.agenda.commits.push(nodes[0].commit_later(count)),
                Halt::Stalled(stalled) => {
                    self.step.check(stalled)?;
                    self.agenda.postponed.push(Postponed::new(place));
                }
                Halt::Spawn => return Ok(Some(place)),
            }
        }
        self.meter.charge(frame.scope);
        Ok(None)
    }

    /// Runs the first node of every member, then the second, and so on. The members are
    /// [independent](super::family::Standing::Independent), so each node does just what it would in
    /// its turn. Only what stalls has to be put back in that order.
    fn run_columns(&mut self, layout: &Layout) -> Result<()> {
        let scopes = self.scopes;
        let turn = |place: Place| (scopes[place.scope].key, place.position);
        let postponed_before = self.agenda.postponed.len();
        let mut failure: Option<(Place, Box<Error>)> = None;
        let positions = layout.positions();
        for page in positions.iter().flatten().flat_map(|column| &column.pages) {
            let roster = page.roster();
            for mut rows in roster.live.borrow().spans() {
                while let Err((row, halt)) = page.run_span(rows, &mut self.step) {
                    let Halt::Stalled(stalled) = halt else {
                        self.agenda.commits.push((page.clone(), rows));
                        break;
                    };
                    let place = roster.place(row);
                    match self.step.reason(stalled) {
                        Stall::Failed(error) => {
                            let failures = failure.into_iter().chain([(place, error)]);
                            failure = failures.min_by_key(|&(place, _)| turn(place));
                        }
                        _ => self.agenda.postponed.push(Postponed::new(place)),
                    }
                    rows = rows.after(row);
                }
            }
        }
        self.agenda.postponed[postponed_before..].sort_unstable_by_key(|it| turn(it.place));
        failure.map_or(Ok(()), |(_, error)| Err(*error))
    }
}
