//! A game's `[package.metadata.tidewheel]`.

use std::path::PathBuf;

use anyhow::{Context, Result};
use serde::Deserialize;

use super::metadata::Package;

#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct Settings {
    pub(crate) title: Option<String>,
    /// The files and folders that a page leaves for the game to load, from the package's folder.
    pub(crate) background: Vec<PathBuf>,
    pub(crate) gallery: Vec<Exhibit>,
}

/// One way to start the program, for a page that offers several.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Exhibit {
    pub(crate) name: String,
    #[serde(default)]
    pub(crate) about: String,
    pub(crate) args: String,
    /// From the package's folder.
    pub(crate) picture: Option<PathBuf>,
}

impl Settings {
    pub(crate) fn of(package: &Package) -> Result<Self> {
        let Some(table) = package.metadata.get("tidewheel") else {
            return Ok(Self::default());
        };
        let manifest = package.manifest_path.display();
        Self::deserialize(table)
            .with_context(|| format!("[package.metadata.tidewheel] in {manifest} is wrong"))
    }
}
