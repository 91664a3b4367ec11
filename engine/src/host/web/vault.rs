//! Stored values in the browser's local storage, written between frames.

use std::cell::{Cell, RefCell};
use std::io;
use std::rc::{Rc, Weak};
use std::sync::Arc;

use wasm_bindgen::closure::Closure;
use wasm_bindgen::{JsCast, JsValue};

use super::listener::Listener;
use super::page;
use crate::error::{Error, Result};
use crate::event::StoredValue;
use crate::host::options::Options;
use crate::host::storage::{Reader, Shelf, Writer};
use crate::storage::{Entries, Key, Vault};

/// The milliseconds from a change to its write.
const PAUSE: i32 = 200;

/// `is_played` says whether somebody is playing. Nothing else that an address can ask for may
/// touch their saves.
pub(crate) fn open(
    game: &str,
    options: &Options,
    is_played: bool,
) -> Result<Option<Rc<dyn Vault>>> {
    if options.data.is_some() {
        return Err(Error::usage("a browser has no folders; leave out --data"));
    }
    Ok(is_played.then(|| Browser::new(game) as _))
}

struct Browser {
    this: Weak<Self>,
    shelf: LocalStorage,
    reader: RefCell<Reader>,
    writer: RefCell<Writer>,
    latest: RefCell<Entries>,
    is_waiting: Cell<bool>,
    failure: RefCell<Option<String>>,
    _leaving: [Listener; 2],
}

impl Browser {
    fn new(game: &str) -> Rc<Self> {
        Rc::new_cyclic(|this: &Weak<Self>| Self {
            this: this.clone(),
            shelf: LocalStorage(format!("tidewheel/{}/", js_sys::encode_uri_component(game))),
            reader: RefCell::new(Reader::new(game)),
            writer: RefCell::new(Writer::new(game)),
            latest: RefCell::default(),
            is_waiting: Cell::new(false),
            failure: RefCell::default(),
            _leaving: ["pagehide", "visibilitychange"].map(|kind| {
                let this = this.clone();
                Listener::new(&page::window(), kind, move |_| flush(&this))
            }),
        })
    }

    fn flush_after(&self, milliseconds: i32) {
        if !self.is_waiting.replace(true) {
            let this = self.this.clone();
            let later = Closure::once_into_js(move || flush(&this));
            let _ = page::window().set_timeout_with_callback_and_timeout_and_arguments_0(
                later.unchecked_ref(),
                milliseconds,
            );
        }
    }
}

fn flush(browser: &Weak<Browser>) {
    if let Some(browser) = browser.upgrade() {
        browser.flush();
    }
}

impl Vault for Browser {
    fn read(&self, key: &Key) -> Result<Option<StoredValue>, String> {
        self.reader.borrow_mut().read(&self.shelf, key)
    }

    fn write(&self, entries: Entries) {
        let before = self.latest.replace(entries.clone());
        if !Arc::ptr_eq(&before, &entries) {
            self.flush_after(PAUSE);
        }
    }

    fn failure(&self) -> Option<String> {
        self.failure.borrow().clone()
    }

    fn flush(&self) {
        if !self.is_waiting.replace(false) {
            return;
        }
        let mut entries = self.latest.borrow().clone();
        self.reader.borrow().mark_unread(&mut entries);
        let failure = self.writer.borrow_mut().write(&self.shelf, &entries);
        if failure.is_some() {
            self.flush_after(5 * PAUSE);
        }
        self.failure.replace(failure);
    }
}

impl Drop for Browser {
    fn drop(&mut self) {
        self.flush();
    }
}

/// Has the start of its keys.
struct LocalStorage(String);

impl LocalStorage {
    fn key(&self, slot: &str) -> String {
        format!("{}{}", self.0, js_sys::encode_uri_component(slot))
    }
}

fn storage() -> io::Result<web_sys::Storage> {
    let storage = page::window().local_storage().ok().flatten();
    storage.ok_or_else(|| io::Error::other("the browser keeps this site from storing data"))
}

fn full(_: JsValue) -> io::Error {
    io::Error::new(io::ErrorKind::StorageFull, "this site's storage is full")
}

impl Shelf for LocalStorage {
    /// Each write is whole, and follows its read within one turn of the page.
    type Lock = ();

    fn lock(&self) -> io::Result<()> {
        storage().map(drop)
    }

    fn describe(&self, slot: &str) -> String {
        format!("{:?} in the browser's storage", self.key(slot))
    }

    fn read(&self, slot: &str) -> io::Result<Option<Vec<u8>>> {
        let text = storage()?.get_item(&self.key(slot)).ok().flatten();
        Ok(text.map(String::into_bytes))
    }

    fn replace(&self, slot: &str, text: &str) -> io::Result<()> {
        storage()?.set_item(&self.key(slot), text).map_err(full)
    }

    /// It stays in place in any case, until it is replaced.
    fn set_aside(&self, slot: &str, _: bool) -> io::Result<()> {
        let storage = storage()?;
        let item = |key: &str| storage.get_item(key).ok().flatten();
        let old = item(&self.key(slot)).unwrap_or_default();
        let mut names = (1_u32..).map(|number| format!("{}/set-aside-{number}", self.key(slot)));
        let free = names.find(|name| item(name).is_none_or(|kept| kept == old));
        storage
            .set_item(&free.unwrap_or_default(), &old)
            .map_err(full)
    }
}
