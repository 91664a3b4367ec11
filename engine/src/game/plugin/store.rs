//! Where a plugin keeps its objects.

use std::cell::RefCell;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::marker::PhantomData;
use std::ops::{Index, IndexMut};

use slotmap::{DefaultKey, Key, SlotMap};
use tidewheel_frp::{SignalGen, World};

use super::hooks::Plugin;

/// The live objects of one kind. They are visited in the same order in every run and after a
/// restore, and the [`Id`] of one that has been removed never finds another. A restore also takes
/// back the ids that were given since, so keep none outside the game across one.
#[derive(Clone, Debug)]
pub struct Store<T> {
    objects: SlotMap<DefaultKey, T>,
    journal: Journal,
}

/// The objects that may have changed since it was last asked, or `None` if that may be any.
#[derive(Debug, Default)]
struct Journal(RefCell<Option<Vec<DefaultKey>>>);

impl Journal {
    /// It gives up once it would be quicker to look at each of the `count` objects.
    #[inline]
    fn note(&mut self, key: DefaultKey, count: usize) {
        match self.0.get_mut() {
            Some(keys) if keys.len() < count / 4 + 64 => keys.push(key),
            Some(_) => *self = Self::default(),
            None => {}
        }
    }
}

/// After a restore, anything may differ from what was last seen.
impl Clone for Journal {
    fn clone(&self) -> Self {
        Self::default()
    }
}

/// Names an object in a [`Store`]. The default names none.
pub struct Id<T>(DefaultKey, PhantomData<fn() -> T>);

impl<T> Store<T> {
    /// Puts an object into a plugin's store until the scope of `g` ends. The plugin joins, if it
    /// has not yet.
    pub fn add<P: Plugin>(
        g: &SignalGen<'_>,
        store: impl Fn(&mut P) -> &mut Self + 'static,
        object: T,
    ) -> Id<T>
    where
        T: 'static,
    {
        let id = g.execute(|world| store(P::join(world)).insert(object));
        g.on_end(move |world: &mut World| {
            if let Some(plugin) = world.get_mut() {
                store(plugin).remove(id);
            }
        });
        id
    }

    /// Puts in an object, until it is [removed](Self::remove).
    pub fn insert(&mut self, object: T) -> Id<T> {
        let key = self.objects.insert(object);
        self.journal.note(key, self.objects.len());
        Id(key, PhantomData)
    }

    /// Takes an object out, if it is there.
    pub fn remove(&mut self, id: Id<T>) -> Option<T> {
        self.journal.note(id.0, self.objects.len());
        self.objects.remove(id.0)
    }

    /// Keeps the objects for which `keep` is true.
    pub fn retain(&mut self, mut keep: impl FnMut(&mut T) -> bool) {
        self.journal = Journal::default();
        self.objects.retain(|_, object| keep(object));
    }

    /// An object, if it is there.
    pub fn get(&self, id: Id<T>) -> Option<&T> {
        self.objects.get(id.0)
    }

    /// An object to change, if it is there.
    #[inline]
    pub fn get_mut(&mut self, id: Id<T>) -> Option<&mut T> {
        self.journal.note(id.0, self.objects.len());
        self.objects.get_mut(id.0)
    }

    /// Every object.
    pub fn values(&self) -> impl ExactSizeIterator<Item = &T> {
        self.objects.values()
    }

    /// Every object, to change.
    pub fn values_mut(&mut self) -> impl ExactSizeIterator<Item = &mut T> {
        self.journal = Journal::default();
        self.objects.values_mut()
    }

    /// Every object, with its id.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = (Id<T>, &T)> {
        self.objects
            .iter()
            .map(|(key, it)| (Id(key, PhantomData), it))
    }

    /// How many objects it holds.
    pub fn len(&self) -> usize {
        self.objects.len()
    }

    /// Whether it holds none.
    pub fn is_empty(&self) -> bool {
        self.objects.is_empty()
    }

    /// The objects that have come, gone or been open to change since the last call, some perhaps
    /// twice. It is `None` if that is not known, or they are many.
    pub(crate) fn take_changes(&self) -> Option<impl Iterator<Item = Id<T>> + use<T>> {
        let keys = self.journal.0.replace(Some(Vec::new()))?;
        Some(keys.into_iter().map(|key| Id(key, PhantomData)))
    }
}

impl<T> Default for Store<T> {
    fn default() -> Self {
        Self {
            objects: SlotMap::new(),
            journal: Journal::default(),
        }
    }
}

/// Panics if the object has gone.
impl<T> Index<Id<T>> for Store<T> {
    type Output = T;

    fn index(&self, id: Id<T>) -> &T {
        &self.objects[id.0]
    }
}

impl<T> IndexMut<Id<T>> for Store<T> {
    fn index_mut(&mut self, id: Id<T>) -> &mut T {
        self.journal.note(id.0, self.objects.len());
        &mut self.objects[id.0]
    }
}

impl<T> Default for Id<T> {
    fn default() -> Self {
        Self(DefaultKey::null(), PhantomData)
    }
}

impl<T> Clone for Id<T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T> Copy for Id<T> {}

impl<T> PartialEq for Id<T> {
    fn eq(&self, other: &Self) -> bool {
        self.0 == other.0
    }
}

impl<T> Eq for Id<T> {}

impl<T> Hash for Id<T> {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        self.0.hash(hasher);
    }
}

impl<T> fmt::Debug for Id<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.data().fmt(f)
    }
}
