//! What a new game, its folder and its package are called.

use std::path::Path;

use anyhow::{Result, ensure};
use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

use super::lock;
use crate::file_name;

/// No program may have the name of one of cargo's folders, or of its own assets.
const FOLDERS: &[&str] = &["assets", "build", "deps", "examples", "incremental"];
/// Rust has a use for these where a crate's name can stand.
const WORDS_OF_RUST: &[&str] = &["alloc", "core", "crate", "self", "std", "super", "test"];

pub(super) struct Names {
    /// Any text of one line.
    pub(super) title: String,
    pub(super) folder: String,
    /// In ASCII, which every linker can take.
    pub(super) package: String,
}

impl Names {
    pub(super) fn new(name: &str) -> Result<Self> {
        let title = name.trim();
        ensure!(
            !title.contains(char::is_control),
            "a game's name is one line of text, and {title:?} has a control character"
        );
        let slug = file_name::slug(&String::from_iter(title.nfc()));
        ensure!(
            slug.contains(char::is_alphanumeric),
            "{title:?} has no letter or digit to name a folder after. Choose another name"
        );
        ensure!(
            !is_path(title),
            "{title:?} is a path. Go to the folder that is to hold the project, and give a name alone"
        );

        let is_plain = title.eq_ignore_ascii_case(&slug);
        let mut folder = if is_plain { title.to_owned() } else { slug };
        if file_name::is_device(&folder) {
            folder += "-game";
        }
        Ok(Self {
            title: title.to_owned(),
            package: package(&folder),
            folder,
        })
    }
}

/// `AC/DC` is a name, unless there is a folder `AC`.
fn is_path(name: &str) -> bool {
    let path = Path::new(name);
    path.has_root() || path.parent().is_some_and(Path::is_dir)
}

fn package(folder: &str) -> String {
    let unaccented = folder.nfkd().filter(|&letter| !is_combining_mark(letter));
    let ascii = String::from_iter(unaccented.filter(char::is_ascii));
    let name = file_name::slug(&ascii);
    let is_taken = FOLDERS.contains(&name.as_str())
        || WORDS_OF_RUST.contains(&name.as_str())
        || file_name::is_device(&name)
        || lock::has_package(&name);
    if name.is_empty() {
        "game".to_owned()
    } else if !name.starts_with(|letter: char| letter.is_ascii_alphabetic()) {
        format!("game-{name}")
    } else if is_taken {
        format!("{name}-game")
    } else {
        name
    }
}
