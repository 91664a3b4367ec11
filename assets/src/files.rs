//! Finding and reading the files that a model names.

use std::borrow::Cow;
use std::collections::HashMap;
use std::ffi::OsString;
use std::io;
use std::path::{Path, PathBuf};

use unicode_normalization::UnicodeNormalization;

use crate::error::{Fault, Loaded};
use crate::limits::{Budget, Limit};

/// Folders and files to load from: a disk, or an archive.
pub trait FileSystem {
    /// The length of a file, in bytes.
    ///
    /// # Errors
    /// If there is no ordinary file there.
    fn size(&self, file: &Path) -> io::Result<u64>;

    /// The first `size` bytes of a file.
    ///
    /// # Errors
    /// If it cannot be read.
    fn read(&self, file: &Path, size: u64) -> io::Result<Vec<u8>>;

    /// The one path that all the ways to name a file or a folder lead to, if it exists.
    fn resolve(&self, path: &Path) -> Option<PathBuf>;

    /// The names of what is in a folder, in any order.
    fn list(&self, folder: &Path) -> Vec<OsString>;
}

pub(crate) fn read(system: &dyn FileSystem, path: &Path, budget: &mut Budget) -> Loaded<Vec<u8>> {
    let size = system.size(path).map_err(Fault::unreadable)?;
    budget.charge(Limit::Bytes, size)?;
    system.read(path, size).map_err(Fault::unreadable)
}

/// Where a model's other files are.
pub(crate) enum Files<'a> {
    System(Folders<'a>),
    Memory(&'a [(&'a str, &'a [u8])]),
}

pub(crate) struct Folders<'a> {
    system: &'a dyn FileSystem,
    /// The entries of each folder that has been searched, by their [`folded`] names.
    listings: HashMap<PathBuf, HashMap<String, PathBuf>>,
}

impl<'a> Files<'a> {
    pub(crate) fn in_system(system: &'a dyn FileSystem) -> Self {
        let listings = HashMap::new();
        Self::System(Folders { system, listings })
    }

    /// The file that `reference`, written in the file `from`, means.
    ///
    /// Files travel between systems, so either slash will do, and case and the encoding of accents
    /// do not count. A path that leads nowhere, such as one on its author's disk, is tried by its
    /// last name alone, beside `from` and in a folder `textures` there.
    pub(crate) fn find(&mut self, from: &Path, reference: &str) -> Loaded<PathBuf> {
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
            Self::System(folders) => folders.find(folder, guess),
            Self::Memory(files) => {
                let wanted = steps(&folder.join(guess).to_string_lossy());
                let file = files.iter().find(|(name, _)| steps(name) == wanted)?;
                Some(file.0.into())
            }
        });
        found.ok_or_else(|| {
            Fault::unreadable(match self {
                _ if remote => "it is remote, and remote files are never fetched",
                Self::System(_) => "there is no such file",
                Self::Memory(_) => "it is not among the files given to `Model::from_files`",
            })
        })
    }

    /// The bytes of a file that was found.
    pub(crate) fn read(&self, path: &Path, budget: &mut Budget) -> Loaded<Cow<'a, [u8]>> {
        let files = match self {
            Self::System(folders) => return read(folders.system, path, budget).map(Cow::Owned),
            Self::Memory(files) => files,
        };
        let file = files.iter().find(|(name, _)| Path::new(name) == path);
        let (_, bytes) = file.ok_or_else(|| Fault::unreadable("no files were given"))?;
        budget.charge(Limit::Bytes, bytes.len())?;
        Ok(Cow::Borrowed(bytes))
    }
}

impl Folders<'_> {
    fn find(&mut self, folder: &Path, reference: &str) -> Option<PathBuf> {
        let exact = folder.join(reference);
        if self.system.resolve(&exact).is_some() {
            return Some(exact);
        }
        let start = Path::new(".").join(folder);
        reference.split('/').try_fold(start, |folder, name| {
            let exact = folder.join(name);
            if self.system.resolve(&exact).is_some() {
                return Some(exact);
            }
            // Many spellings of one folder must not each be listed.
            let listing = self.listings.entry(self.system.resolve(&folder)?);
            listing
                .or_insert_with_key(|folder| list(self.system, folder))
                .get(&folded(name))
                .cloned()
        })
    }
}

fn list(system: &dyn FileSystem, folder: &Path) -> HashMap<String, PathBuf> {
    let mut names = system.list(folder);
    // Of names that fold alike, the same one must win on every system.
    names.sort();
    let entry = |name: &OsString| (folded(&name.to_string_lossy()), folder.join(name));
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
