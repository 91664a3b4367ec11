//! The changes to the world that land at a commit, in the order in which they were made.

use std::any::Any;
use std::cell::RefCell;

use rustc_hash::FxHashMap;

use super::address::ScopeIndex;
use crate::error::Result;
use crate::world::World;

/// The drivers that have ended are cleared away once they are one in this many.
const UNTIDY: usize = 16;

/// The drivers of one attribute, on any number of objects, oldest first.
pub(crate) trait Drivers: Any {
    /// Writes one's value, and says whether it is alive.
    fn land(&self, row: usize, world: &mut World) -> bool;
    /// The scope of one that is alive.
    fn scope(&self, row: usize) -> Option<ScopeIndex>;
    /// A hash of what one writes to.
    fn target(&self, row: usize) -> u64;
    /// Drops those that have ended.
    fn tidy(&mut self);
    fn duplicate(&self) -> Box<dyn Drivers>;
}

impl Clone for Box<dyn Drivers> {
    fn clone(&self) -> Self {
        self.duplicate()
    }
}

/// A change that lands once.
pub(crate) type OneOff = Box<dyn FnOnce(&mut World) -> Result<()>>;

#[derive(Clone, Copy)]
struct Turn {
    column: u32,
    row: u32,
}

/// Every driver: the part of [`Writes`] that a checkpoint holds.
#[derive(Clone, Default)]
pub(crate) struct Rota {
    columns: Vec<Box<dyn Drivers>>,
    turns: Vec<Turn>,
}

impl Rota {
    fn driver(&self, turn: Turn) -> (&dyn Drivers, usize) {
        (&*self.columns[turn.column as usize], turn.row as usize)
    }

    /// The scope of each live driver.
    pub(crate) fn scopes(&self) -> impl Iterator<Item = ScopeIndex> {
        let drivers = self.turns.iter().map(|&turn| self.driver(turn));
        drivers.filter_map(|(column, row)| column.scope(row))
    }

    fn tidy(&mut self) {
        let mut lengths = vec![0; self.columns.len()];
        self.turns.retain_mut(|turn| {
            let column = turn.column as usize;
            let is_alive = self.columns[column].scope(turn.row as usize).is_some();
            turn.row = lengths[column];
            lengths[column] += u32::from(is_alive);
            is_alive
        });
        for column in &mut self.columns {
            column.tidy();
        }
    }
}

/// The turns of the drivers of each target. It is filled in when it is asked, which few games do.
#[derive(Default)]
struct Index {
    latest: FxHashMap<u64, usize>,
    /// For each turn so far, the one before it with the same target.
    earlier: Vec<Option<usize>>,
}

#[derive(Default)]
pub(crate) struct Writes {
    rota: Rota,
    /// Each with the number of turns that come before it.
    one_offs: Vec<(usize, OneOff)>,
    index: RefCell<Index>,
}

impl Writes {
    pub(crate) fn rota(&self) -> &Rota {
        &self.rota
    }

    pub(crate) fn load(&mut self, rota: &Rota) {
        self.rota.clone_from(rota);
        self.one_offs.clear();
        self.index.take();
    }

    pub(crate) fn add_one_off(&mut self, change: OneOff) {
        self.one_offs.push((self.rota.turns.len(), change));
    }

    /// Offers each column of type `D` a driver, starting with `empty` if none `fits`. `add` puts the
    /// driver there, and gives its row.
    pub(crate) fn add_driver<D: Drivers>(
        &mut self,
        empty: D,
        fits: impl Fn(&D) -> bool,
        add: impl FnOnce(&mut D) -> usize,
    ) {
        let columns = &mut self.rota.columns;
        let found = columns.iter().position(|column| {
            let column: &dyn Any = &**column;
            column.downcast_ref().is_some_and(&fits)
        });
        let position = found.unwrap_or_else(|| {
            columns.push(Box::new(empty));
            columns.len() - 1
        });
        let column: &mut dyn Any = &mut *columns[position];
        let row = add(column.downcast_mut().expect("it was chosen by its type"));
        self.rota.turns.push(Turn {
            column: position as u32,
            row: row as u32,
        });
    }

    /// The drivers whose targets have this hash, newest first. Some may have ended.
    pub(crate) fn drivers_of(&self, target: u64) -> impl Iterator<Item = (&dyn Drivers, usize)> {
        let Index { latest, earlier } = &mut *self.index.borrow_mut();
        for &turn in &self.rota.turns[earlier.len()..] {
            let (column, row) = self.rota.driver(turn);
            earlier.push(latest.insert(column.target(row), earlier.len()));
        }
        let earlier = |&turn: &usize| self.index.borrow().earlier[turn];
        std::iter::successors(latest.get(&target).copied(), earlier)
            .map(|turn| self.rota.driver(self.rota.turns[turn]))
    }

    pub(crate) fn land(&mut self, world: &mut World) -> Result<()> {
        let rota = &self.rota;
        let mut ended = 0;
        let mut land = |turns: &[Turn], world: &mut World| {
            for &turn in turns {
                let (column, row) = rota.driver(turn);
                ended += usize::from(!column.land(row, world));
            }
        };
        let mut done = 0;
        for (due, change) in self.one_offs.drain(..) {
            land(&rota.turns[done..due], world);
            done = due;
            change(world)?;
        }
        land(&rota.turns[done..], world);

        if ended * UNTIDY > rota.turns.len() {
            self.rota.tidy();
            let index = self.index.get_mut();
            index.latest.clear();
            index.earlier.clear();
        }
        Ok(())
    }
}
