//! A stored value's description, and its handle.

use std::any::type_name;
use std::collections::BTreeMap;
use std::fmt;
use std::marker::PhantomData;
use std::rc::Rc;
use std::sync::Arc;

use serde::de::DeserializeOwned;
use serde_json::Value;
use tidewheel_frp::{Attr, Make, Refusal, Signal, SignalGen, World, attrs};

use super::entry::{Entry, Key, Storable};
use super::plugin::Storage;
use crate::event::StoredValue;
use crate::plugin::{Plugin, generic_handle};
use crate::sealed::Sealed;

/// The most bytes in a name, or in a slot's. Escaped, that still fits in the name of a file.
const LONGEST_NAME: usize = 64;

/// A named value that outlives a run: a setting, a best score or a saved game.
///
/// ```
/// use tidewheel::prelude::*;
///
/// let mut game = Game::new(|g| {
///     // The game once kept only the level, and now keeps the lives too.
///     let progress = Stored::new("progress", (1_u32, 3_u32))
///         .slot("Ada")
///         .version(2)
///         .migrate(1, |level: u32| (level, 3));
///     let progress = g.make(progress, attrs![]);
///     let next_level = progress.value().map(|(level, lives)| (level + 1, lives));
///     g.set(progress, attrs![value :< next_level.when(Key::N.pressed())]);
///     g.watch("progress", progress.value());
/// })?;
/// game.tick([Input::press(Key::N)])?;
/// game.idle(1)?;
/// assert_eq!(game.watched::<(u32, u32)>("progress")?, (2, 3));
/// # Ok::<(), tidewheel::Error>(())
/// ```
///
/// It has its value from the tick that makes it. It does not end with its scope: to make the same
/// name again, anywhere, gives the same value.
#[derive(Clone)]
#[must_use = "a description does nothing until it is given to `g.make`"]
pub struct Stored<T> {
    key: Key,
    default: T,
    version: u32,
    migrations: BTreeMap<u32, Migration<T>>,
}

type Migration<T> = Rc<dyn Fn(&Value) -> serde_json::Result<T>>;

impl<T: Storable> Stored<T> {
    /// The value of that name, which is `default` until it is first written.
    pub fn new(name: &str, default: T) -> Self {
        let key = Key {
            slot: "main".into(),
            name: name.into(),
        };
        Self {
            key,
            default,
            version: 1,
            migrations: BTreeMap::new(),
        }
    }

    /// Keeps it in a slot other than `main`. A slot is a file, so its values are always saved
    /// together, as one tick left them.
    pub fn slot(mut self, slot: &str) -> Self {
        self.key.slot = slot.into();
        self
    }

    /// Sets the version of its form, which is otherwise 1. Raise it when the type changes.
    pub fn version(self, version: u32) -> Self {
        Self { version, ..self }
    }

    /// Says how to bring a value of an older version up to date.
    pub fn migrate<Old: DeserializeOwned>(
        mut self,
        version: u32,
        update: impl Fn(Old) -> T + 'static,
    ) -> Self {
        let migration = move |json: &Value| Old::deserialize(json).map(&update);
        self.migrations.insert(version, Rc::new(migration));
        self
    }

    fn decode(&self, found: &StoredValue) -> Result<T, String> {
        let version = found.version;
        let decoded = match self.migrations.get(&version) {
            _ if version == self.version => T::deserialize(&found.value),
            Some(migration) => migration(&found.value),
            None if version > self.version => {
                return Err(format!("a newer game wrote it, as version {version}"));
            }
            None => {
                return Err(format!(
                    "the game has no `migrate` for its version, {version}"
                ));
            }
        };
        decoded.map_err(|cause| format!("it does not fit the game's type ({cause})"))
    }

    fn first_entry(self, world: &mut World) -> Entry {
        let Key { slot, name } = &self.key;
        let found = Storage::recall(world, &self.key).map(|found| self.decode(&found));
        if let Some(Err(cause)) = &found {
            world.warn(format_args!(
                "the stored value {name:?} in the slot {slot:?} is not used, since {cause}. The game \
                 has its default, and the old save is set aside before that is saved"
            ));
        }
        Entry {
            key: self.key,
            version: self.version,
            displaces: matches!(found, Some(Err(_))),
            value: Arc::new(found.and_then(Result::ok).unwrap_or(self.default)),
            is_written: false,
        }
    }
}

impl<T: Storable> Make for Stored<T> {
    type Object = StoredId<T>;

    fn make(self, g: &SignalGen<'_>) -> Result<StoredId<T>, Refusal> {
        for (what, name) in [("name", &self.key.name), ("slot", &self.key.slot)] {
            if !(1..=LONGEST_NAME).contains(&name.len()) {
                let start = String::from_iter(name.chars().take(LONGEST_NAME + 1));
                let expected = format!("from 1 to {LONGEST_NAME} bytes long");
                return Err(Refusal::new(what, start, expected));
            }
        }
        g.execute(|world| {
            let storage = Storage::join(world);
            let Some(position) = storage.position(&self.key) else {
                let entry = self.first_entry(world);
                return Ok(StoredId(Storage::join(world).add(entry), PhantomData));
            };
            let entry = &storage.entries[position];
            if entry.typed::<T>().is_none() || entry.version != self.version {
                let cause = format_args!(
                    "{:?} is in use with a type other than `{}`, or with another version; \
                     give each value a name of its own",
                    self.key.name,
                    type_name::<T>()
                );
                return Err(Refusal::because("name", cause));
            }
            Ok(StoredId(position, PhantomData))
        })
    }
}

impl<T> fmt::Debug for Stored<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Stored");
        fields.field("key", &self.key).finish_non_exhaustive()
    }
}

/// The handle to a [`Stored`] value.
pub struct StoredId<T>(usize, PhantomData<fn() -> T>);

generic_handle!(StoredId);

impl<T: Storable> StoredId<T> {
    /// The value. What is written here is saved a moment later.
    #[track_caller]
    pub fn value(self) -> Attr<Self, T> {
        Attr::new(
            self,
            "value",
            |world, id| world.get::<Storage>()?.entries.get(id.0)?.typed().cloned(),
            |world, id, value| {
                let entries = Arc::make_mut(&mut Storage::join(world).entries);
                if let Some(entry) = entries.get_mut(id.0) {
                    entry.value = Arc::new(value);
                    entry.is_written = true;
                }
                Ok(())
            },
        )
    }
}

/// The methods of a [`SignalGen`] for values that outlive a run.
pub trait Storing: Sealed {
    /// The [`Stored`] value of that name, which is `default` until it is first written.
    fn stored<T: Storable>(&self, name: &str, default: T) -> StoredId<T>;

    /// Why saving fails, for as long as it does: a full disk, say. The last good save stays whole,
    /// and the engine keeps trying.
    fn save_failure(&self) -> Signal<Option<String>>;
}

impl Storing for SignalGen<'_> {
    #[track_caller]
    fn stored<T: Storable>(&self, name: &str, default: T) -> StoredId<T> {
        self.make(Stored::new(name, default), attrs![])
    }

    #[track_caller]
    fn save_failure(&self) -> Signal<Option<String>> {
        self.query((), |world, ()| world.get::<Storage>()?.failure.clone())
    }
}
