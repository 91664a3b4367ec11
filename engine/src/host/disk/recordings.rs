//! Recordings as files.

use std::fs::{File, OpenOptions};
use std::io::{self, Read, Seek, SeekFrom};
use std::path::Path;

use crate::error::RecordingError;
use crate::replay::{Recorder, Recording, Sink};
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
        match read(&path) {
            Ok(bytes) => Self::parse(&bytes, path),
            Err(cause) => Err(RecordingError::Unreadable { path, cause }),
        }
    }
}

fn read(path: &Path) -> io::Result<Vec<u8>> {
    let too_large = || io::Error::other("it is larger than 1 GiB");
    let file = File::open(path)?;
    if file.metadata()?.len() > LARGEST {
        return Err(too_large());
    }
    // A pipe has no length.
    let mut bytes = Vec::new();
    file.take(LARGEST + 1).read_to_end(&mut bytes)?;
    if bytes.len() as u64 > LARGEST {
        return Err(too_large());
    }
    Ok(bytes)
}

impl Recorder {
    /// Makes the file, and leaves it to [`begin`](Self::begin) to write in it.
    pub(crate) fn create(path: &Path, setup: Setup) -> Result<Self, RecordingError> {
        let path = path.to_owned();
        let file = match path.metadata() {
            Ok(found) if found.is_file() => return Err(RecordingError::Exists { path }),
            // A pipe or a device has nothing to lose.
            Ok(_) => OpenOptions::new().write(true).open(&path),
            Err(_) => File::create_new(&path),
        };
        match file {
            Ok(file) => Ok(Self::new(path, file, setup)),
            Err(cause) => Err(RecordingError::Unwritable { path, cause }),
        }
    }
}

impl Sink for File {
    fn can_truncate(&self) -> bool {
        self.metadata().is_ok_and(|file| file.is_file())
    }

    fn truncate(&mut self, length: u64) -> io::Result<()> {
        self.set_len(length)?;
        self.seek(SeekFrom::Start(length)).map(drop)
    }
}
