//! Reading a recording, and playing it.

use std::borrow::Cow;
use std::path::PathBuf;

use super::format::{ENGINE, Entry, Header, IS_PORTABLE, complaint};
use crate::error::{RecordingError, Result};
use crate::event::Input;
use crate::game::Game;
use crate::setup::Setup;

/// The input of a whole run, as `--record` or a [`Recorder`](super::Recorder) wrote it.
///
/// [`App::replay`](crate::App::replay) plays one in a test.
#[derive(Clone, Debug)]
pub struct Recording {
    path: PathBuf,
    header: (usize, Header),
    /// Each with its line's number, in the order of their ticks.
    entries: Vec<(usize, Entry)>,
    cut_off_at: Option<usize>,
}

impl Recording {
    /// `path` is for messages.
    pub(crate) fn parse(bytes: &[u8], path: PathBuf) -> Result<Self, RecordingError> {
        let bytes = in_utf8(bytes);
        let refuse = |line, cause| {
            let path = path.clone();
            RecordingError::Refused { path, line, cause }
        };
        // After a power cut, some file systems leave zeros where the last lines should be.
        let bytes = &bytes[..bytes
            .iter()
            .rposition(|&byte| byte != 0)
            .map_or(0, |last| last + 1)];
        let lines = (1..).zip(bytes.split(|&byte| byte == b'\n').map(<[u8]>::trim_ascii));
        let mut lines = lines.filter(|(_, line)| !line.is_empty()).peekable();

        let (first, header) = lines.next().unwrap_or((1, b""));
        let header = (
            first,
            Header::parse(header).map_err(|cause| refuse(first, cause))?,
        );
        let mut entries = Vec::<(usize, Entry)>::new();
        let mut cut_off_at = None;
        while let Some((number, line)) = lines.next() {
            match serde_json::from_slice::<Entry>(line) {
                Ok(entry) => {
                    let before = entries.last().map(|(_, entry)| entry.tick);
                    check(&entry, before).map_err(|cause| refuse(number, cause))?;
                    entries.push((number, entry));
                }
                Err(error) if error.is_eof() && lines.peek().is_none() => cut_off_at = Some(number),
                Err(error) => return Err(refuse(number, complaint(error))),
            }
        }
        Ok(Self {
            path,
            header,
            entries,
            cut_off_at,
        })
    }

    /// The name of the game that it is of.
    pub fn game(&self) -> &str {
        &self.header.1.game
    }

    /// The version of Tidewheel that recorded it.
    pub fn engine_version(&self) -> &str {
        self.header.1.engine()
    }

    /// Its last tick.
    pub fn ticks(&self) -> u64 {
        self.entries.last().map_or(0, |(_, entry)| entry.tick)
    }

    /// The number of its last line, if that was cut off in the middle, as by a crash.
    pub fn cut_off_at(&self) -> Option<usize> {
        self.cut_off_at
    }

    /// The input that arrived for a tick.
    pub fn input(&self, tick: u64) -> &[Input] {
        self.position(tick)
            .map_or(&[], |at| &self.entries[at].1.input)
    }

    /// Compares a game's latest tick with the hash that was recorded for it, if one was.
    ///
    /// # Errors
    /// If they differ.
    pub fn verify(&self, game: &Game) -> Result<()> {
        let Some(at) = self.position(game.ticks()) else {
            return Ok(());
        };
        let (line, Entry { tick, hash, .. }) = self.entries[at];
        let Some(recorded) = hash else { return Ok(()) };
        let found = game.hash()?;
        if found == recorded {
            return Ok(());
        }
        let agreed = self.entries[..at]
            .iter()
            .rfind(|(_, entry)| entry.hash.is_some());
        Err(RecordingError::Diverged {
            tick,
            agreed: agreed.map_or(0, |(_, entry)| entry.tick),
            line,
            recorded,
            found,
            other_engine: (self.engine_version() != ENGINE).then(|| self.engine_version().into()),
            other_features: self.header.1.is_portable() != IS_PORTABLE,
        }
        .into())
    }

    /// How the game called `name` must start to play it.
    pub(crate) fn setup_for(&self, name: &str) -> Result<Setup, RecordingError> {
        if self.game() == name {
            return Ok(self.header.1.setup());
        }
        Err(RecordingError::Refused {
            path: self.path.clone(),
            line: self.header.0,
            cause: format!(
                "it is of the game `{}`, and this is `{name}`; play it there",
                self.game()
            ),
        })
    }

    fn position(&self, tick: u64) -> Option<usize> {
        self.entries
            .binary_search_by_key(&tick, |(_, entry)| entry.tick)
            .ok()
    }
}

/// A file's bytes in UTF-8, even if Windows' tools have saved it as UTF-16.
pub(crate) fn in_utf8(bytes: &[u8]) -> Cow<'_, [u8]> {
    // encoding_rs would add its tables of every other encoding to each game on the web.
    let (unit, rest): (fn([u8; 2]) -> u16, _) = match bytes {
        [0xef, 0xbb, 0xbf, rest @ ..] => return rest.into(),
        [0xff, 0xfe, rest @ ..] => (u16::from_le_bytes, rest),
        [0xfe, 0xff, rest @ ..] => (u16::from_be_bytes, rest),
        _ => return bytes.into(),
    };
    let units = Vec::from_iter(rest.as_chunks().0.iter().copied().map(unit));
    String::from_utf16_lossy(&units).into_bytes().into()
}

fn check(entry: &Entry, tick_before: Option<u64>) -> Result<(), String> {
    // All that tick 0 can hear of is what is stored.
    let is_stored = |input: &Input| matches!(input, Input::Stored(_));
    let may_be_first = !entry.input.is_empty() && entry.input.iter().all(is_stored);
    if entry.tick <= tick_before.unwrap_or(0) && (tick_before.is_some() || !may_be_first) {
        let tick = entry.tick;
        let tick_before = tick_before.unwrap_or(0);
        return Err(format!(
            "tick {tick} follows tick {tick_before}; ticks must rise from 1, one line for each"
        ));
    }
    match entry.input.iter().find(|input| !input.is_in_range()) {
        Some(input) => Err(format!("{input:?} is out of range; give smaller numbers")),
        None => Ok(()),
    }
}
