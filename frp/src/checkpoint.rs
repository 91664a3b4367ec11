//! Saving a network in memory, and going back to it.

use std::any::Any;
use std::fmt;
use std::rc::Rc;

use crate::error::{Error, Result};
use crate::network::Network;
use crate::runtime::graph::{Agenda, Batches, Feed, Node, Tree, Write};
use crate::runtime::scopes::{ScopeKey, Table};
use crate::runtime::slot::Stamp;
use crate::world;

/// A network between two steps: its structure, the state of its nodes, and its world.
///
/// It shares the network's functions and clones its values. It does not hold what was sent to an
/// external input and not yet taken.
pub struct Checkpoint {
    root: ScopeKey,
    table: Table<Rc<dyn Node>, Batches>,
    /// One for each of the table's nodes, in order.
    states: Vec<Box<dyn Any>>,
    feeds: Vec<Feed>,
    writes: Vec<(ScopeKey, Rc<dyn Write>)>,
    expired: Vec<ScopeKey>,
    world: world::Saved,
    failed: bool,
}

impl Checkpoint {
    /// The number of the step that comes next.
    pub fn step_number(&self) -> u64 {
        self.world.step_number()
    }
}

impl Network {
    /// Saves the network, to be [restored](Self::restore) any number of times.
    ///
    /// ```
    /// # use tidewheel_frp::prelude::*;
    /// let mut network = Network::new();
    /// let count = network.step_with(|g| g.stateful(0, |n| n + 1))?;
    /// let saved = network.checkpoint();
    /// network.step()?;
    /// assert_eq!(network.sample(count)?, 1);
    /// network.restore(&saved)?;
    /// assert_eq!(network.sample(count)?, 0);
    /// # Ok::<(), tidewheel_frp::Error>(())
    /// ```
    pub fn checkpoint(&self) -> Checkpoint {
        let graph = &self.graph;
        Checkpoint {
            root: graph.scopes.key(Tree::ROOT),
            table: graph.scopes.table.clone(),
            states: graph.scopes.table.nodes().map(|node| node.save()).collect(),
            feeds: graph.feeds.clone(),
            writes: graph.writes.clone(),
            expired: graph.expired.clone(),
            world: graph.world.save(),
            failed: graph.stepping,
        }
    }

    /// Puts the network and its world back, or forward, to a checkpoint, even after a failed step.
    ///
    /// The handles that were valid then are valid again. No finaliser runs, since the world is
    /// put back too.
    ///
    /// # Errors
    /// If the checkpoint is another network's.
    pub fn restore(&mut self, checkpoint: &Checkpoint) -> Result<()> {
        let graph = &mut self.graph;
        if checkpoint.root != graph.scopes.key(Tree::ROOT) {
            return Err(Error::ForeignCheckpoint);
        }
        for (key, scope) in graph.scopes.table.iter() {
            if !checkpoint.table.holds(key) {
                scope.nodes.iter().for_each(|node| node.end(Stamp::NEVER));
            }
        }
        for (node, state) in checkpoint.table.nodes().zip(&checkpoint.states) {
            node.load(&**state);
        }
        for feed in &checkpoint.feeds {
            feed.input.invalidate();
        }
        graph.scopes.table.clone_from(&checkpoint.table);
        graph.feeds.clone_from(&checkpoint.feeds);
        graph.writes.clone_from(&checkpoint.writes);
        graph.expired.clone_from(&checkpoint.expired);
        graph.world.load(&checkpoint.world);
        if std::mem::replace(&mut graph.stepping, checkpoint.failed) {
            graph.agenda = Agenda::default();
        }
        Ok(())
    }

    /// Has the steps after a [`restore`](Self::restore) count as new, and not as
    /// [reruns](crate::World::is_rerun): for going on from the past in another way.
    pub fn forget_future(&mut self) {
        self.graph.world.forget_future();
    }
}

impl fmt::Debug for Checkpoint {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Checkpoint")
            .field("step", &self.step_number())
            .finish_non_exhaustive()
    }
}
