//! The lines of a recording. `docs/replay.md` describes them for people.

use std::num::NonZeroU32;

use serde::{Deserialize, Serialize};
use tidewheel_physics::Edition;

use crate::event::{Input, MAX_SIDE};
use crate::setup::Setup;
use crate::state_hash::StateHash;

const FORMAT: &str = "tidewheel-recording";
const VERSION: u32 = 2;
/// This engine's version.
pub(super) const ENGINE: &str = env!("CARGO_PKG_VERSION");
/// Whether this build's ticks are the same on every platform.
pub(super) const IS_PORTABLE: bool = cfg!(feature = "enhanced-determinism");
/// What follows the version of an engine that is portable. As the build metadata of a version, it
/// needs no field, which earlier engines would refuse.
const PORTABLE_MARK: &str = "+enhanced-determinism";
/// The only engine that wrote version 1, which does not name it.
const FIRST_ENGINE: &str = "0.1.0";
/// The editions of physics, which a header numbers from 1.
const EDITIONS: [Edition; 2] = [Edition::First, Edition::Second];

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
    /// Since version 2.
    engine: Option<String>,
    /// Since version 2.
    physics: Option<usize>,
    pub(super) game: String,
    tick_rate: NonZeroU32,
    seed: u64,
    size: [u32; 2],
}

impl Header {
    pub(super) fn new(game: &str, setup: Setup) -> Self {
        let edition = EDITIONS.iter().position(|&it| it == setup.physics);
        let mark = if IS_PORTABLE { PORTABLE_MARK } else { "" };
        Self {
            format: FORMAT.to_owned(),
            version: VERSION,
            engine: Some(format!("{ENGINE}{mark}")),
            physics: edition.map(|index| index + 1),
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
        if !(1..=VERSION).contains(&version) {
            return Err(format!(
                "it has version {version} of the format, and this program reads versions 1 to \
                 {VERSION}; play it with the program that recorded it, or a later one"
            ));
        }
        let header = serde_json::from_slice::<Self>(line)
            .map_err(|error| format!("in a header of version {version}, {}", complaint(error)))?;
        if version > 1 && (header.engine.is_none() || header.physics.is_none()) {
            return Err(format!(
                "a header of version {version} needs `engine` and `physics`; add \
                 \"engine\":\"{ENGINE}\",\"physics\":{}",
                EDITIONS.len()
            ));
        }
        if header.edition().is_none() {
            return Err(format!(
                "`physics` must be from 1 to {} for this program; play it with the one that \
                 recorded it, which had Tidewheel {}, or a later one",
                EDITIONS.len(),
                header.engine().escape_debug()
            ));
        }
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

    /// The version of the engine that wrote it.
    pub(super) fn engine(&self) -> &str {
        let engine = self.engine.as_deref().unwrap_or(FIRST_ENGINE);
        engine.strip_suffix(PORTABLE_MARK).unwrap_or(engine)
    }

    /// Whether it says that the engine had `enhanced-determinism`.
    pub(super) fn is_portable(&self) -> bool {
        let engine = self.engine.as_deref();
        engine.is_some_and(|engine| engine.ends_with(PORTABLE_MARK))
    }

    fn edition(&self) -> Option<Edition> {
        let index = self.physics.unwrap_or(1).checked_sub(1)?;
        EDITIONS.get(index).copied()
    }

    pub(super) fn setup(&self) -> Setup {
        Setup {
            tick_rate: self.tick_rate,
            seed: self.seed,
            size: self.size,
            physics: self.edition().unwrap_or_default(),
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
