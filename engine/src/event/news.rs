//! What a game hears of its files.

use serde::{Deserialize, Serialize};

/// A stored value, as a run found it. See [`Input::Stored`](super::Input::Stored).
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct StoredValue {
    pub(crate) slot: String,
    pub(crate) name: String,
    pub(crate) version: u32,
    pub(crate) value: serde_json::Value,
}

/// How far an asset has got. See [`Input::Load`](super::Input::Load).
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct LoadNews {
    pub(crate) kind: String,
    pub(crate) path: String,
    pub(crate) status: LoadStatus,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum LoadStatus {
    Percent(u8),
    Arrived,
    Failed(String),
}
