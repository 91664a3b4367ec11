//! The files that a player gets.

use std::collections::BTreeMap;
use std::fs;
use std::io;
use std::path::{Path, PathBuf};

/// Each file's content, by its path with `/` between folders.
#[derive(Default)]
pub(super) struct Bundle(BTreeMap<String, Content>);

pub(super) enum Content {
    Bytes(Vec<u8>),
    CopyOf(PathBuf),
    Program(Vec<u8>),
}

impl Bundle {
    pub(super) fn add(&mut self, path: &str, content: Content) {
        self.0.insert(path.to_owned(), content);
    }

    pub(super) fn paths(&self) -> impl Iterator<Item = &str> {
        self.0.keys().map(String::as_str)
    }

    pub(super) fn files(&self) -> impl Iterator<Item = (&str, &Content)> {
        self.0.iter().map(|(path, file)| (path.as_str(), file))
    }
}

impl Content {
    pub(super) fn size(&self) -> io::Result<u64> {
        match self {
            Self::Bytes(bytes) | Self::Program(bytes) => Ok(bytes.len() as u64),
            Self::CopyOf(source) => Ok(source.metadata()?.len()),
        }
    }

    /// Its permissions on Unix. A copy does not take its source's, which may be private.
    pub(super) fn mode(&self) -> u32 {
        match self {
            Self::Program(_) => 0o755,
            Self::Bytes(_) | Self::CopyOf(_) => 0o644,
        }
    }

    pub(super) fn write(&self, path: &Path) -> io::Result<()> {
        if let Some(folder) = path.parent() {
            fs::create_dir_all(folder)?;
        }
        let mut options = fs::OpenOptions::new();
        #[cfg(unix)]
        std::os::unix::fs::OpenOptionsExt::mode(&mut options, self.mode());
        let mut file = options.write(true).create_new(true).open(path)?;
        match self {
            Self::Bytes(bytes) | Self::Program(bytes) => io::copy(&mut &bytes[..], &mut file)?,
            Self::CopyOf(source) => io::copy(&mut fs::File::open(source)?, &mut file)?,
        };
        Ok(())
    }
}
