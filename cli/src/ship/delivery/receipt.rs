//! The record of what a delivery wrote.

use std::collections::{BTreeMap, BTreeSet};
use std::fs::{self, File};
use std::io;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use flate2::CrcWriter;
use serde::{Deserialize, Serialize};

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Receipt {
    /// By their paths from the receipt's folder.
    shipped: BTreeMap<String, Fingerprint>,
}

#[derive(PartialEq, Serialize, Deserialize)]
struct Fingerprint {
    bytes: u64,
    crc32: u32,
}

impl Receipt {
    pub(super) fn of(folder: &Path, names: &[String]) -> Result<Self> {
        let mut shipped = BTreeMap::new();
        for name in names {
            shipped.insert(name.clone(), Fingerprint::of(&folder.join(name))?);
        }
        Ok(Self { shipped })
    }

    pub(super) fn read(path: &Path) -> Result<Option<Self>> {
        let Ok(metadata) = path.symlink_metadata() else {
            return Ok(None);
        };
        let bytes = metadata.is_file().then(|| fs::read(path).ok()).flatten();
        let receipt = bytes.and_then(|bytes| serde_json::from_slice(&bytes).ok());
        receipt.map(Some).with_context(|| {
            format!(
                "{} is not a record that `ship` wrote. Move it away, or choose another folder \
                 with --out",
                path.display()
            )
        })
    }

    pub(super) fn write(&self, path: &Path) -> Result<()> {
        Ok(fs::write(path, serde_json::to_vec_pretty(self)?)?)
    }

    /// The files that are as they were written, and that no link leads to.
    pub(super) fn unchanged(&self, folder: &Path) -> BTreeSet<PathBuf> {
        let mut unchanged = BTreeSet::new();
        for (name, written) in &self.shipped {
            let path = folder.join(name);
            let is_direct = path.canonicalize().is_ok_and(|real| real == path);
            if is_direct && path.is_file() && Fingerprint::of(&path).is_ok_and(|it| it == *written)
            {
                unchanged.insert(path);
            }
        }
        unchanged
    }
}

impl Fingerprint {
    fn of(path: &Path) -> io::Result<Self> {
        let mut sum = CrcWriter::new(io::sink());
        let bytes = io::copy(&mut File::open(path)?, &mut sum)?;
        let crc32 = sum.crc().sum();
        Ok(Self { bytes, crc32 })
    }
}
