//! Saving a frame as a PNG file.

use std::fs::{self, OpenOptions};
use std::io;
use std::path::Path;

use tidewheel_render::Picture;

use crate::error::{Error, Result};

/// Finds out before a run whether its screenshot can be saved, and leaves the disk as it was.
pub(in crate::host) fn check(path: &Path) -> Result<()> {
    let attempt = || {
        if !path
            .extension()
            .is_some_and(|ending| ending.eq_ignore_ascii_case("png"))
        {
            return Err(io::Error::other("its name does not end in .png"));
        }
        match OpenOptions::new().write(true).create_new(true).open(path) {
            Ok(_) => fs::remove_file(path),
            Err(taken) if taken.kind() == io::ErrorKind::AlreadyExists => {
                OpenOptions::new().append(true).open(path).map(drop)
            }
            Err(cause) => Err(cause),
        }
    };
    attempt().map_err(|cause| failure(path, cause))
}

pub(in crate::host) fn save(path: &Path, picture: &Picture) -> Result<()> {
    let attempt = || {
        let [width, height] = picture.size();
        let mut file = Vec::new();
        let mut encoder = png::Encoder::new(&mut file, width, height);
        encoder.set_color(png::ColorType::Rgba);
        encoder.set_source_srgb(png::SrgbRenderingIntent::Perceptual);
        let mut writer = encoder.write_header()?;
        writer.write_image_data(picture.rgba())?;
        writer.finish()?;
        fs::write(path, file)
    };
    attempt().map_err(|cause| failure(path, cause))
}

fn failure(path: &Path, cause: io::Error) -> Error {
    let path = path.to_owned();
    Error::Screenshot { path, cause }
}
