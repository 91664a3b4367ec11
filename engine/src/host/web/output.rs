//! The files that a run writes. Each is a link on the page, and is saved only if that is clicked.

use std::io::{self, Write};
use std::path::Path;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use js_sys::{Array, Uint8Array};
use web_sys::{Blob, Url};

use super::listener::Listener;
use super::page;
use crate::replay::Sink;

/// A file in memory. Its link saves what it holds at the click.
#[derive(Clone, Debug, Default)]
pub(in crate::host) struct Download(Arc<Mutex<Vec<u8>>>);

pub(in crate::host) fn check(_: &Path) -> io::Result<()> {
    Ok(())
}

pub(in crate::host) fn write(path: &Path, bytes: Vec<u8>) -> io::Result<()> {
    *create(path)?.bytes() = bytes;
    Ok(())
}

pub(in crate::host) fn create(path: &Path) -> io::Result<Download> {
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    let link = page::make("a");
    link.set_text_content(Some(&format!("Save {name}")));
    let _ = link.set_attribute("download", &name);
    let _ = link.set_attribute("href", "#");
    let _ = page::downloads().append_child(&link);

    let download = Download::default();
    let contents = download.clone();
    let target = link.clone();
    let listener = Listener::new(&target, "click", move |_| {
        let _ = Url::revoke_object_url(&link.get_attribute("href").unwrap_or_default());
        if let Some(address) = contents.address() {
            let _ = link.set_attribute("href", &address);
        }
    });
    // The link outlives the game.
    std::mem::forget(listener);
    Ok(download)
}

impl Download {
    fn bytes(&self) -> MutexGuard<'_, Vec<u8>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn address(&self) -> Option<String> {
        address_of(&self.bytes(), "application/octet-stream")
    }
}

/// An address in the browser's memory for a copy of some bytes, until it is revoked.
pub(super) fn address_of(bytes: &[u8], media_type: &str) -> Option<String> {
    let parts = Array::of1(&Uint8Array::from(bytes));
    let options = web_sys::BlobPropertyBag::new();
    options.set_type(media_type);
    let blob = Blob::new_with_u8_array_sequence_and_options(&parts, &options).ok()?;
    Url::create_object_url_with_blob(&blob).ok()
}

impl Write for Download {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.bytes().write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

impl Sink for Download {
    fn can_truncate(&self) -> bool {
        true
    }

    fn truncate(&mut self, length: u64) -> io::Result<()> {
        self.bytes().truncate(length as usize);
        Ok(())
    }
}
