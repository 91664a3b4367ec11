//! The files of a new project.

use std::borrow::Cow;

use super::engine::Engine;
use super::lock;
use super::names::Names;
use super::quoting::{markdown, rust_string, toml_string};

/// Under its real name, cargo would take the template for a package, and leave it out of this one.
const MANIFEST: &str = include_str!("../../template/Cargo.toml.in");
const MAIN: &str = include_str!("../../template/src/main.rs");
const README: &str = include_str!("../../template/README.md");

const VERBATIM: &[(&str, &[u8])] = &[
    (".gitignore", b"/target\n/dist\n"),
    ("Cargo.lock", lock::TEXT.as_bytes()),
    (
        "clippy.toml",
        include_bytes!("../../template/clippy.toml.in"),
    ),
    (
        "assets/crate.png",
        include_bytes!("../../template/assets/crate.png"),
    ),
    (
        "src/tests.rs",
        include_bytes!("../../template/src/tests.rs"),
    ),
];

/// Each file's path and content.
pub(super) fn files(names: &Names, engine: &Engine) -> Vec<(&'static str, Cow<'static, [u8]>)> {
    let title = &names.title;
    let manifest = [
        ("{{package}}", toml_string(&names.package)),
        ("{{title}}", toml_string(title)),
        ("{{engine}}", engine.dependency()),
    ];
    let filled = [
        ("Cargo.toml", fill(MANIFEST, &manifest)),
        (
            "src/main.rs",
            fill(MAIN, &[("\"{{title}}\"", rust_string(title))]),
        ),
        ("README.md", fill(README, &[("{{title}}", markdown(title))])),
    ];
    let filled = filled.map(|(path, text)| (path, Cow::Owned(text.into_bytes())));
    let verbatim = VERBATIM.iter().map(|&(path, bytes)| (path, bytes.into()));
    filled.into_iter().chain(verbatim).collect()
}

/// Replaces each mark, but not within what has replaced another.
fn fill(template: &str, values: &[(&str, String)]) -> String {
    let Some(((mark, value), others)) = values.split_first() else {
        return template.to_owned();
    };
    let pieces = Vec::from_iter(template.split(mark).map(|piece| fill(piece, others)));
    pieces.join(value)
}
