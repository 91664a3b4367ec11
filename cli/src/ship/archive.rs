//! Writing the zip.

use std::fs::File;
use std::io::{self, BufWriter, Write};
use std::path::Path;
use std::time::SystemTime;

use anyhow::Result;
use flate2::Compression;
use flate2::write::DeflateEncoder;
use rawzip::time::UtcDateTime;
use rawzip::{CompressionMethod, ZipArchiveWriter};

use super::bundle::Bundle;

const REGULAR_FILE: u32 = 0o100_000;

/// Packs a bundle that has been written to `folder`. With a `root`, it unpacks into a folder of
/// that name.
pub(super) fn write(bundle: &Bundle, folder: &Path, root: Option<&str>, zip: &Path) -> Result<()> {
    let now = SystemTime::UNIX_EPOCH.elapsed().unwrap_or_default();
    let now = UtcDateTime::from_unix(now.as_secs().cast_signed());
    let prefix = root.map(|root| format!("{root}/")).unwrap_or_default();
    let mut archive = ZipArchiveWriter::new(BufWriter::new(File::create_new(zip)?));
    for (path, content) in bundle.files() {
        let name = format!("{prefix}{path}");
        let (mut entry, config) = archive
            .new_file(name.as_str())
            .compression_method(CompressionMethod::DEFLATE)
            .last_modified(now)
            .unix_permissions(REGULAR_FILE | content.mode())
            .start()?;
        let mut writer = config.wrap(DeflateEncoder::new(&mut entry, Compression::default()));
        io::copy(&mut File::open(folder.join(path))?, &mut writer)?;
        let (encoder, descriptor) = writer.finish()?;
        encoder.finish()?;
        entry.finish(descriptor)?;
    }
    Ok(archive.finish()?.flush()?)
}
