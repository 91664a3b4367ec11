//! Keeping stored values, on whatever the platform has to keep them in.

pub(super) mod format;
mod ledger;

pub(super) use ledger::{Reader, Shelf, Writer};
