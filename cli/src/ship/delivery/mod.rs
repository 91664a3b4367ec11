//! Putting a bundle on the disk, in place of the last one and of nothing else.

mod moves;
mod receipt;

use std::collections::BTreeSet;
use std::fs;
use std::path::{self, Component, Path, PathBuf};

use anyhow::{Context, Result, bail, ensure};

use super::archive;
use super::bundle::Bundle;
use crate::scratch::Scratch;
use moves::Move;
use receipt::Receipt;

/// How many of the files that are in the way an error lists.
const MOST_LISTED: usize = 10;

/// A folder `NAME`, with `NAME.zip` and the receipt `.NAME.shipped` beside it.
pub(super) struct Destination {
    parent: PathBuf,
    name: String,
}

impl Destination {
    pub(super) fn new(folder: &Path) -> Result<Self> {
        let folder = resolve(folder).with_context(|| format!("cannot ship to {folder:?}"))?;
        let name = folder.file_name().and_then(|name| name.to_str());
        let (Some(parent), Some(name)) = (folder.parent(), name) else {
            bail!("no zip can be named after {folder:?}. Choose another folder with --out");
        };
        Ok(Self {
            parent: parent.to_owned(),
            name: name.to_owned(),
        })
    }

    pub(super) fn folder(&self) -> PathBuf {
        self.parent.join(&self.name)
    }

    pub(super) fn zip(&self) -> PathBuf {
        self.parent.join(self.zip_name())
    }

    fn zip_name(&self) -> String {
        format!("{}.zip", self.name)
    }

    fn receipt_name(&self) -> String {
        format!(".{}.shipped", self.name)
    }

    pub(super) fn check_outside(&self, assets: &Path) -> Result<()> {
        ensure!(
            !self.folder().starts_with(resolve(assets)?),
            "{} is among the assets, so the next ship would hold this one. \
             Choose another folder with --out",
            self.folder().display()
        );
        Ok(())
    }

    /// Fails if these files cannot be written without harm.
    pub(super) fn check<'a>(&self, paths: impl Iterator<Item = &'a str>) -> Result<()> {
        self.make_room(&self.names(paths)).map(drop)
    }

    /// Writes everything aside, and then swaps it for the last delivery.
    pub(super) fn deliver(&self, bundle: &Bundle, zip_root: Option<&str>) -> Result<()> {
        let scratch = Scratch::within(&self.parent)?;
        let new = scratch.path().join("new");
        let folder = new.join(&self.name);
        for (path, content) in bundle.files() {
            let written = content.write(&folder.join(path));
            written.with_context(|| format!("cannot write {path}"))?;
        }
        let zipped = archive::write(bundle, &folder, zip_root, &new.join(self.zip_name()));
        zipped.context("cannot write the zip")?;
        let mut names = self.names(bundle.paths());
        Receipt::of(&new, &names)?.write(&new.join(self.receipt_name()))?;

        let mut moves = Vec::new();
        for (number, old) in self.make_room(&names)?.into_iter().enumerate() {
            moves.push(Move::new(old, scratch.path().join(number.to_string())));
        }
        names.insert(0, self.receipt_name());
        for name in names {
            moves.push(Move::new(new.join(&name), self.parent.join(&name)));
        }
        moves::all_or_none(&moves, &self.folder(), scratch)
    }

    /// The paths from the parent of the files and of their zip.
    fn names<'a>(&self, paths: impl Iterator<Item = &'a str>) -> Vec<String> {
        let names = paths.map(|path| format!("{}/{path}", self.name));
        names.chain([self.zip_name()]).collect()
    }

    /// The files of the last delivery that may go, if nothing else is in the way of the new ones.
    fn make_room(&self, names: &[String]) -> Result<BTreeSet<PathBuf>> {
        let receipt_path = self.parent.join(self.receipt_name());
        let mut ours = BTreeSet::new();
        if let Some(receipt) = Receipt::read(&receipt_path)? {
            ours = receipt.unchanged(&self.parent);
            ours.retain(|path| path.starts_with(self.folder()) || *path == self.zip());
            ours.insert(receipt_path);
        }

        let obstacles = names.iter().filter_map(|name| self.obstacle(name, &ours));
        let obstacles = BTreeSet::from_iter(obstacles);
        let lines = obstacles.iter().take(MOST_LISTED);
        let lines: String = lines.map(|it| format!("\n    {}", it.display())).collect();
        ensure!(
            obstacles.is_empty(),
            "nothing was shipped, because it would replace what `ship` did not write, or what has \
             changed since. Move it away, or choose another folder with --out:{lines}"
        );
        Ok(ours)
    }

    /// What is not ours and stands where a file, or a folder above it, must go.
    fn obstacle(&self, name: &str, ours: &BTreeSet<PathBuf>) -> Option<PathBuf> {
        let mut path = self.parent.clone();
        for part in name.split('/') {
            path.push(part);
            if !path.symlink_metadata().ok()?.is_dir() {
                break;
            }
        }
        (!is_all_ours(&path, ours)).then_some(path)
    }
}

fn is_all_ours(path: &Path, ours: &BTreeSet<PathBuf>) -> bool {
    if path.is_symlink() {
        return false;
    }
    match fs::read_dir(path).and_then(Iterator::collect::<Result<Vec<_>, _>>) {
        Ok(entries) if entries.is_empty() => false,
        Ok(entries) => entries.iter().all(|it| is_all_ours(&it.path(), ours)),
        // Where case is ignored, this finds the file under the name that it was given.
        Err(_) => path.canonicalize().is_ok_and(|real| ours.contains(&real)),
    }
}

/// The path with no links and no `..`, though its end need not exist.
fn resolve(path: &Path) -> Result<PathBuf> {
    let mut real = PathBuf::new();
    for part in path::absolute(path)?.components() {
        match part {
            Component::ParentDir => drop(real.pop()),
            Component::Prefix(_) => real.push(part),
            _ => {
                real.push(part);
                real = real.canonicalize().unwrap_or(real);
            }
        }
    }
    Ok(real)
}
