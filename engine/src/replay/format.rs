//! The lines of a recording. `docs/replay.md` describes them for people.

use std::num::NonZeroU32;

use serde::{Deserialize, Serialize};

use crate::game::Setup;
use crate::hash::StateHash;
use crate::input::{Input, MAX_SIDE};

const FORMAT: &str = "tidewheel-recording";
const VERSION: u32 = 1;

/// What every version's header has.
#[derive(Deserialize)]
struct Signature {
    format: String,
    version: u32,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Header {
    format: String,
    version: u32,
    pub(super) game: String,
    tick_rate: NonZeroU32,
    seed: u64,
    size: [u32; 2],
}

impl Header {
    pub(super) fn new(game: &str, setup: Setup) -> Self {
        Self {
            format: FORMAT.to_owned(),
            version: VERSION,
            game: game.to_owned(),
            tick_rate: setup.tick_rate,
            seed: setup.seed,
            size: setup.size,
        }
    }

    pub(super) fn parse(line: &[u8]) -> Result<Self, String> {
        let signature = serde_json::from_slice::<Signature>(line).ok();
        let Some(Signature { version, .. }) = signature.filter(|it| it.format == FORMAT) else {
            return Err(format!(
                "this is not a recording's header, which begins {{\"format\":\"{FORMAT}\",\"version\":{VERSION},"
            ));
        };
        if version != VERSION {
            return Err(format!(
                "it has version {version} of the format, and this program reads version {VERSION}; \
                 play it with the program that recorded it, or a later one"
            ));
        }
        let header: Self = serde_json::from_slice(line).map_err(complaint)?;
        if !header.size.iter().all(|side| (1..=MAX_SIDE).contains(side)) {
            return Err(format!(
                "`size` needs a width and a height from 1 to {MAX_SIDE}"
            ));
        }
        if header.tick_rate > Setup::FASTEST {
            return Err(format!("`tick_rate` can be {} at most", Setup::FASTEST));
        }
        Ok(header)
    }

    pub(super) fn setup(&self) -> Setup {
        Setup {
            tick_rate: self.tick_rate,
            seed: self.seed,
            size: self.size,
        }
    }
}

/// A tick that had input, or was checked, or was the last.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Entry {
    pub(super) tick: u64,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub(super) input: Vec<Input>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(super) hash: Option<StateHash>,
}

/// serde_json's message, less its line number, which is always 1.
pub(super) fn complaint(error: serde_json::Error) -> String {
    let message = error.to_string();
    let cause = message
        .rsplit_once(" at line ")
        .map_or(&*message, |(cause, _)| cause);
    format!(
        "{cause} (column {}); correct the line or delete it",
        error.column()
    )
}
