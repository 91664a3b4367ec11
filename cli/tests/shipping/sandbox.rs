//! A folder of a test's own, and the program run in it.

use std::collections::BTreeMap;
use std::io::Read;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::atomic::{AtomicU32, Ordering};
use std::{env, fs, process};

/// The program's path. A compiler behind a shell script is not told a variable with a hyphen.
pub(crate) fn tool() -> String {
    let built_in = option_env!("CARGO_BIN_EXE_cargo-tidewheel").map(String::from);
    let given = || std::env::var("CARGO_BIN_EXE_cargo-tidewheel").ok();
    built_in.or_else(given).expect("cargo runs the tests")
}
pub(crate) const NOTICES: &str = "THIRD-PARTY-NOTICES.txt";

/// The bytes of files, by their paths.
pub(crate) type Files = BTreeMap<String, Vec<u8>>;

pub(crate) struct Sandbox(PathBuf);

impl Sandbox {
    pub(crate) fn new() -> Self {
        static COUNT: AtomicU32 = AtomicU32::new(0);
        let number = COUNT.fetch_add(1, Ordering::Relaxed);
        let path = env::temp_dir().join(format!("cargo tidewheel {}-{number}", process::id()));
        fs::create_dir(&path).unwrap();
        Self(path.canonicalize().unwrap())
    }

    /// Holds the package `game`, with more in its manifest.
    pub(crate) fn with_game(more: &str) -> Self {
        let sandbox = Self::new();
        sandbox.write("Cargo.toml", &manifest("game", more));
        sandbox.write("src/main.rs", "fn main() { print!(\"played\") }");
        sandbox
    }

    pub(crate) fn add_library(&self, name: &str, more: &str) {
        self.write(&format!("{name}/Cargo.toml"), &manifest(name, more));
        self.write(&format!("{name}/src/lib.rs"), "");
    }

    pub(crate) fn path(&self, path: &str) -> PathBuf {
        self.0.join(path)
    }

    pub(crate) fn write(&self, path: &str, text: &str) {
        let path = self.path(path);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, text).unwrap();
    }

    pub(crate) fn link(&self, path: &str, target: impl AsRef<Path>) {
        let path = self.path(path);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        std::os::unix::fs::symlink(target, path).unwrap();
    }

    pub(crate) fn remove(&self, path: &str) {
        fs::remove_file(self.path(path)).unwrap();
    }

    pub(crate) fn read(&self, path: &str) -> String {
        String::from_utf8_lossy(&fs::read(self.path(path)).expect(path)).into_owned()
    }

    pub(crate) fn command(&self, program: impl AsRef<Path>) -> Command {
        let mut command = Command::new(program.as_ref());
        command.current_dir(&self.0).env_remove("CARGO_TARGET_DIR");
        command
    }

    /// The command, as cargo would start it.
    pub(crate) fn tidewheel(&self, arguments: &[&str]) -> Command {
        let mut command = self.command(tool());
        command.arg("tidewheel").args(arguments);
        command
    }

    /// Ships to `out/game`.
    pub(crate) fn ship(&self, options: &[&str]) -> Command {
        self.tidewheel(&[&["ship", "--out", "out/game"], options].concat())
    }

    /// What a shipped program prints.
    pub(crate) fn play(&self, program: &str) -> String {
        let output = Command::new(self.path(program)).output().expect(program);
        String::from_utf8(output.stdout).unwrap()
    }

    pub(crate) fn files(&self, folder: &str) -> Files {
        let mut files = Files::new();
        for entry in fs::read_dir(self.path(folder)).expect(folder) {
            let entry = entry.unwrap();
            let name = entry.file_name().into_string().unwrap();
            if entry.path().is_dir() {
                let inner = self.files(&format!("{folder}/{name}")).into_iter();
                files.extend(inner.map(|(path, bytes)| (format!("{name}/{path}"), bytes)));
            } else {
                files.insert(name, fs::read(entry.path()).unwrap());
            }
        }
        files
    }

    pub(crate) fn list(&self, folder: &str) -> Vec<String> {
        self.files(folder).into_keys().collect()
    }

    /// The files in a zip, and the names of those that are executable.
    pub(crate) fn unzip(&self, zip: &str) -> (Files, Vec<String>) {
        let archive = rawzip::ZipArchive::from_slice(fs::read(self.path(zip)).unwrap()).unwrap();
        let mut files = Files::new();
        let mut programs = Vec::new();
        let mut entries = archive.entries();
        while let Some(entry) = entries.next_entry().unwrap() {
            let name = String::from(entry.file_path().try_normalize().unwrap());
            if entry.mode().permissions() & 0o111 != 0 {
                programs.push(name.clone());
            }
            let packed = archive.get_entry(entry.wayfinder()).unwrap();
            let mut reader =
                packed.verifying_reader(flate2::read::DeflateDecoder::new(packed.data()));
            reader.read_to_end(files.entry(name).or_default()).unwrap();
        }
        (files, programs)
    }
}

impl Drop for Sandbox {
    fn drop(&mut self) {
        let _ = fs::remove_dir_all(&self.0);
    }
}

pub(crate) fn manifest(name: &str, more: &str) -> String {
    format!("[package]\nname = '{name}'\nversion = '1.0.0'\nedition = '2024'\n{more}\n")
}

pub(crate) trait Outcome {
    /// Gives what it said.
    fn succeeds(&mut self) -> String;
    /// Gives what it said.
    fn fails_with(&mut self, part: &str) -> String;
}

impl Outcome for Command {
    #[track_caller]
    fn succeeds(&mut self) -> String {
        let output = self.output().unwrap();
        let said = String::from_utf8_lossy(&output.stderr);
        assert!(output.status.success(), "{said}");
        said.into_owned()
    }

    #[track_caller]
    fn fails_with(&mut self, part: &str) -> String {
        let output = self.output().unwrap();
        let said = String::from_utf8_lossy(&output.stderr);
        assert_eq!(output.status.code(), Some(1), "{said}");
        assert!(said.contains(part), "{said}");
        said.into_owned()
    }
}
