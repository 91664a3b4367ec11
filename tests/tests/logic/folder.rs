//! A data folder for one test.

use std::fs;
use std::path::{Path, PathBuf};

use serde_json::Value;
use tidewheel::Options;
use tidewheel::prelude::*;

pub(crate) struct Folder(pub(crate) PathBuf);

impl Folder {
    pub(crate) fn empty(name: &str) -> Self {
        let path = Path::new(env!("CARGO_TARGET_TMPDIR"))
            .join("data")
            .join(name);
        let _ = fs::remove_dir_all(&path);
        fs::create_dir_all(&path).unwrap();
        Self(path)
    }

    pub(crate) fn options(&self, line: &str) -> Options {
        let mut options = Options::parse(line.split_whitespace()).unwrap();
        options.data = Some(self.0.clone());
        options
    }

    pub(crate) fn app(&self) -> App {
        App::new("Saving").with_options(self.options(""))
    }

    pub(crate) fn write(&self, name: &str, bytes: impl AsRef<[u8]>) {
        fs::write(self.0.join(name), bytes).unwrap();
    }

    pub(crate) fn read(&self, name: &str) -> Vec<u8> {
        fs::read(self.0.join(name)).unwrap()
    }

    /// A value of the slot `main`, if that has been saved.
    pub(crate) fn value(&self, name: &str) -> Option<Value> {
        let bytes = fs::read(self.0.join("main.json")).ok()?;
        let save: Value = serde_json::from_slice(&bytes).unwrap();
        Some(save["values"].get(name)?["value"].clone())
    }

    /// The names of its files, but for the lock.
    pub(crate) fn files(&self) -> Vec<String> {
        let entries = fs::read_dir(&self.0).unwrap();
        let mut names =
            Vec::from_iter(entries.map(|it| it.unwrap().file_name().into_string().unwrap()));
        names.retain(|name| name != ".lock");
        names.sort();
        names
    }
}

/// Waits for another thread, or fails after far longer than that should take.
#[track_caller]
pub(crate) fn eventually(mut holds: impl FnMut() -> bool) {
    for _ in 0..6_000 {
        if holds() {
            return;
        }
        std::thread::sleep(std::time::Duration::from_millis(10));
    }
    panic!("it never came true");
}
