//! What a host must do to keep stored values.

use super::entry::{Entries, Key};
use crate::event::StoredValue;

/// Where a game's values are kept between runs.
pub(crate) trait Vault {
    /// A value as it was before this run wrote anything. The first question about a slot that
    /// cannot be used gives the reason, as a warning.
    fn read(&self, key: &Key) -> Result<Option<StoredValue>, String>;

    /// Has these written soon, in place of any that are waiting.
    fn write(&self, entries: Entries);

    /// Why the latest attempt to write failed, if it did.
    fn failure(&self) -> Option<String>;

    /// Writes what is waiting, now.
    fn flush(&self);
}
