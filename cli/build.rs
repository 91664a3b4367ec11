//! Keeps the lock file that this program was built with, for `new` to start a project from.

use std::path::{Path, PathBuf};
use std::{env, fs, io};

fn main() -> io::Result<()> {
    let here = Path::new(env!("CARGO_MANIFEST_DIR"));
    let mut places = here.ancestors().map(|folder| folder.join("Cargo.lock"));
    let lock = places.find(|lock| lock.is_file());
    let lock = lock.ok_or(io::ErrorKind::NotFound)?;
    println!("cargo::rerun-if-changed={}", lock.display());
    let out = PathBuf::from(env::var_os("OUT_DIR").ok_or(io::ErrorKind::NotFound)?);
    fs::write(out.join("Cargo.lock"), fs::read(lock)?)
}
