//! What can be wrong with a recording.

use std::io;
use std::path::PathBuf;

use crate::state_hash::StateHash;

/// Why a recording could not be read, played or written.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum RecordingError {
    /// The file cannot be read.
    #[error("cannot read the recording {}: {cause}; name a file that --record wrote", .path.display())]
    #[non_exhaustive]
    Unreadable {
        /// The file.
        path: PathBuf,
        /// What the system said.
        cause: io::Error,
    },

    /// A line is malformed, or the header is that of another game or of a later version.
    #[error("cannot play the recording {}: line {line}: {cause}", .path.display())]
    #[non_exhaustive]
    Refused {
        /// The file.
        path: PathBuf,
        /// The line, counted from 1.
        line: usize,
        /// What is wrong with it, and what to do.
        cause: String,
    },

    /// The game did not do what it did when it was recorded.
    #[error(
        "the replay diverges at tick {tick}: its hash is {found}, but line {line} has {recorded}, \
         and the last that agreed was at tick {agreed}; the game or the input has changed, or it \
         reads something that is not input. {}{}To play on regardless, pass --unchecked or delete the hashes",
        blame_engine(.other_engine.as_deref()),
        blame_features(*.other_features)
    )]
    #[non_exhaustive]
    Diverged {
        /// The first checked tick that differs.
        tick: u64,
        /// The last checked tick before it, or 0.
        agreed: u64,
        /// The line that holds its hash.
        line: usize,
        /// The hash in the recording.
        recorded: StateHash,
        /// The game's.
        found: StateHash,
        /// The version of Tidewheel that recorded it, if that is not this one.
        other_engine: Option<Box<str>>,
        /// Whether only one of the recording and this build has the feature `enhanced-determinism`.
        other_features: bool,
    },

    /// A file is in the way of a new recording.
    #[error("{} exists, and a recording never replaces a file; move it, or choose another name", .path.display())]
    #[non_exhaustive]
    Exists {
        /// The file.
        path: PathBuf,
    },

    /// The file cannot be made, or has no room.
    #[error("cannot record to {}: {cause}; choose a folder that you may write to and that has room", .path.display())]
    #[non_exhaustive]
    Unwritable {
        /// The file.
        path: PathBuf,
        /// What the system said.
        cause: io::Error,
    },
}

fn blame_engine(other: Option<&str>) -> String {
    other.map_or_else(String::new, |other| {
        format!(
            "It was recorded with Tidewheel {} and this is {}, which may also be the cause. ",
            other.escape_debug(),
            env!("CARGO_PKG_VERSION")
        )
    })
}

fn blame_features(differ: bool) -> &'static str {
    if !differ {
        ""
    } else if cfg!(feature = "enhanced-determinism") {
        "This build has the feature `enhanced-determinism`, which moves bodies differently, and the \
         recording does not name it: try a build without it, on the platform that recorded it. "
    } else {
        "It was recorded with the feature `enhanced-determinism`, which moves bodies differently, \
         and this build lacks it: turn it on. "
    }
}
