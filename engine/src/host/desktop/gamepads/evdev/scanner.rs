//! Finding gamepads as they are plugged in. Opening or closing a device can outlast a frame.

use std::collections::BTreeMap;
use std::io::{self, ErrorKind};
use std::os::unix::fs::DirEntryExt;
use std::path::{Path, PathBuf};
use std::time::Duration;
use std::{fs, mem};

use crossbeam_channel::{Receiver, RecvTimeoutError, Sender};
use evdevil::Evdev;
use evdevil::event::Key;

use super::description::Description;
use super::device::Device;
use super::sdl::Database;
use crate::host::desktop::console::tell;

/// The time between two looks at the folder. Unlike udev's events, that works in a container too.
const PERIOD: Duration = Duration::from_millis(500);
/// A new device is closed to the user for a moment, so the first few refusals mean nothing.
const REFUSALS_BEFORE_NOTE: u32 = 4;

/// Sends each gamepad that it finds, and closes those that come back, until that channel ends.
pub(super) fn run(found: &Sender<Device>, unplugged: &Receiver<Device>) {
    let mut scanner = Scanner::default();
    loop {
        for device in scanner.scan() {
            let _ = found.send(device);
        }
        if let Err(RecvTimeoutError::Disconnected) = unplugged.recv_timeout(PERIOD) {
            return;
        }
    }
}

/// A file in `/dev/input`. A later device may get the same number, but gets another inode.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Entry {
    number: u32,
    inode: u64,
}

impl Entry {
    /// In the order of their numbers.
    fn all() -> Vec<Self> {
        let files = fs::read_dir("/dev/input").into_iter().flatten().flatten();
        let mut entries = Vec::from_iter(files.filter_map(|file| {
            let name = file.file_name();
            let number = name.to_str()?.strip_prefix("event")?.parse().ok()?;
            let inode = file.ino();
            Some(Self { number, inode })
        }));
        entries.sort();
        entries
    }

    fn path(&self) -> PathBuf {
        format!("/dev/input/event{}", self.number).into()
    }

    /// Anybody may read in `/sys` which keys it has.
    fn has_south_button(&self) -> bool {
        let file = format!(
            "/sys/class/input/event{}/device/capabilities/key",
            self.number
        );
        let bitmap = fs::read_to_string(file).unwrap_or_default();
        let bit = u32::from(Key::BTN_SOUTH.raw());
        let word = bitmap
            .split_whitespace()
            .nth_back((bit / usize::BITS) as usize);
        let word = word.and_then(|it| usize::from_str_radix(it, 16).ok());
        word.is_some_and(|it| it & (1 << (bit % usize::BITS)) != 0)
    }
}

#[derive(Clone, Copy)]
enum Progress {
    Refused { times: u32 },
    Examined,
}

#[derive(Default)]
struct Scanner {
    known: BTreeMap<Entry, Progress>,
    /// It is read when the first gamepad is found.
    database: Option<Database>,
}

impl Scanner {
    fn scan(&mut self) -> Vec<Device> {
        let before = mem::take(&mut self.known);
        let mut found = Vec::new();
        for entry in Entry::all() {
            let progress = match before.get(&entry) {
                None => self.examine(&entry, 0, &mut found),
                Some(&Progress::Refused { times }) => self.examine(&entry, times, &mut found),
                Some(Progress::Examined) => Progress::Examined,
            };
            self.known.insert(entry, progress);
        }
        found
    }

    fn examine(&mut self, entry: &Entry, refusals: u32, found: &mut Vec<Device>) -> Progress {
        let path = entry.path();
        match self.open(&path) {
            Ok(gamepad) => found.extend(gamepad),
            Err(cause) if cause.kind() == ErrorKind::PermissionDenied => {
                if refusals == REFUSALS_BEFORE_NOTE && entry.has_south_button() {
                    tell(format_args!(
                        "note: this user may not read the gamepad {}: log in at the machine \
                         itself, or join the group `input`",
                        path.display()
                    ));
                }
                let times = refusals.saturating_add(1);
                return Progress::Refused { times };
            }
            // It has gone again, or is no input device.
            Err(_) => {}
        }
        Progress::Examined
    }

    fn open(&mut self, path: &Path) -> io::Result<Option<Device>> {
        let node = Evdev::open(path)?;
        let description = Description::of(&node)?;
        if !description.is_gamepad() {
            return Ok(None);
        }
        node.set_nonblocking(true)?;
        let database = self.database.get_or_insert_with(Database::load);
        Ok(Some(Device::new(Box::new(node), description, database)))
    }
}
