//! Files on the page's own site.
//!
//! The page that `cargo tidewheel ship` makes has downloaded `assets` before the program starts,
//! into the map `tidewheelFiles`. Any other file is downloaded when it is asked for, while the page
//! waits.

use std::collections::BTreeSet;
use std::ffi::OsString;
use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};

use js_sys::wasm_bindgen::{JsCast, JsValue};
use js_sys::{Map, Reflect, Uint8Array};
use web_sys::XmlHttpRequest;

use crate::ASSETS;

thread_local! {
    static DOWNLOADED: Map = Reflect::get(&js_sys::global(), &"tidewheelFiles".into())
        .and_then(JsCast::dyn_into)
        .unwrap_or_default();
    /// Whether the page has downloaded all the assets that there are.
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
    if steps.is_empty() || (is_asset && HAS_ASSETS.with(|&has| has)) {
        let message = "no such file was shipped; on the web, capital letters count";
        return Err(io::Error::new(ErrorKind::NotFound, message));
    }
    let bytes = Uint8Array::from(&download(&steps)?[..]);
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

fn download(steps: &[String]) -> io::Result<Vec<u8>> {
    // With each name encoded, the address can have no scheme, host or query.
    let encode = |name: &String| String::from(js_sys::encode_uri_component(name));
    let address = Vec::from_iter(steps.iter().map(encode)).join("/");
    let send = || {
        let request = XmlHttpRequest::new()?;
        request.open_with_async("GET", &address, false)?;
        // A request that waits can only yield text. This encoding has a character for each byte.
        request.override_mime_type("text/plain; charset=x-user-defined")?;
        request.send()?;
        Ok::<_, JsValue>((request.status()?, request.response_text()?))
    };
    match send() {
        Ok((200, Some(text))) => Ok(text.chars().map(|letter| letter as u8).collect()),
        Ok((404, _)) => Err(io::Error::new(
            ErrorKind::NotFound,
            "the server has no such file",
        )),
        Ok((status, _)) => Err(io::Error::other(format!("the server answered {status}"))),
        Err(_) => Err(io::Error::other("the download failed")),
    }
}

pub(crate) fn read(path: &Path, limit: u64) -> io::Result<Option<Vec<u8>>> {
    let bytes = require(path)?;
    Ok((u64::from(bytes.length()) <= limit).then(|| bytes.to_vec()))
}

pub(crate) fn size(path: &Path) -> io::Result<u64> {
    Ok(require(path)?.length().into())
}

pub(crate) fn resolve(path: &Path) -> Option<PathBuf> {
    let exists = !list(path).is_empty() || find(path).is_ok();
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
