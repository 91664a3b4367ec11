//! The file of one slot. `docs/saving.md` describes it for people.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};
use serde_json::value::RawValue;

use crate::replay::in_utf8;

const FORMAT: &str = "tidewheel-save";
const VERSION: u32 = 1;
/// The most bytes in a slot.
pub(in crate::host) const LARGEST: u64 = 16 << 20;

/// What every version has.
#[derive(Deserialize)]
struct Signature {
    format: String,
    version: u32,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Save {
    format: String,
    version: u32,
    game: String,
    pub(super) values: BTreeMap<String, Versioned>,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Versioned {
    /// The game's own number for the form of the value.
    pub(super) version: u32,
    pub(super) value: Box<RawValue>,
}

impl Save {
    pub(super) fn new(game: &str) -> Self {
        Self {
            format: FORMAT.to_owned(),
            version: VERSION,
            game: game.to_owned(),
            values: BTreeMap::new(),
        }
    }

    /// The error completes "it is not used, since".
    pub(super) fn parse(bytes: &[u8], game: &str) -> Result<Self, String> {
        let bytes = in_utf8(bytes);
        let damaged = |cause| format!("it is damaged ({cause})");
        let foreign = || "it is not a save of Tidewheel's".to_owned();
        let signature = match serde_json::from_slice::<Signature>(&bytes) {
            Ok(signature) if signature.format == FORMAT => signature,
            Err(cause) if !cause.is_data() => return Err(damaged(cause)),
            _ => return Err(foreign()),
        };
        if signature.version != VERSION {
            return Err(format!(
                "it has version {} of the format, and this program reads version {VERSION}; \
                 a newer one wrote it",
                signature.version
            ));
        }
        let save = serde_json::from_slice::<Self>(&bytes).map_err(damaged)?;
        if save.game != game {
            return Err(format!(
                "it is of the game {:?}, and this is {game:?}",
                save.game
            ));
        }
        for versioned in save.values.values() {
            serde_json::from_str::<serde_json::Value>(versioned.value.get()).map_err(damaged)?;
        }
        Ok(save)
    }

    pub(super) fn text(&self) -> Result<String, String> {
        let text = serde_json::to_string_pretty(self).map_err(|cause| cause.to_string())? + "\n";
        if text.len() as u64 > LARGEST {
            let most = LARGEST >> 20;
            return Err(format!(
                "it would be larger than {most} MiB; use more slots"
            ));
        }
        Ok(text)
    }
}
