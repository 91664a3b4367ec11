//! Writing a recording as the game runs.

use std::fmt::Debug;
use std::io::{self, Write};
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::path::PathBuf;

use serde::Serialize;

use super::format::{Entry, Header};
use crate::error::{RecordingError, Result};
use crate::event::Input;
use crate::game::Game;
use crate::setup::Setup;
use crate::state_hash::StateHash;

/// Where a recording goes. The bounds are those of a file, which a [`Recorder`] must keep.
pub(crate) trait Sink:
    Write + Debug + Send + Sync + UnwindSafe + RefUnwindSafe + 'static
{
    /// A pipe cannot.
    fn can_truncate(&self) -> bool;

    /// Drops all after the first `length` bytes, and writes on from there.
    fn truncate(&mut self, length: u64) -> io::Result<()>;
}

/// Writes a [`Recording`](super::Recording). [`App::record`](crate::App::record) makes one in a
/// test, and `--record` in a game.
///
/// Each line goes to the system at once, and there are at least two for each second of the game,
/// so a crash loses half a second at most.
#[derive(Debug)]
pub struct Recorder {
    path: PathBuf,
    file: Box<dyn Sink>,
    /// The ticks between two hashes.
    period: u64,
    /// Each line's tick, and the length of the file with it. The header's tick is 0.
    lines: Vec<(u64, u64)>,
    latest: u64,
    /// The last line, if it lacks a hash.
    unchecked: Option<Entry>,
}

impl Recorder {
    /// `path` is for messages.
    pub(crate) fn new(path: PathBuf, file: impl Sink, setup: Setup) -> Self {
        Self {
            path,
            file: Box::new(file),
            period: u64::from(setup.tick_rate.get() / 2).max(1),
            lines: Vec::new(),
            latest: 0,
            unchecked: None,
        }
    }

    pub(crate) fn begin(&mut self, name: &str, setup: Setup) -> Result<()> {
        self.write(0, &Header::new(name, setup))
    }

    /// Writes what tick 0 heard, unless a line has been written since the header.
    pub(crate) fn note_start(&mut self, game: &Game) -> Result<()> {
        let input = game.first_input();
        if input.is_empty() || self.lines.len() > 1 {
            return Ok(());
        }
        let entry = Entry {
            tick: 0,
            input: input.to_vec(),
            hash: None,
        };
        self.write(0, &entry)
    }

    /// Notes the tick that a game has just run, and the input that it was given. What it took from
    /// its inbox, read from a save or loaded is added. If the game has gone
    /// back since the last call, what it has left behind is dropped from the file.
    ///
    /// # Errors
    /// If the file cannot be written. What it holds so far can still be played.
    pub fn record(&mut self, game: &Game, input: &[Input]) -> Result<()> {
        self.note_start(game)?;
        let input = [input, game.heard()].concat();
        self.note(game.ticks(), &input, || game.hash().ok())
    }

    /// Ends the recording at a game's latest tick.
    ///
    /// # Errors
    /// As for [`record`](Self::record).
    pub fn finish(mut self, game: &Game) -> Result<()> {
        self.note_start(game)?;
        self.end_at(game.ticks(), game.hash().ok())
    }

    pub(crate) fn note(
        &mut self,
        tick: u64,
        input: &[Input],
        hash: impl FnOnce() -> Option<StateHash>,
    ) -> Result<()> {
        self.go_back_to(tick.saturating_sub(1))?;
        self.latest = tick;
        let input: Vec<_> = input
            .iter()
            .filter(|input| input.is_in_range())
            .cloned()
            .collect();
        let hash = tick.is_multiple_of(self.period).then(hash).flatten();
        if tick == 0 || (input.is_empty() && hash.is_none()) {
            return Ok(());
        }
        let entry = Entry { tick, input, hash };
        self.write(tick, &entry)?;
        self.unchecked = Some(entry).filter(|entry| entry.hash.is_none());
        Ok(())
    }

    pub(crate) fn end_at(mut self, tick: u64, hash: Option<StateHash>) -> Result<()> {
        self.go_back_to(tick)?;
        let input = match self
            .unchecked
            .take()
            .filter(|last| last.tick == tick && self.file.can_truncate())
        {
            Some(last) => self.go_back_to(tick - 1).map(|()| last.input)?,
            None if self.lines.last().is_some_and(|&(last, _)| last == tick) => return Ok(()),
            None => Vec::new(),
        };
        self.write(tick, &Entry { tick, input, hash })
    }

    fn go_back_to(&mut self, tick: u64) -> Result<()> {
        if tick >= self.latest {
            return Ok(());
        }
        self.unchecked = None;
        self.lines
            .truncate(self.lines.partition_point(|&(line, _)| line <= tick));
        let length = self.length();
        self.file
            .truncate(length)
            .map_err(|cause| self.failure(cause))
    }

    fn write(&mut self, tick: u64, line: &impl Serialize) -> Result<()> {
        let mut write = || {
            let mut text = serde_json::to_vec(line)?;
            text.push(b'\n');
            self.file.write_all(&text).map(|()| text.len() as u64)
        };
        let written = write().map_err(|cause| self.failure(cause))?;
        self.lines.push((tick, self.length() + written));
        Ok(())
    }

    fn length(&self) -> u64 {
        self.lines.last().map_or(0, |&(_, length)| length)
    }

    fn failure(&self, cause: io::Error) -> crate::error::Error {
        let path = self.path.clone();
        RecordingError::Unwritable { path, cause }.into()
    }
}
