//! Stored values on a disk, written by a thread of their own.

use std::cell::RefCell;
use std::rc::Rc;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::thread;
use std::time::Duration;

use crossbeam_channel::{RecvTimeoutError, Sender};

use super::console::tell;
use super::data_folder::DataFolder;
use crate::error::Result;
use crate::event::StoredValue;
use crate::host::options::Options;
use crate::host::storage::{Reader, Writer};
use crate::storage::{Entries, Key, Vault};

/// The least time between two writes.
const PAUSE: Duration = Duration::from_millis(200);

/// `is_played` says whether somebody is playing, and so has a folder of their own.
pub(crate) fn open(
    game: &str,
    options: &Options,
    is_played: bool,
) -> Result<Option<Rc<dyn Vault>>> {
    let folder = match &options.data {
        Some(path) => Some(DataFolder::at(path)),
        None if is_played => DataFolder::of_user(game).or_else(|| {
            tell(
                "note: nothing will be saved, since there is no home folder; give one with --data",
            );
            None
        }),
        None => None,
    };
    Ok(folder.map(|folder| Rc::new(Disk::new(game, folder)) as _))
}

struct Disk {
    reader: RefCell<Reader>,
    shared: Arc<Shared>,
    /// The thread ends when this is dropped. It starts with the first write.
    waker: RefCell<Option<Sender<()>>>,
    latest: RefCell<Entries>,
}

struct Shared {
    folder: DataFolder,
    waiting: Mutex<Option<Entries>>,
    failure: Mutex<Option<String>>,
    /// It is locked for as long as a write takes, which only a flush waits for.
    writer: Mutex<Writer>,
}

fn locked<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Disk {
    fn new(game: &str, folder: DataFolder) -> Self {
        let shared = Shared {
            folder,
            waiting: Mutex::default(),
            failure: Mutex::default(),
            writer: Mutex::new(Writer::new(game)),
        };
        Self {
            reader: RefCell::new(Reader::new(game)),
            shared: Arc::new(shared),
            waker: RefCell::default(),
            latest: RefCell::default(),
        }
    }

    fn start_thread(&self) -> Sender<()> {
        let (waker, wakes) = crossbeam_channel::bounded(1);
        let shared = self.shared.clone();
        let work = move || {
            // What has failed is tried again, with or without a change.
            while wakes.recv_timeout(5 * PAUSE) != Err(RecvTimeoutError::Disconnected) {
                shared.write_waiting();
                thread::sleep(PAUSE);
            }
        };
        if let Err(cause) = thread::Builder::new().name("saving".into()).spawn(work) {
            *locked(&self.shared.failure) = Some(format!("cannot save until the end: {cause}"));
        }
        waker
    }
}

impl Shared {
    fn write_waiting(&self) {
        let mut writer = locked(&self.writer);
        let Some(entries) = locked(&self.waiting).take() else {
            return;
        };
        let failure = writer.write(&self.folder, &entries);
        if failure.is_some() {
            locked(&self.waiting).get_or_insert(entries);
        }
        *locked(&self.failure) = failure;
    }
}

impl Vault for Disk {
    fn read(&self, key: &Key) -> Result<Option<StoredValue>, String> {
        self.reader.borrow_mut().read(&self.shared.folder, key)
    }

    fn write(&self, mut entries: Entries) {
        let before = self.latest.replace(entries.clone());
        if Arc::ptr_eq(&before, &entries) || entries.is_empty() {
            return;
        }
        self.reader.borrow().mark_unread(&mut entries);
        *locked(&self.shared.waiting) = Some(entries);
        let mut waker = self.waker.borrow_mut();
        let _ = waker
            .get_or_insert_with(|| self.start_thread())
            .try_send(());
    }

    fn failure(&self) -> Option<String> {
        locked(&self.shared.failure).clone()
    }

    fn flush(&self) {
        self.shared.write_waiting();
    }
}

impl Drop for Disk {
    fn drop(&mut self) {
        self.flush();
        *locked(&self.shared.waiting) = None;
    }
}
