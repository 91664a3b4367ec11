//! The user's project, as cargo sees it.

mod cargo;
mod metadata;
mod selection;
mod settings;

use std::collections::BTreeSet;
use std::path::PathBuf;
use std::process::Command;

use anyhow::Result;

pub(crate) use cargo::build;
pub(crate) use metadata::Package;
pub(crate) use selection::Selection;
pub(crate) use settings::{Exhibit, Settings};

use metadata::Metadata;

/// One program of the workspace around the current folder.
pub(crate) struct Project {
    pub(crate) package: Package,
    /// The name of its binary target.
    pub(crate) program: String,
    pub(crate) workspace_root: PathBuf,
    pub(crate) target_directory: PathBuf,
    members: Vec<String>,
    feature_flags: Vec<String>,
}

impl Project {
    pub(crate) fn find(selection: &Selection) -> Result<Self> {
        let metadata = Metadata::read(cargo::command("metadata").arg("--no-deps"))?;
        let (package, program) = selection.choose(&metadata)?;
        Ok(Self {
            package: package.clone(),
            program: program.to_owned(),
            workspace_root: metadata.workspace_root,
            target_directory: metadata.target_directory,
            members: metadata.workspace_members,
            feature_flags: selection.feature_flags(),
        })
    }

    /// The command that builds the program, for [`build`].
    pub(crate) fn build_command(&self) -> Command {
        let mut command = self.cargo("build");
        command.args(["--package", &self.package.id, "--bin", &self.program]);
        command
    }

    /// The crates whose code goes into the program, its own among them. Those that only tests, build
    /// scripts, macros or other platforms use are left out.
    pub(crate) fn linked_crates(&self, triple: &str) -> Result<Vec<Package>> {
        // `metadata` merges the features of the whole workspace, and `tree` does not.
        let mut tree = self.cargo("tree");
        tree.args(["--package", &self.package.id, "--target", triple]);
        tree.args(["--edges", "normal,no-proc-macro"]);
        tree.args(["--prefix", "none", "--color", "never"]);
        let tree = cargo::output(&mut tree)?;
        let linked: BTreeSet<_> = tree.lines().filter_map(name_and_version).collect();

        let metadata = Metadata::read(self.cargo("metadata").args(["--filter-platform", triple]))?;
        let mut crates = metadata.packages;
        crates.retain(|package| linked.contains(&(&package.name, &package.version)));
        Ok(crates)
    }

    /// Whether a crate is the game itself, or a part of its workspace that is never published.
    pub(crate) fn is_private(&self, package: &Package) -> bool {
        let is_unpublished = package.publish.as_ref().is_some_and(Vec::is_empty);
        package.id == self.package.id || (is_unpublished && self.members.contains(&package.id))
    }

    fn cargo(&self, subcommand: &str) -> Command {
        let mut command = cargo::command(subcommand);
        command.arg("--manifest-path");
        command.arg(&self.package.manifest_path);
        command.args(&self.feature_flags);
        command
    }
}

/// Reads a line of `cargo tree`, such as `png v0.18.1 (*)`.
fn name_and_version(line: &str) -> Option<(&str, &str)> {
    let mut words = line.split(' ');
    Some((words.next()?, words.next()?.strip_prefix('v')?))
}
