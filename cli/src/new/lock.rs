//! The lock file that a project starts from.

/// The engine's own, so that a game gets the versions that were tested, and the wasm-bindgen that
/// `ship` has. Cargo drops what the game does not use.
pub(super) const TEXT: &str = include_str!(concat!(env!("OUT_DIR"), "/Cargo.lock"));

pub(super) fn has_package(name: &str) -> bool {
    let line = format!("name = \"{}\"", name.replace('_', "-"));
    TEXT.lines().any(|it| it.replace('_', "-") == line)
}
