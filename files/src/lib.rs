//! Reads the files that a game ships with, by the same path on every platform.
//!
//! Models, images, sounds and fonts are loaded through this. Use it in place of `std::fs` for a
//! file of your own, such as a level.
//!
//! ```no_run
//! let level = tidewheel_files::read("assets/level.txt")?;
//! # Ok::<(), std::io::Error>(())
//! ```
//!
//! | Where | A relative path leads |
//! |---|---|
//! | A shipped program | For `assets/…`, beside the program, whatever the current folder. For any other, into the current folder, or else beside the program |
//! | `cargo run` | Into the current folder, or else into the package's |
//! | A browser | Into the page's folder, and never to another site |

#[cfg(not(target_family = "wasm"))]
mod disk;
#[cfg(target_family = "wasm")]
mod site;

use std::ffi::OsString;
use std::io;
use std::path::{Path, PathBuf};

#[cfg(not(target_family = "wasm"))]
use disk as platform;
#[cfg(target_family = "wasm")]
use site as platform;

/// For the engine's `g.load`, and not promised.
#[doc(hidden)]
pub mod background {
    pub use crate::platform::job::Job;
}

/// The folder that ships with a game.
const ASSETS: &str = "assets";

/// The bytes of a file.
///
/// # Errors
/// If it cannot be read, or has more than 1 GiB. The message names the file.
pub fn read(path: impl AsRef<Path>) -> io::Result<Vec<u8>> {
    let path = path.as_ref();
    read_up_to(path, 1 << 30).map_err(|cause| {
        let message = format!("cannot read {}: {cause}", path.display());
        io::Error::new(cause.kind(), message)
    })
}

/// The bytes of a file that may have `limit` of them, a whole number of MiB, at most.
///
/// # Errors
/// If it cannot be read; or if it has more, with the kind [`io::ErrorKind::FileTooLarge`].
pub fn read_up_to(path: &Path, limit: u64) -> io::Result<Vec<u8>> {
    platform::read(path, limit)?.ok_or_else(|| {
        let message = match limit % (1 << 30) {
            0 => format!("it is larger than {} GiB", limit >> 30),
            _ => format!("it is larger than {} MiB", limit >> 20),
        };
        io::Error::new(io::ErrorKind::FileTooLarge, message)
    })
}

/// The length of a file, in bytes.
///
/// # Errors
/// If there is no ordinary file there. Opening a pipe could wait for ever, and a device may never end.
pub fn size(path: &Path) -> io::Result<u64> {
    platform::size(path)
}

/// The one path that all the ways to name a file or a folder lead to, if it exists.
pub fn resolve(path: &Path) -> Option<PathBuf> {
    platform::resolve(path)
}

/// The names of what is in a folder, in any order. In a browser, only `assets` can be listed.
pub fn list(folder: &Path) -> Vec<OsString> {
    platform::list(folder)
}
