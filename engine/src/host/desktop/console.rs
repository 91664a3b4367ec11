//! The command line, and where a program's words go.

use std::ffi::OsString;
use std::fmt::Display;
use std::io::{self, Write};

#[cfg(windows)]
pub(crate) use super::without_console::{note_failure, prepare, show_failure};

/// Without the program's name.
pub(in crate::host) fn arguments() -> impl Iterator<Item = OsString> {
    std::env::args_os().skip(1)
}

/// Prints a line on standard output.
pub(crate) fn print(line: &str) -> io::Result<()> {
    let mut out = io::stdout().lock();
    writeln!(out, "{line}").and_then(|()| out.flush())
}

/// Prints a line on standard error. Unlike `eprintln!`, it does not panic if that is closed.
pub(in crate::host) fn tell(line: impl Display) {
    let _ = writeln!(io::stderr(), "{line}");
}

// Elsewhere than on Windows, what `main` returns and what panics are printed by Rust itself.

/// Sees to it that a panic will be shown.
#[cfg(not(windows))]
pub(crate) fn prepare() {}

/// Keeps an error, to show if the program ends without running a game.
#[cfg(not(windows))]
pub(in crate::host) fn note_failure(_: &impl Display) {}

/// Shows an error to a player who has no standard error.
#[cfg(not(windows))]
pub(crate) fn show_failure(_: &impl Display) {}
