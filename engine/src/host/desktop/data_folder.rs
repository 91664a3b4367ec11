//! The folder in which a game's slots are files.

use std::fs::{self, File, OpenOptions};
use std::io::{self, ErrorKind, Read, Write};
use std::path::{Path, PathBuf};
use std::time::Duration;

use crate::host::storage::Shelf;
use crate::host::storage::format::LARGEST;

/// Names that Windows takes for devices, whatever digits and extension follow.
const DEVICES: [&str; 6] = ["aux", "com", "con", "lpt", "nul", "prn"];
/// How often, 10 ms apart, to ask for a lock that another run holds.
const LOCK_ATTEMPTS: u32 = 500;

#[derive(Clone)]
pub(super) struct DataFolder(PathBuf);

impl DataFolder {
    /// Fixes the path, since the current folder may change.
    pub(super) fn at(path: &Path) -> Self {
        Self(std::path::absolute(path).unwrap_or_else(|_| path.to_owned()))
    }

    pub(super) fn of_user(game: &str) -> Option<Self> {
        let lower_case = game.to_lowercase();
        let words = Vec::from_iter(lower_case.split_whitespace()).join("-");
        let mut name = escape(&words);
        name.truncate(200);
        Some(Self(dirs::data_dir()?.join("tidewheel").join(name)))
    }

    fn file(&self, slot: &str, extension: &str) -> PathBuf {
        self.0.join(format!("{}.{extension}", escape(slot)))
    }
}

/// A name with nothing in it that any file system gives a meaning to, or takes for another's.
fn escape(name: &str) -> String {
    let is_device = DEVICES.contains(&name.trim_end_matches(|it: char| it.is_ascii_digit()));
    let letter = |(position, byte): (usize, u8)| match byte {
        b'a'..=b'z' | b'0'..=b'9' | b'-' | b'_' if position > 0 || !is_device => {
            char::from(byte).to_string()
        }
        _ => format!("%{byte:02x}"),
    };
    name.bytes().enumerate().map(letter).collect()
}

fn write_through(path: &Path, bytes: &[u8]) -> io::Result<()> {
    let mut file = File::create_new(path)?;
    let written = file.write_all(bytes).and_then(|()| file.sync_all());
    drop(file);
    written.inspect_err(|_| _ = fs::remove_file(path))
}

impl Shelf for DataFolder {
    type Lock = File;

    fn lock(&self) -> io::Result<File> {
        fs::create_dir_all(&self.0)?;
        let mut options = OpenOptions::new();
        let file = options
            .create(true)
            .append(true)
            .read(true)
            .open(self.0.join(".lock"))?;
        for _ in 0..LOCK_ATTEMPTS {
            match file.try_lock() {
                Err(fs::TryLockError::WouldBlock) => std::thread::sleep(Duration::from_millis(10)),
                // Some network drives have no locks. A rename is still all or nothing there.
                Ok(()) | Err(fs::TryLockError::Error(_)) => return Ok(file),
            }
        }
        Err(io::Error::other("another run of the game is holding it"))
    }

    fn describe(&self, slot: &str) -> String {
        self.file(slot, "json").display().to_string()
    }

    fn read(&self, slot: &str) -> io::Result<Option<Vec<u8>>> {
        let path = self.file(slot, "json");
        match fs::metadata(&path) {
            Err(cause)
                if matches!(cause.kind(), ErrorKind::NotFound | ErrorKind::NotADirectory) =>
            {
                Ok(None)
            }
            Err(cause) => Err(cause),
            Ok(found) if !found.is_file() => Err(io::Error::other("it is not a file")),
            Ok(found) if found.len() > LARGEST => {
                let most = LARGEST >> 20;
                Err(io::Error::other(format!("it is larger than {most} MiB")))
            }
            Ok(_) => {
                let mut bytes = Vec::new();
                File::open(path)?.take(LARGEST).read_to_end(&mut bytes)?;
                Ok(Some(bytes))
            }
        }
    }

    fn replace(&self, slot: &str, text: &str) -> io::Result<()> {
        let draft = self.file(slot, "draft");
        // A run that was killed may have left one.
        let _ = fs::remove_file(&draft);
        write_through(&draft, text.as_bytes())?;
        fs::rename(&draft, self.file(slot, "json"))?;
        // This makes the rename outlast a power cut, where a folder can be opened at all.
        let _ = File::open(&self.0).and_then(|folder| folder.sync_all());
        Ok(())
    }

    fn set_aside(&self, slot: &str, keeps_slot: bool) -> io::Result<()> {
        let path = self.file(slot, "json");
        // One that cannot even be looked at is not known to be there.
        path.symlink_metadata()?;
        let mut names =
            (1_u32..).map(|number| self.file(slot, &format!("set-aside-{number}.json")));
        let free = names.find(|name| name.symlink_metadata().is_err());
        let free = free.ok_or(ErrorKind::AlreadyExists)?;
        match keeps_slot {
            true => write_through(&free, &fs::read(path)?),
            false => fs::rename(path, free),
        }
    }
}
