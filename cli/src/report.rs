//! What the user is told, in the manner of cargo.

use std::fmt::Display;
use std::io::{self, Write};
use std::path::Path;

pub(crate) fn status(verb: &str, rest: impl Display) {
    line(format_args!("{verb:>12} {rest}"));
}

pub(crate) fn warning(text: impl Display) {
    line(format_args!("warning: {text}"));
}

pub(crate) fn error(error: &anyhow::Error) {
    line(format_args!("error: {error:#}"));
}

/// Unlike `eprintln!`, this does not panic when the reader has had enough.
pub(crate) fn line(text: impl Display) {
    let _ = writeln!(io::stderr(), "{text}");
}

/// A path as one word of a command that the user may paste.
pub(crate) fn shell_word(path: &Path) -> String {
    let here = std::env::current_dir().unwrap_or_default();
    let text = match path.strip_prefix(here) {
        Ok(rest) if rest.as_os_str().is_empty() => ".".into(),
        Ok(rest) => rest.to_string_lossy(),
        Err(_) => path.to_string_lossy(),
    };
    let is_plain = |letter: char| letter.is_alphanumeric() || "-_./".contains(letter);
    if text.chars().all(is_plain) {
        text.into_owned()
    } else if cfg!(windows) {
        format!("\"{text}\"")
    } else {
        format!("'{}'", text.replace('\'', r"'\''"))
    }
}
