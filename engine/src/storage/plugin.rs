//! The stored values of a running game.

use std::collections::BTreeMap;
use std::rc::Rc;
use std::sync::Arc;

use tidewheel_frp::World;

use super::entry::{Entries, Entry, Key};
use super::vault::Vault;
use crate::event::{Input, StoredValue};
use crate::game::{Standing, overhear};
use crate::plugin::{Plugin, Report};

#[derive(Clone, Default)]
pub(crate) struct Storage {
    vault: Option<Rc<dyn Vault>>,
    pub(super) entries: Entries,
    positions: Rc<BTreeMap<Key, usize>>,
    /// What this tick's input says is stored.
    told: Vec<StoredValue>,
    pub(super) failure: Option<String>,
}

impl Plugin for Storage {
    fn before_signals(&mut self, world: &mut World, input: &[Input]) {
        self.hear(input);
        if let (Some(vault), Standing::Live) = (&self.vault, Standing::of(world)) {
            let failure = vault.failure();
            if failure != self.failure {
                failure.iter().for_each(|cause| world.warn(cause));
                overhear(world, Input::SaveFailure(failure.clone()));
                self.failure = failure;
            }
        }
    }

    fn end_tick(&mut self, world: &mut World) {
        self.told.clear();
        if Standing::of(world) == Standing::Live {
            self.commit();
        }
    }

    fn inspect(&self, _: &World, report: &mut Report) {
        report.add("values", self.entries.len());
    }
}

impl Storage {
    pub(crate) fn open(world: &mut World, vault: Option<Rc<dyn Vault>>, first_input: &[Input]) {
        let storage = Self::join(world);
        storage.vault = vault;
        storage.hear(first_input);
    }

    /// Has the values written as they are here. The tick that left them so must be certain.
    pub(crate) fn commit(&self) {
        if let Some(vault) = &self.vault {
            vault.write(self.entries.clone());
        }
    }

    /// Writes all that has been committed, and returns the cause if that fails.
    pub(crate) fn flush(world: &World) -> Option<String> {
        let vault = world.get::<Self>()?.vault.as_ref()?;
        vault.flush();
        vault.failure()
    }

    fn hear(&mut self, input: &[Input]) {
        for input in input {
            match input {
                Input::Stored(value) => self.told.push((**value).clone()),
                Input::SaveFailure(failure) => self.failure.clone_from(failure),
                _ => {}
            }
        }
    }

    pub(super) fn position(&self, key: &Key) -> Option<usize> {
        self.positions.get(key).copied()
    }

    pub(super) fn add(&mut self, entry: Entry) -> usize {
        let position = self.entries.len();
        Rc::make_mut(&mut self.positions).insert(entry.key.clone(), position);
        Arc::make_mut(&mut self.entries).push(entry);
        position
    }

    /// What an earlier run stored. That becomes part of this tick's input, unless it is already.
    pub(super) fn recall(world: &mut World, key: &Key) -> Option<StoredValue> {
        let storage = Self::join(world);
        let mut told = storage.told.iter();
        if let Some(told) = told.find(|it| *it.slot == *key.slot && *it.name == *key.name) {
            return Some(told.clone());
        }
        let found = storage.vault.as_ref()?.read(key);
        let found = found.inspect_err(|warning| world.warn(warning)).ok()??;
        overhear(world, Input::Stored(found.clone().into()));
        Some(found)
    }
}
