//! Recordings as files.

use std::io;
use std::path::Path;

use crate::error::RecordingError;
use crate::host::platform::output;
use crate::replay::{Recorder, Recording};
use crate::setup::Setup;

/// The largest recording that is read, in bytes.
const LARGEST: u64 = 1 << 30;

impl Recording {
    /// Reads a file. A byte-order mark, CRLF and blank lines make no difference, and a last line
    /// that was [cut off](Self::cut_off_at) is left out.
    ///
    /// # Errors
    /// If it cannot be read, is not a recording, is of a later version or has a malformed line.
    pub fn load(path: impl AsRef<Path>) -> Result<Self, RecordingError> {
        let path = path.as_ref().to_owned();
        match tidewheel_files::read_up_to(&path, LARGEST) {
            Ok(bytes) => Self::parse(&bytes, path),
            Err(cause) => Err(RecordingError::Unreadable { path, cause }),
        }
    }
}

impl Recorder {
    /// Makes the file, and leaves it to [`begin`](Self::begin) to write in it.
    pub(crate) fn create(path: &Path, setup: Setup) -> Result<Self, RecordingError> {
        let path = path.to_owned();
        match output::create(&path) {
            Ok(file) => Ok(Self::new(path, file, setup)),
            Err(cause) if cause.kind() == io::ErrorKind::AlreadyExists => {
                Err(RecordingError::Exists { path })
            }
            Err(cause) => Err(RecordingError::Unwritable { path, cause }),
        }
    }
}
