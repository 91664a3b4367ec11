//! Files on a disk.

pub(crate) mod job;

use std::env;
use std::ffi::OsString;
use std::fs::{self, File};
use std::io::{self, Read};
use std::path::{Component, Path, PathBuf};
use std::sync::atomic::Ordering;

use crate::ASSETS;

/// The bytes between two reports of progress.
const PIECE: u64 = 1 << 20;

/// Where a path leads. If there is nothing anywhere, that is the path as it was given.
fn locate(path: &Path) -> PathBuf {
    let package = env::var_os("CARGO_MANIFEST_DIR").map(PathBuf::from);
    let is_shipped = package.is_none();
    let mut folders = vec![Some(PathBuf::new()), package, program_folder()];
    if is_shipped && is_asset(path) {
        folders.reverse();
    }
    let mut places = folders.into_iter().flatten().map(|it| it.join(path));
    let found = places.find(|place| place.exists());
    found.unwrap_or_else(|| path.to_owned())
}

fn is_asset(path: &Path) -> bool {
    let first = path.components().find(|&step| step != Component::CurDir);
    first.is_some_and(|step| step.as_os_str() == ASSETS)
}

fn program_folder() -> Option<PathBuf> {
    let program = env::current_exe().ok()?;
    // On macOS that may be a link to it.
    let program = match program.is_symlink() {
        true => program.canonicalize().ok()?,
        false => program,
    };
    program.parent().map(Path::to_owned)
}

pub(crate) fn read(path: &Path, limit: u64) -> io::Result<Option<Vec<u8>>> {
    let file = File::open(locate(path))?;
    let length = file.metadata()?.len();
    if length > limit {
        return Ok(None);
    }
    // A pipe or a device has no length to go by.
    let mut bytes = Vec::with_capacity(length as usize);
    let mut rest = file.take(limit.saturating_add(1));
    let tally = job::tally();
    tally.total.fetch_add(length, Ordering::Relaxed);
    while let count @ 1.. = (&mut rest).take(PIECE).read_to_end(&mut bytes)? {
        tally.read.fetch_add(count as u64, Ordering::Relaxed);
    }
    Ok((bytes.len() as u64 <= limit).then_some(bytes))
}

pub(crate) fn size(path: &Path) -> io::Result<u64> {
    let metadata = fs::metadata(locate(path))?;
    if metadata.is_file() {
        Ok(metadata.len())
    } else if metadata.is_dir() {
        Err(io::Error::other("it is a folder, not a file"))
    } else {
        Err(io::Error::other("it is a device or a pipe, not a file"))
    }
}

pub(crate) fn resolve(path: &Path) -> Option<PathBuf> {
    let place = locate(path);
    // Some of Windows' drives have no canonical paths.
    let canonical = place.canonicalize().ok();
    canonical.or_else(|| place.exists().then_some(place))
}

pub(crate) fn list(folder: &Path) -> Vec<OsString> {
    let entries = fs::read_dir(locate(folder)).into_iter().flatten().flatten();
    entries.map(|entry| entry.file_name()).collect()
}
