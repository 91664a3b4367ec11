//! Finding the licences and notices among a crate's files.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};

use super::Text;
use crate::project::Package;

/// A notice has one of these words in its name.
const WORDS: &[&str] = &[
    "copying",
    "copyright",
    "licence",
    "licences",
    "license",
    "licenses",
    "notice",
    "notices",
    "ofl",
    "ufl",
    "unlicense",
];
/// Code and data, whatever their names.
const NOT_PROSE: &[&str] = &[
    "c", "h", "js", "json", "png", "py", "rs", "sh", "svg", "toml", "xml", "yaml", "yml",
];
const FONTS: &[&str] = &["otf", "ttc", "ttf", "woff", "woff2"];
/// Folders from which nothing is linked.
const UNLINKED: &[&str] = &["benches", "dist", "examples", "target", "tests"];

/// The crate's own licences.
pub(super) fn at_top(package: &Package) -> Result<Vec<Text>> {
    let root = package.folder();
    let mut paths = Vec::new();
    for path in entries(root)?.into_iter().filter(|path| is_notice(path)) {
        match path.is_dir() {
            true => paths.extend(entries(&path)?),
            false => paths.push(path),
        }
    }
    paths.retain(|path| path.is_file());
    let named = package.license_file.as_ref().map(|file| root.join(file));
    paths.extend(named.filter(|named| !paths.contains(named)));
    paths.iter().map(|path| read(path, root)).collect()
}

/// The licences of what the crate has taken in, such as fonts and tables.
pub(super) fn further_in(package: &Package) -> Result<Vec<Text>> {
    let root = package.folder();
    let mut paths = Vec::new();
    for path in entries(root)?.iter().filter(|path| !is_notice(path)) {
        search(path, &mut paths)?;
    }
    paths.iter().map(|path| read(path, root)).collect()
}

fn search(folder: &Path, found: &mut Vec<PathBuf>) -> Result<()> {
    let name = lower_case_name(folder);
    let is_unlinked = name.starts_with('.') || UNLINKED.contains(&name.as_str());
    let is_another_crate = folder.join("Cargo.toml").exists();
    if !folder.is_dir() || folder.is_symlink() || is_unlinked || is_another_crate {
        return Ok(());
    }
    let paths = entries(folder)?;
    // A font's licence is often named after the font, as `Hack-Regular.txt` is.
    let has_fonts = paths.iter().any(|path| has_extension(path, FONTS));
    for path in paths {
        let is_of_a_font = has_fonts && has_extension(&path, &["txt"]);
        if path.is_file() && (is_notice(&path) || is_of_a_font) {
            found.push(path);
        } else {
            search(&path, found)?;
        }
    }
    Ok(())
}

fn is_notice(path: &Path) -> bool {
    let name = lower_case_name(path);
    let mut words = name.split(|letter: char| !letter.is_ascii_alphabetic());
    words.any(|word| WORDS.contains(&word)) && !has_extension(path, NOT_PROSE)
}

fn has_extension(path: &Path, extensions: &[&str]) -> bool {
    let own = path.extension().unwrap_or_default();
    extensions.iter().any(|it| own.eq_ignore_ascii_case(it))
}

fn lower_case_name(path: &Path) -> String {
    let name = path.file_name().unwrap_or_default();
    name.to_string_lossy().to_lowercase()
}

fn entries(folder: &Path) -> Result<Vec<PathBuf>> {
    let mut paths = Vec::new();
    for entry in fs::read_dir(folder).with_context(|| folder.display().to_string())? {
        paths.push(entry?.path());
    }
    paths.sort();
    Ok(paths)
}

fn read(path: &Path, root: &Path) -> Result<Text> {
    let mut bytes = fs::read(path).with_context(|| path.display().to_string())?;
    // Where git makes no links, as on Windows, it leaves a file that holds the link's path.
    if let (Ok(link), Some(folder)) = (str::from_utf8(&bytes), path.parent())
        && link.starts_with("../")
        && is_notice(Path::new(link))
    {
        bytes = fs::read(folder.join(link)).unwrap_or(bytes);
    }
    let name = Path::new(path.file_name().unwrap_or_default());
    let origin = path.strip_prefix(root).unwrap_or(name);
    Ok(Text {
        origin: origin.to_string_lossy().replace('\\', "/"),
        body: String::from_utf8_lossy(&bytes).into_owned(),
    })
}
