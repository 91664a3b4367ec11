//! What has been read and written, so that only changes are saved and nothing is lost by it.

use std::collections::BTreeMap;
use std::collections::btree_map::Entry as Vacancy;
use std::io;
use std::sync::Arc;

use super::format::{Save, Versioned};
use crate::event::StoredValue;
use crate::storage::{Entry, Key};

/// A place with a file for each slot.
pub(in crate::host) trait Shelf {
    /// While this is held, no other run writes.
    type Lock;

    fn lock(&self) -> io::Result<Self::Lock>;

    /// Where a slot is, for messages.
    fn describe(&self, slot: &str) -> String;

    fn read(&self, slot: &str) -> io::Result<Option<Vec<u8>>>;

    /// Either all of it takes the old file's place, or none.
    fn replace(&self, slot: &str, text: &str) -> io::Result<()>;

    /// Keeps the slot's file under a name that is free. `keeps_slot` says to leave it in place too.
    fn set_aside(&self, slot: &str, keeps_slot: bool) -> io::Result<()>;
}

/// The error completes "it is not used, since".
fn read(shelf: &impl Shelf, game: &str, slot: &str) -> Result<Save, String> {
    match shelf.read(slot) {
        Ok(Some(bytes)) => Save::parse(&bytes, game),
        Ok(None) => Ok(Save::new(game)),
        Err(cause) => Err(format!("it cannot be read ({cause})")),
    }
}

/// Reads each slot once, so that a tick which runs again finds what it found before.
pub(in crate::host) struct Reader {
    game: String,
    slots: BTreeMap<Arc<str>, Save>,
    /// The slots that could not be read.
    unread: Vec<Arc<str>>,
}

impl Reader {
    pub(in crate::host) fn new(game: &str) -> Self {
        Self {
            game: game.to_owned(),
            slots: BTreeMap::new(),
            unread: Vec::new(),
        }
    }

    pub(in crate::host) fn read(
        &mut self,
        shelf: &impl Shelf,
        key: &Key,
    ) -> Result<Option<StoredValue>, String> {
        let save = match self.slots.entry(key.slot.clone()) {
            Vacancy::Occupied(known) => known.into_mut(),
            Vacancy::Vacant(place) => {
                let save = place.insert(Save::new(&self.game));
                *save = read(shelf, &self.game, &key.slot).map_err(|cause| {
                    self.unread.push(key.slot.clone());
                    format!(
                        "the save {} is not used, since {cause}. The game has its defaults, and \
                         that save is set aside before they are saved",
                        shelf.describe(&key.slot)
                    )
                })?;
                save
            }
        };
        let found = |it: &Versioned| {
            Some(StoredValue {
                slot: key.slot.to_string(),
                name: key.name.to_string(),
                version: it.version,
                value: serde_json::from_str(it.value.get()).ok()?,
            })
        };
        Ok(save.values.get(&*key.name).and_then(found))
    }

    /// Marks the values of the slots that could not be read. Such a file may be readable by the
    /// time that it is written, and must be set aside even so.
    pub(in crate::host) fn mark_unread(&self, entries: &mut Arc<Vec<Entry>>) {
        if !self.unread.is_empty() {
            for entry in Arc::make_mut(entries) {
                entry.displaces |= self.unread.contains(&entry.key.slot);
            }
        }
    }
}

/// Writes what has changed into the file as it stands, so that another run's values survive.
pub(in crate::host) struct Writer {
    game: String,
    /// What has been saved, with its JSON.
    saved: BTreeMap<Key, (Entry, String)>,
    /// The slots whose old files have been set aside.
    set_aside: Vec<Arc<str>>,
}

impl Writer {
    pub(in crate::host) fn new(game: &str) -> Self {
        Self {
            game: game.to_owned(),
            saved: BTreeMap::new(),
            set_aside: Vec::new(),
        }
    }

    /// Tries each slot that has changed, and gives the first failure.
    pub(in crate::host) fn write(
        &mut self,
        shelf: &impl Shelf,
        entries: &[Entry],
    ) -> Option<String> {
        let mut slots = BTreeMap::<&str, Vec<&Entry>>::new();
        for entry in entries.iter().filter(|it| self.may_have_changed(it)) {
            slots.entry(&entry.key.slot).or_default().push(entry);
        }
        let mut failure = None;
        for (slot, changed) in slots {
            if let Err(cause) = self.write_slot(shelf, slot, &changed) {
                failure.get_or_insert(format!("cannot save {}: {cause}", shelf.describe(slot)));
            }
        }
        failure
    }

    /// After a rewind, a value that the game has not written can differ from what has been saved.
    fn may_have_changed(&self, entry: &Entry) -> bool {
        match self.saved.get(&entry.key) {
            Some((saved, _)) => !Arc::ptr_eq(&saved.value, &entry.value),
            None => entry.is_written,
        }
    }

    fn write_slot(
        &mut self,
        shelf: &impl Shelf,
        slot: &str,
        entries: &[&Entry],
    ) -> Result<(), String> {
        let mut changes = Vec::new();
        for &entry in entries {
            let json = entry.value.to_json().map_err(|cause| {
                let name = &entry.key.name;
                format!("{name:?} would not read back from JSON ({cause}); look for a NaN or an infinity")
            })?;
            match self.saved.get_mut(&entry.key) {
                Some((saved, text)) if text == json.get() => saved.clone_from(entry),
                _ => changes.push((entry, json)),
            }
        }
        if changes.is_empty() {
            return Ok(());
        }

        let _lock = shelf.lock().map_err(with_remedy)?;
        let old = read(shelf, &self.game, slot);
        let is_usable = old.is_ok();
        let mut save = old.unwrap_or_else(|_| Save::new(&self.game));
        let mut displaces = false;
        for (entry, value) in &changes {
            let version = entry.version;
            let value = value.clone();
            let old = save
                .values
                .insert(entry.key.name.to_string(), Versioned { version, value });
            let is_first = !self.set_aside.contains(&entry.key.slot);
            // A newer game may have run meanwhile.
            displaces |=
                old.is_some_and(|old| old.version > version || (entry.displaces && is_first));
        }
        let text = save.text()?;
        if !is_usable || displaces {
            shelf.set_aside(slot, is_usable).map_err(with_remedy)?;
            self.set_aside.push(slot.into());
        }
        shelf.replace(slot, &text).map_err(with_remedy)?;
        for (entry, json) in changes {
            self.saved
                .insert(entry.key.clone(), (entry.clone(), json.get().to_owned()));
        }
        Ok(())
    }
}

fn with_remedy(cause: io::Error) -> String {
    match cause.kind() {
        io::ErrorKind::StorageFull | io::ErrorKind::QuotaExceeded => {
            format!("{cause}; make some room")
        }
        _ => format!("{cause}; see that the game may write there"),
    }
}
