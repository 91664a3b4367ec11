//! Runs each part of the suite in a process of its own. A workload that makes and ends scopes
//! scatters the heap, which would slow whatever is built on it next.

use std::process::Command;

use crate::Outcome;

const PART: &str = "TIDEWHEEL_BENCH_PART";

/// The part that this process was started for, unless it is to run the whole suite.
pub fn own_part() -> Option<String> {
    std::env::var(PART).ok()
}

/// Starts the suite again for one part, and waits for it.
pub fn run_alone(part: &str) -> Outcome {
    let status = Command::new(std::env::current_exe()?)
        .args(std::env::args_os().skip(1))
        .env(PART, part)
        .status()?;
    if !status.success() {
        return Err(format!("{part} failed").into());
    }
    Ok(())
}
