//! Where a new project gets the engine from.

use std::path::Path;
use std::{env, fs};

use anyhow::{Context, Result};

use super::quoting::toml_string;

pub(super) enum Engine {
    /// The folder of the package `tidewheel`.
    Path(String),
    Git {
        url: String,
        commit: Option<String>,
    },
}

impl Engine {
    pub(super) fn at(place: &str) -> Result<Self> {
        let url = if place.contains("://") {
            place.to_owned()
        } else if let Some((user_and_host, path)) = place.split_once(':')
            && user_and_host.contains('@')
            && !user_and_host.contains('/')
        {
            // Git takes `git@host:path`, and cargo does not.
            format!("ssh://{user_and_host}/{}", path.trim_start_matches('/'))
        } else {
            return Self::in_folder(Path::new(place)).with_context(|| {
                format!(
                    "there is no Tidewheel in {place:?}. Give --engine the folder of a checkout, \
                     or the URL of a git repository"
                )
            });
        };
        Ok(Self::Git { url, commit: None })
    }

    /// The commit that `cargo install --git` built, or else the checkout that this was built in.
    pub(super) fn of_this_program() -> Result<Self> {
        let checkout = Path::new(env!("CARGO_MANIFEST_DIR")).parent();
        let engine = Self::as_installed().or_else(|| Self::in_folder(checkout?));
        engine.context(
            "the checkout that cargo-tidewheel was built from is gone. Say where Tidewheel is, \
             with --engine PATH_OR_URL",
        )
    }

    /// The keys of its entry under `[dependencies]`.
    pub(super) fn dependency(&self) -> String {
        match self {
            Self::Path(path) => format!("path = {}", toml_string(path)),
            Self::Git { url, commit } => {
                let rev = commit
                    .as_ref()
                    .map(|commit| format!(", rev = \"{commit}\""));
                format!("git = {}{}", toml_string(url), rev.unwrap_or_default())
            }
        }
    }

    fn in_folder(folder: &Path) -> Option<Self> {
        let places = [folder.to_owned(), folder.join("engine")];
        let engine = places.iter().find(|place| holds_engine(place))?;
        let engine = engine.canonicalize().ok()?;
        let path = engine.to_str()?;
        // Windows puts this before a drive, and few tools understand it.
        let plain = path.strip_prefix(r"\\?\");
        let plain = plain.filter(|rest| !rest.starts_with("UNC"));
        Some(Self::Path(plain.unwrap_or(path).to_owned()))
    }

    /// `cargo install` lists its sources beside `bin/`, each as `NAME VERSION (git+URL?QUERY#COMMIT)`.
    fn as_installed() -> Option<Self> {
        let program = env::current_exe().ok()?;
        let list = read_toml(&program.parent()?.parent()?.join(".crates.toml"))?;
        let mut installed = list.get("v1")?.as_table()?.keys();
        let ours = installed.find(|it| it.starts_with(concat!(env!("CARGO_PKG_NAME"), " ")))?;
        let source = ours.split_once(" (git+")?.1.strip_suffix(')')?;
        let (address, commit) = source.rsplit_once('#')?;
        Some(Self::Git {
            url: address.split('?').next()?.to_owned(),
            commit: Some(commit.to_owned()),
        })
    }
}

fn holds_engine(folder: &Path) -> bool {
    let manifest = read_toml(&folder.join("Cargo.toml")).unwrap_or_default();
    let name = manifest.get("package").and_then(|it| it.get("name"));
    name.and_then(|name| name.as_str()) == Some("tidewheel")
}

fn read_toml(path: &Path) -> Option<toml::Table> {
    toml::from_str(&fs::read_to_string(path).ok()?).ok()
}
