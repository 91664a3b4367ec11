//! Where a plugin keeps its objects.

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
pub struct Store<T>(SlotMap<DefaultKey, T>);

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
        Id(self.0.insert(object), PhantomData)
    }

    /// Takes an object out, if it is there.
    pub fn remove(&mut self, id: Id<T>) -> Option<T> {
        self.0.remove(id.0)
    }

    /// Keeps the objects for which `keep` is true.
    pub fn retain(&mut self, mut keep: impl FnMut(&mut T) -> bool) {
        self.0.retain(|_, object| keep(object));
    }

    /// An object, if it is there.
    pub fn get(&self, id: Id<T>) -> Option<&T> {
        self.0.get(id.0)
    }

    /// An object to change, if it is there.
    pub fn get_mut(&mut self, id: Id<T>) -> Option<&mut T> {
        self.0.get_mut(id.0)
    }

    /// Every object.
    pub fn values(&self) -> impl ExactSizeIterator<Item = &T> {
        self.0.values()
    }

    /// Every object, to change.
    pub fn values_mut(&mut self) -> impl ExactSizeIterator<Item = &mut T> {
        self.0.values_mut()
    }

    /// Every object, with its id.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = (Id<T>, &T)> {
        self.0.iter().map(|(key, it)| (Id(key, PhantomData), it))
    }

    /// How many objects it holds.
    pub fn len(&self) -> usize {
        self.0.len()
    }

    /// Whether it holds none.
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }
}

impl<T> Default for Store<T> {
    fn default() -> Self {
        Self(SlotMap::new())
    }
}

/// Panics if the object has gone.
impl<T> Index<Id<T>> for Store<T> {
    type Output = T;

    fn index(&self, id: Id<T>) -> &T {
        &self.0[id.0]
    }
}

impl<T> IndexMut<Id<T>> for Store<T> {
    fn index_mut(&mut self, id: Id<T>) -> &mut T {
        &mut self.0[id.0]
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
