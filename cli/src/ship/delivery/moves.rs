//! Moving many files as if they were one.

use std::path::{Path, PathBuf};
use std::{fs, io};

use anyhow::{Result, bail};

use crate::scratch::Scratch;

pub(super) struct Move {
    from: PathBuf,
    to: PathBuf,
}

impl Move {
    pub(super) fn new(from: PathBuf, to: PathBuf) -> Self {
        Self { from, to }
    }
}

/// Makes the moves in order, and undoes them if one fails. Folders within `root` that they leave
/// empty are removed. So is `scratch`, unless a file cannot be brought back from it.
pub(super) fn all_or_none(moves: &[Move], root: &Path, scratch: Scratch) -> Result<()> {
    for (done, Move { from, to }) in moves.iter().enumerate() {
        let Err(cause) = rename(from, to, root) else {
            continue;
        };
        remove_empty_folders(to, root);
        let failure = format!(
            "cannot move {} to {}: {cause}",
            from.display(),
            to.display()
        );
        let mut is_restored = true;
        for Move { from, to } in moves[..done].iter().rev() {
            is_restored &= rename(to, from, root).is_ok();
        }
        if is_restored {
            bail!("{failure}. Nothing has changed. If the game is running, close it");
        }
        bail!(
            "{failure}. Some old files are in {}",
            scratch.keep().display()
        );
    }
    Ok(())
}

fn rename(from: &Path, to: &Path, root: &Path) -> io::Result<()> {
    // A rename would replace it without a word.
    if to.symlink_metadata().is_ok() {
        return Err(io::ErrorKind::AlreadyExists.into());
    }
    if let Some(folder) = to.parent() {
        fs::create_dir_all(folder)?;
    }
    fs::rename(from, to)?;
    remove_empty_folders(from, root);
    Ok(())
}

/// `root` itself stays, for a server or a shell may be in it.
fn remove_empty_folders(file: &Path, root: &Path) {
    for folder in file.ancestors().skip(1) {
        if folder == root || !folder.starts_with(root) || fs::remove_dir(folder).is_err() {
            break;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_move_that_fails_undoes_the_others() -> Result<()> {
        let place = Scratch::within(&std::env::temp_dir())?;
        let scratch = Scratch::within(place.path())?;
        let root = place.path().join("game");
        let aside = |name| scratch.path().join(name);
        fs::create_dir_all(root.join("a"))?;
        fs::write(root.join("a/old"), "old")?;
        fs::write(root.join("mine"), "mine")?;
        fs::write(aside("first"), "new")?;
        fs::write(aside("second"), "new")?;
        let moves = [
            Move::new(root.join("a/old"), aside("old")),
            Move::new(aside("first"), root.join("a")),
            Move::new(aside("second"), root.join("mine")),
        ];
        assert!(all_or_none(&moves, &root, scratch).is_err());
        assert_eq!(fs::read_to_string(root.join("a/old"))?, "old");
        assert_eq!(fs::read_to_string(root.join("mine"))?, "mine");
        assert_eq!(fs::read_dir(place.path())?.count(), 1);
        Ok(())
    }
}
