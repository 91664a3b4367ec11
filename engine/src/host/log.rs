//! The lines of `--log`.

use std::io;

use serde::Serialize;

use crate::error::{Error, Result};
use crate::game::Readings;
use crate::host::platform::console;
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
    let text = serde_json::to_string(&line).map_err(|cause| Error::json("watch", cause))?;
    match console::print(&text) {
        Ok(()) => Ok(Reader::Present),
        Err(cause) if cause.kind() == io::ErrorKind::BrokenPipe => Ok(Reader::Gone),
        Err(cause) => Err(Error::Log { cause }),
    }
}
