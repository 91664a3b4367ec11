//! Files on the page's own site.
//!
//! The page that `cargo tidewheel ship` makes has downloaded `assets` before the program starts,
//! into the map `tidewheelFiles`, which has `null` for those that it has left for later. Any other
//! file is downloaded when it is asked for: for a [`job`] in the background, or else while the page
//! waits.

mod download;
pub(crate) mod job;

use std::collections::BTreeSet;
use std::ffi::OsString;
use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};

use js_sys::wasm_bindgen::{JsCast, JsValue};
use js_sys::{Map, Reflect, Uint8Array};

use crate::ASSETS;

thread_local! {
    static DOWNLOADED: Map = Reflect::get(&js_sys::global(), &"tidewheelFiles".into())
        .and_then(JsCast::dyn_into)
        .unwrap_or_default();
    /// Whether the page has listed all the assets that there are.
    static HAS_ASSETS: bool = Reflect::has(&js_sys::global(), &"tidewheelFiles".into()) == Ok(true);
}

/// The names along a path from the page's folder, without detours.
fn steps(path: &Path) -> io::Result<Vec<String>> {
    let outside = || {
        let message = "a page reads only files in its own folder, by a relative path";
        io::Error::new(ErrorKind::PermissionDenied, message)
    };
    let path = path.to_string_lossy();
    if path.starts_with(['/', '\\']) || path.contains("://") {
        return Err(outside());
    }
    let mut steps = Vec::new();
    for name in path.split(['/', '\\']) {
        match name {
            "" | "." => {}
            ".." => drop(steps.pop().ok_or_else(outside)?),
            _ => steps.push(name.to_owned()),
        }
    }
    Ok(steps)
}

fn find(path: &Path) -> io::Result<Uint8Array> {
    let steps = steps(path)?;
    let key = JsValue::from(steps.join("/"));
    if let Ok(bytes) = DOWNLOADED.with(|files| files.get(&key).dyn_into()) {
        return Ok(bytes);
    }
    let is_asset = steps.first().is_some_and(|first| first == ASSETS);
    let is_unlisted = HAS_ASSETS.with(|&has| has) && !DOWNLOADED.with(|files| files.has(&key));
    if steps.is_empty() || (is_asset && is_unlisted) {
        let message = "no such file was shipped; on the web, capital letters count";
        return Err(io::Error::new(ErrorKind::NotFound, message));
    }
    let address = download::address(&steps);
    if let Some(outcome) = job::find(&address) {
        return outcome;
    }
    let bytes = Uint8Array::from(&download::now(&address)?[..]);
    DOWNLOADED.with(|files| files.set(&key, &bytes));
    Ok(bytes)
}

/// Finds a file, and leaves the cause of a failure where the page will show it if `main` gives up.
fn require(path: &Path) -> io::Result<Uint8Array> {
    find(path).inspect_err(|cause| {
        let root = web_sys::window().and_then(|it| it.document()?.document_element());
        if let Some(root) = root {
            let message = format!("cannot read {}: {cause}", path.display());
            let _ = root.set_attribute("data-tidewheel-cause", &message);
        }
    })
}

pub(crate) fn read(path: &Path, limit: u64) -> io::Result<Option<Vec<u8>>> {
    let bytes = require(path)?;
    Ok((u64::from(bytes.length()) <= limit).then(|| bytes.to_vec()))
}

pub(crate) fn size(path: &Path) -> io::Result<u64> {
    Ok(require(path)?.length().into())
}

pub(crate) fn resolve(path: &Path) -> Option<PathBuf> {
    let is_there = |found: io::Result<_>| {
        found
            .err()
            .is_none_or(|it| it.kind() == ErrorKind::WouldBlock)
    };
    let exists = !list(path).is_empty() || is_there(find(path));
    steps(path).ok().filter(|_| exists).map(PathBuf::from_iter)
}

pub(crate) fn list(folder: &Path) -> Vec<OsString> {
    let Ok(steps) = steps(folder) else {
        return Vec::new();
    };
    let prefix = String::from_iter(steps.iter().map(|name| format!("{name}/")));
    let paths = DOWNLOADED.with(Map::keys).into_iter().flatten();
    let names = paths.filter_map(|path| {
        let path = path.as_string()?;
        let name = path.strip_prefix(&prefix)?.split('/').next()?;
        Some(OsString::from(name))
    });
    Vec::from_iter(BTreeSet::from_iter(names))
}
