//! Saving a network in memory, and going back to it.

use std::any::Any;
use std::collections::BTreeMap;
use std::fmt;
use std::rc::Rc;

use crate::error::{Error, Result};
use crate::network::Network;
use crate::runtime::address::{ScopeIndex, ScopeKey};
use crate::runtime::feeds::{Feed, InputId};
use crate::runtime::graph::{Agenda, Page, Table};
use crate::runtime::rows::RowSet;
use crate::runtime::step::Stamp;
use crate::runtime::writes::Rota;
use crate::world;

/// A network between two steps: its structure, the state of its nodes, and its world.
///
/// It shares the network's functions and clones its values. It does not hold what was sent to an
/// external input and not yet taken.
pub struct Checkpoint {
    root: ScopeKey,
    table: Table,
    /// Those that have live rows, oldest first.
    pages: Vec<SavedPage>,
    feeds: BTreeMap<InputId, Feed>,
    drivers: Rota,
    expired: Vec<ScopeKey>,
    world: world::Saved,
    failed: bool,
}

struct SavedPage {
    page: Rc<dyn Page>,
    live: RowSet,
    values: Box<dyn Any>,
    states: Option<Box<dyn Any>>,
}

impl SavedPage {
    fn of(page: Rc<dyn Page>) -> Option<Self> {
        let live = page.roster().live.borrow();
        let live = (live.len() > 0).then(move || live.clone())?;
        Some(Self {
            live,
            values: page.slots().save(),
            states: page.save(),
            page,
        })
    }

    fn load(&self) {
        set_live_rows(&*self.page, &self.live);
        self.page.slots().load(&*self.values);
        if let Some(states) = &self.states {
            self.page.load(&**states);
        }
    }
}

fn set_live_rows(page: &dyn Page, rows: &RowSet) {
    let slots = page.slots();
    let former = page.roster().live.replace(rows.clone());
    for row in former.without(rows) {
        slots.end(row, Stamp::NEVER);
    }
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
            root: graph.scopes[ScopeIndex::ROOT].key,
            table: graph.scopes.table.clone(),
            pages: graph.columns.pages().filter_map(SavedPage::of).collect(),
            feeds: graph.feeds.live.clone(),
            drivers: graph.writes.rota().clone(),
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
        if checkpoint.root != graph.scopes[ScopeIndex::ROOT].key {
            return Err(Error::ForeignCheckpoint);
        }
        let mut saved = checkpoint.pages.iter().peekable();
        for page in graph.columns.pages() {
            match saved.next_if(|saved| Rc::ptr_eq(&saved.page, &page)) {
                Some(saved) => saved.load(),
                None => set_live_rows(&*page, &RowSet::default()),
            }
        }
        for feed in checkpoint.feeds.values() {
            feed.herald.announce();
        }
        graph.scopes.table.clone_from(&checkpoint.table);
        graph.feeds.live.clone_from(&checkpoint.feeds);
        graph.writes.load(&checkpoint.drivers);
        graph.expired.clone_from(&checkpoint.expired);
        graph.world.load(&checkpoint.world);
        if std::mem::replace(&mut graph.stepping, checkpoint.failed) {
            graph.agenda = Agenda::default();
            graph.ending.clear();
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
