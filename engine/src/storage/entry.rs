//! One stored value, as the game has it.

use std::any::Any;
use std::sync::Arc;

use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::value::RawValue;

/// What can be [stored](super::Stored): plain data that serde can write as JSON and read back.
pub trait Storable: Serialize + DeserializeOwned + Clone + Send + Sync + 'static {}

impl<T: Serialize + DeserializeOwned + Clone + Send + Sync + 'static> Storable for T {}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Key {
    pub(crate) slot: Arc<str>,
    pub(crate) name: Arc<str>,
}

/// All the values that a game has asked for so far. Another thread writes them out.
pub(crate) type Entries = Arc<Vec<Entry>>;

#[derive(Clone)]
pub(crate) struct Entry {
    pub(crate) key: Key,
    pub(crate) version: u32,
    pub(crate) value: Arc<dyn Value>,
    /// Whether the game has written it in this run.
    pub(crate) is_written: bool,
    /// Whether there was a stored one that the game could not use.
    pub(crate) displaces: bool,
}

/// A [`Storable`], without its type.
pub(crate) trait Value: Any + Send + Sync {
    /// Fails unless what it gives can be read back. A NaN cannot, for one.
    fn to_json(&self) -> serde_json::Result<Box<RawValue>>;
}

impl<T: Storable> Value for T {
    fn to_json(&self) -> serde_json::Result<Box<RawValue>> {
        let json = serde_json::value::to_raw_value(self)?;
        T::deserialize(serde_json::from_str::<serde_json::Value>(json.get())?)?;
        Ok(json)
    }
}

impl Entry {
    pub(super) fn typed<T: 'static>(&self) -> Option<&T> {
        let value: &dyn Any = &*self.value;
        value.downcast_ref()
    }
}
