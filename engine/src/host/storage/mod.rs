//! Keeping stored values, on whatever the platform has to keep them in.

mod format;
mod ledger;

pub(super) use format::LARGEST;
pub(super) use ledger::{Reader, Shelf, Writer};
