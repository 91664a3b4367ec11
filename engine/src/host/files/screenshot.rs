//! Saving a frame as a PNG file.

use std::io;
use std::path::Path;

use tidewheel_render::Picture;

use crate::error::{Error, Result};
use crate::host::encode::png;
use crate::host::platform::output;

/// Finds out before a run whether its screenshot can be saved, and leaves the disk as it was.
pub(in crate::host) fn check(path: &Path) -> Result<()> {
    let attempt = || {
        if !path
            .extension()
            .is_some_and(|ending| ending.eq_ignore_ascii_case("png"))
        {
            return Err(io::Error::other("its name does not end in .png"));
        }
        output::check(path)
    };
    attempt().map_err(|cause| failure(path, cause))
}

pub(in crate::host) fn save(path: &Path, picture: &Picture) -> Result<()> {
    png(picture.size(), picture.rgba())
        .and_then(|file| output::write(path, file))
        .map_err(|cause| failure(path, cause))
}

fn failure(path: &Path, cause: io::Error) -> Error {
    let path = path.to_owned();
    Error::Screenshot { path, cause }
}
