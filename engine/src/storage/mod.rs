//! Values that outlive a run.

mod entry;
mod plugin;
mod stored;
mod vault;

pub use entry::Storable;
pub use stored::{Stored, StoredId, Storing};

pub(crate) use entry::{Entries, Entry, Key};
pub(crate) use plugin::Storage;
pub(crate) use vault::Vault;
