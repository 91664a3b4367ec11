//! The keys of a store's objects, and where each one is.

use std::fmt;

/// A number that is used again, and how often it has been.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Key {
    pub(super) number: u32,
    version: u32,
}

impl Key {
    pub(super) const NONE: Self = Self {
        number: u32::MAX,
        version: 0,
    };
}

impl fmt::Debug for Key {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}v{}", self.number, self.version)
    }
}

#[derive(Clone, Copy, Debug)]
struct Entry {
    /// It is odd while the number is in use.
    version: u32,
    position: u32,
}

/// A slot map whose numbers are used again in batches, each in rising order. Objects that are made
/// one after another then have their entries side by side, where the latest to be freed would be
/// anywhere.
#[derive(Clone, Debug, Default)]
pub(super) struct Positions {
    entries: Vec<Entry>,
    /// The numbers to use next, from the end.
    batch: Vec<u32>,
    /// Those of the batch after that.
    freed: Vec<u32>,
}

impl Positions {
    #[inline]
    pub(super) fn len(&self) -> usize {
        self.entries.len() - self.batch.len() - self.freed.len()
    }

    #[inline]
    pub(super) fn get(&self, key: Key) -> Option<usize> {
        let entry = self.entries.get(key.number as usize)?;
        (entry.version == key.version).then_some(entry.position as usize)
    }

    /// For a key that is in use.
    pub(super) fn set(&mut self, key: Key, position: usize) {
        self.entries[key.number as usize].position = position as u32;
    }

    pub(super) fn insert(&mut self, position: usize) -> Key {
        if self.batch.is_empty() && 2 * self.freed.len() >= self.entries.len() {
            std::mem::swap(&mut self.batch, &mut self.freed);
            self.batch.sort_unstable_by(|a, b| b.cmp(a));
        }
        let number = self.batch.pop().unwrap_or_else(|| {
            self.entries.push(Entry {
                version: 0,
                position: 0,
            });
            self.entries.len() as u32 - 1
        });
        let entry = &mut self.entries[number as usize];
        entry.version = entry.version.wrapping_add(1);
        entry.position = position as u32;
        let version = entry.version;
        Key { number, version }
    }

    pub(super) fn remove(&mut self, key: Key) -> Option<usize> {
        let position = self.get(key)?;
        self.entries[key.number as usize].version = key.version.wrapping_add(1);
        self.freed.push(key.number);
        Some(position)
    }
}
