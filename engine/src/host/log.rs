//! What a run prints: the lines of `--log`, and remarks on standard error.

use std::fmt::Display;
use std::io::{self, Write};

use serde::Serialize;

use crate::error::{Error, Result};
use crate::game::Game;
use crate::watch::Readings;

#[derive(Serialize)]
struct Line {
    tick: u64,
    time: f64,
    hash: String,
    watch: Readings,
}

/// Whether anybody still reads the log.
#[derive(PartialEq)]
pub(super) enum Reader {
    Present,
    /// As when the log is piped into `head`.
    Gone,
}

pub(super) fn print(game: &Game) -> Result<Reader> {
    let watch = game.readings()?;
    let line = Line {
        tick: game.ticks(),
        time: (game.time() * 1e5).round() / 1e5,
        hash: game.hash_with(&watch).to_string(),
        watch,
    };
    let mut text = serde_json::to_vec(&line).map_err(|cause| Error::json("watch", cause))?;
    text.push(b'\n');
    let mut out = io::stdout().lock();
    match out.write_all(&text).and_then(|()| out.flush()) {
        Ok(()) => Ok(Reader::Present),
        Err(cause) if cause.kind() == io::ErrorKind::BrokenPipe => Ok(Reader::Gone),
        Err(cause) => Err(Error::Log { cause }),
    }
}

/// Prints a line on standard error. Unlike `eprintln!`, it does not panic if that is closed.
pub(super) fn tell(line: impl Display) {
    let _ = writeln!(io::stderr(), "{line}");
}
