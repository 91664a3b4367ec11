//! What a run prints: the lines of `--log`, and remarks on standard error.

use std::fmt::Display;
use std::io::{self, Write};

use serde::Serialize;

use crate::error::{Error, Result};
use crate::game::Readings;
use crate::setup::Setup;
use crate::state_hash::StateHash;

#[derive(Serialize)]
struct Line<'a> {
    tick: u64,
    time: f64,
    hash: StateHash,
    watch: &'a Readings,
}

/// Whether anybody still reads the log.
#[derive(PartialEq)]
pub(super) enum Reader {
    Present,
    /// As when the log is piped into `head`.
    Gone,
}

pub(super) fn print(setup: Setup, tick: u64, hash: StateHash, watch: &Readings) -> Result<Reader> {
    let time = (tick as f64 / f64::from(setup.tick_rate.get()) * 1e5).round() / 1e5;
    let line = Line {
        tick,
        time,
        hash,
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
