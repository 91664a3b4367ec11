//! Finding and reading the files that a model names.

use std::borrow::Cow;
use std::collections::HashMap;
use std::fs::{self, File};
use std::io::Read;
use std::path::{Path, PathBuf};

use unicode_normalization::UnicodeNormalization;

use super::error::{Fault, Loaded};
use super::limits::{Budget, Limit};

/// Reads an ordinary file. Opening a pipe could wait for ever, and a device may never end.
pub(super) fn read(path: &Path, budget: &mut Budget) -> Loaded<Vec<u8>> {
    let metadata = fs::metadata(path).map_err(Fault::unreadable)?;
    if !metadata.is_file() {
        let what = if metadata.is_dir() {
            "folder"
        } else {
            "device or a pipe"
        };
        return Err(Fault::unreadable(format!("it is a {what}, not a file")));
    }
    budget.charge(Limit::Bytes, metadata.len())?;
    let mut bytes = Vec::with_capacity(metadata.len() as usize);
    File::open(path)
        .and_then(|file| file.take(metadata.len()).read_to_end(&mut bytes))
        .map_err(Fault::unreadable)?;
    Ok(bytes)
}

/// Where a model's other files are.
pub(super) enum Files<'a> {
    Disk(Listings),
    Memory(&'a [(&'a str, &'a [u8])]),
}

/// The entries of each folder that has been searched, by their [`folded`] names.
#[derive(Default)]
pub(super) struct Listings(HashMap<PathBuf, HashMap<String, PathBuf>>);

impl<'a> Files<'a> {
    /// The file that `reference`, written in the file `from`, means.
    ///
    /// Files travel between systems, so either slash will do, and case and the encoding of accents
    /// do not count. A path that leads nowhere, such as one on its author's disk, is tried by its
    /// last name alone, beside `from` and in a folder `textures` there.
    pub(super) fn find(&mut self, from: &Path, reference: &str) -> Loaded<PathBuf> {
        let reference = reference.replace('\\', "/");
        let reference = reference
            .strip_prefix("file://")
            .filter(|path| path.starts_with('/'))
            .unwrap_or(&reference);
        let name = reference.rsplit('/').next().unwrap_or_default();
        // Windows would open a path that starts with two slashes over the network.
        let remote = reference.contains("://")
            || reference.starts_with("//")
            || reference.starts_with("/??/");
        let folder = from.parent().unwrap_or(Path::new(""));
        let in_textures = format!("textures/{name}");
        let mut guesses = [reference, name, &in_textures]
            .into_iter()
            .skip(usize::from(remote));
        let found = guesses.find_map(|guess| match self {
            Self::Disk(listings) => listings.find(folder, guess),
            Self::Memory(files) => {
                let wanted = steps(&folder.join(guess).to_string_lossy());
                let file = files.iter().find(|(name, _)| steps(name) == wanted)?;
                Some(file.0.into())
            }
        });
        found.ok_or_else(|| {
            Fault::unreadable(match self {
                _ if remote => "it is remote, and remote files are never fetched",
                Self::Disk(_) => "there is no such file",
                Self::Memory(_) => "it is not among the files given to `Model::from_files`",
            })
        })
    }

    /// The bytes of a file that was found.
    pub(super) fn read(&self, path: &Path, budget: &mut Budget) -> Loaded<Cow<'a, [u8]>> {
        let Self::Memory(files) = self else {
            return read(path, budget).map(Cow::Owned);
        };
        let file = files.iter().find(|(name, _)| Path::new(name) == path);
        let (_, bytes) = file.ok_or_else(|| Fault::unreadable("no files were given"))?;
        budget.charge(Limit::Bytes, bytes.len())?;
        Ok(Cow::Borrowed(bytes))
    }
}

impl Listings {
    fn find(&mut self, folder: &Path, reference: &str) -> Option<PathBuf> {
        let exact = folder.join(reference);
        if exact.exists() {
            return Some(exact);
        }
        let start = Path::new(".").join(folder);
        reference.split('/').try_fold(start, |folder, name| {
            let exact = folder.join(name);
            if exact.exists() {
                return Some(exact);
            }
            // Many spellings of one folder must not each be listed.
            let listing = self.0.entry(folder.canonicalize().ok()?);
            listing
                .or_insert_with_key(|folder| list(folder))
                .get(&folded(name))
                .cloned()
        })
    }
}

fn list(folder: &Path) -> HashMap<String, PathBuf> {
    let entries = fs::read_dir(folder).into_iter().flatten().flatten();
    let mut names: Vec<_> = entries.map(|entry| entry.file_name()).collect();
    // Of names that fold alike, the same one must win on every system.
    names.sort();
    let entry = |name: &std::ffi::OsString| (folded(&name.to_string_lossy()), folder.join(name));
    names.iter().map(entry).collect()
}

fn folded(name: &str) -> String {
    name.nfc().flat_map(char::to_lowercase).collect()
}

/// The folded names along a path, without detours.
fn steps(path: &str) -> Vec<String> {
    let mut steps = Vec::new();
    for name in path.split(['/', '\\']) {
        match name {
            "" | "." => {}
            ".." => drop(steps.pop()),
            _ => steps.push(folded(name)),
        }
    }
    steps
}
