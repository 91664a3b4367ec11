//! The files that a run writes.

use std::fs::{self, File, OpenOptions};
use std::io::{self, ErrorKind, Seek, SeekFrom};
use std::path::Path;

use crate::replay::Sink;

/// Finds out whether a file can be written, and leaves the disk as it was.
pub(in crate::host) fn check(path: &Path) -> io::Result<()> {
    match File::create_new(path).map(drop) {
        Ok(()) => fs::remove_file(path),
        Err(taken) if taken.kind() == ErrorKind::AlreadyExists => {
            OpenOptions::new().append(true).open(path).map(drop)
        }
        Err(cause) => Err(cause),
    }
}

pub(in crate::host) fn write(path: &Path, bytes: Vec<u8>) -> io::Result<()> {
    fs::write(path, bytes)
}

/// Makes a file, unless there is one.
pub(in crate::host) fn create(path: &Path) -> io::Result<File> {
    match path.metadata() {
        // A pipe or a device has nothing to lose.
        Ok(found) if !found.is_file() => OpenOptions::new().write(true).open(path),
        _ => File::create_new(path),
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
