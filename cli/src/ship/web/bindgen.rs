//! wasm-bindgen, which writes the script that joins a module to the browser.

use std::fs;
use std::path::Path;
use std::process::Command;

use anyhow::{Context, Result, bail, ensure};

use crate::project::Package;
use crate::ship::bundle::{Bundle, Content};

/// The version that is built into this program.
const LINKED: &str = "0.2.130";
const TOOL: &str = "wasm-bindgen";
const OUT_NAME: &str = "game";
pub(super) const SCRIPT: &str = "game.js";
pub(super) const MODULE: &str = "game_bg.wasm";

/// A wasm-bindgen of the version that a game links, since no other can read it.
pub(super) enum Bindgen {
    Linked,
    OnPath,
}

impl Bindgen {
    pub(super) fn matching(crates: &[Package]) -> Result<Self> {
        let Some(Package { version, .. }) = crates.iter().find(|it| it.name == TOOL) else {
            bail!("a page cannot start this program: it links neither tidewheel nor wasm-bindgen");
        };
        if version == LINKED {
            return Ok(Self::Linked);
        }
        let found = match version_on_path() {
            Some(found) if found == *version => return Ok(Self::OnPath),
            Some(found) => format!("the one on the path is {found}"),
            None => "there is none on the path".to_owned(),
        };
        bail!(
            "the game's Cargo.lock has wasm-bindgen {version}, but cargo-tidewheel has {LINKED} \
             and {found}. Install the game's with:\n    \
             cargo install wasm-bindgen-cli --version {version} --locked"
        )
    }

    /// Writes into `folder`, and adds what it wrote to the bundle.
    pub(super) fn run(
        &self,
        built: &Path,
        keep_names: bool,
        folder: &Path,
        bundle: &mut Bundle,
    ) -> Result<()> {
        let outcome = match self {
            Self::Linked => run_linked(built, keep_names, folder),
            Self::OnPath => run_on_path(built, keep_names, folder),
        };
        outcome.context("wasm-bindgen failed")?;
        add_all(folder, "", bundle)
    }
}

fn version_on_path() -> Option<String> {
    let output = Command::new(TOOL).arg("--version").output().ok()?;
    let text = String::from_utf8(output.stdout).ok()?;
    text.split_whitespace().nth(1).map(str::to_owned)
}

fn run_linked(built: &Path, keep_names: bool, folder: &Path) -> Result<()> {
    wasm_bindgen_cli_support::Bindgen::new()
        .input_path(built)
        .web(true)?
        .out_name(OUT_NAME)
        .omit_default_module_path(false)
        .remove_name_section(!keep_names)
        .remove_producers_section(true)
        .generate(folder)
}

fn run_on_path(built: &Path, keep_names: bool, folder: &Path) -> Result<()> {
    let mut tool = Command::new(TOOL);
    tool.arg(built).arg("--out-dir").arg(folder);
    tool.args(["--target", "web", "--out-name", OUT_NAME]);
    tool.args(["--no-typescript", "--remove-producers-section"]);
    if !keep_names {
        tool.arg("--remove-name-section");
    }
    ensure!(tool.status()?.success(), "its reason is above");
    Ok(())
}

/// Besides the script and the module, there are the snippets of crates that bring JavaScript.
fn add_all(folder: &Path, prefix: &str, bundle: &mut Bundle) -> Result<()> {
    for entry in fs::read_dir(folder)? {
        let entry = entry?;
        let path = format!("{prefix}{}", entry.file_name().display());
        if entry.file_type()?.is_dir() {
            add_all(&entry.path(), &format!("{path}/"), bundle)?;
        } else {
            bundle.add(&path, Content::CopyOf(entry.path()));
        }
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    #[test]
    fn the_linked_version_is_the_one_that_a_new_project_locks() {
        let lock = include_str!(concat!(env!("OUT_DIR"), "/Cargo.lock")).replace('\r', "");
        for name in ["wasm-bindgen", "wasm-bindgen-cli-support"] {
            let entry = format!("name = \"{name}\"\nversion = \"{}\"", super::LINKED);
            assert!(lock.contains(&entry), "{entry}");
        }
    }
}
