//! The names of scopes and nodes.

use std::sync::atomic::{AtomicU64, Ordering};

use super::rows::Row;
use crate::error::Origin;

/// A position in the table of scopes. Positions are reused.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct ScopeIndex(pub(super) Row);

impl ScopeIndex {
    /// The network's own scope.
    pub(crate) const ROOT: Self = Self(Row::FIRST);

    #[inline]
    pub(crate) fn number(self) -> usize {
        self.0.index()
    }
}

/// A number that only one scope ever has: its network's number, then a count of creations.
///
/// A restore does not rewind the count, so a handle from a discarded future matches nothing.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct Serial(u64);

impl Serial {
    const COUNT_BITS: u32 = 40;

    pub(super) fn of_new_network() -> Self {
        static NETWORKS: AtomicU64 = AtomicU64::new(0);
        Self(NETWORKS.fetch_add(1, Ordering::Relaxed) << Self::COUNT_BITS | 1)
    }

    pub(super) fn next(self) -> Self {
        Self(self.0 + 1)
    }

    pub(crate) fn number(self) -> u64 {
        self.0
    }

    pub(crate) fn same_network(self, other: Self) -> bool {
        self.0 >> Self::COUNT_BITS == other.0 >> Self::COUNT_BITS
    }
}

/// One life of a scope. Keys sort oldest first, and so parents before their children.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct ScopeKey {
    pub(crate) serial: Serial,
    pub(crate) index: ScopeIndex,
}

/// Where a node stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Place {
    pub(crate) scope: ScopeIndex,
    pub(crate) position: u32,
}

/// A handle, less its type.
#[derive(Clone, Copy)]
pub struct Address {
    pub(crate) serial: Serial,
    pub(crate) place: Place,
    pub(crate) origin: Origin,
}
