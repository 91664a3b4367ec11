//! Where a plugin keeps its objects.

use std::cell::RefCell;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::marker::PhantomData;
use std::ops::{Index, IndexMut};

use tidewheel_frp::{SignalGen, World};

use super::hooks::Plugin;
use super::positions::{Key, Positions};

/// The gaps that removed objects leave are closed once they are one place in this many.
const UNTIDY: usize = 8;

/// The live objects of one kind. They are visited oldest first, and the [`Id`] of one that has been
/// removed never finds another. A restore also takes back the ids that were given since, so keep
/// none outside the game across one.
#[derive(Clone, Debug)]
pub struct Store<T> {
    /// Oldest first, which is also the order in which drivers write. So they go through memory
    /// forwards, however many have come and gone.
    objects: Vec<Option<T>>,
    /// For each of `objects`.
    keys: Vec<Key>,
    positions: Positions,
    journal: Journal,
}

/// The objects that may have changed since it was last asked, or `None` if that may be any.
#[derive(Debug, Default)]
struct Journal(RefCell<Option<Vec<Key>>>);

impl Journal {
    /// It gives up once it would be quicker to look at each of the `count` objects.
    #[inline]
    fn note(&mut self, key: Key, count: usize) {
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
pub struct Id<T>(Key, PhantomData<fn() -> T>);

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
        let key = self.positions.insert(self.objects.len());
        self.objects.push(Some(object));
        self.keys.push(key);
        self.journal.note(key, self.len());
        Id(key, PhantomData)
    }

    /// Takes an object out, if it is there.
    pub fn remove(&mut self, id: Id<T>) -> Option<T> {
        let position = self.positions.remove(id.0)?;
        self.journal.note(id.0, self.len());
        let object = self.objects[position].take();
        self.tidy();
        object
    }

    /// Keeps the objects for which `keep` is true.
    pub fn retain(&mut self, mut keep: impl FnMut(&mut T) -> bool) {
        self.journal = Journal::default();
        for (place, &key) in self.objects.iter_mut().zip(&self.keys) {
            if place.take_if(|object| !keep(object)).is_some() {
                self.positions.remove(key);
            }
        }
        self.tidy();
    }

    fn tidy(&mut self) {
        if (self.objects.len() - self.len()) * UNTIDY <= self.objects.len() {
            return;
        }
        self.objects.retain(Option::is_some);
        self.keys.retain(|&key| self.positions.get(key).is_some());
        for (position, &key) in self.keys.iter().enumerate() {
            self.positions.set(key, position);
        }
    }

    /// An object, if it is there.
    #[inline]
    pub fn get(&self, id: Id<T>) -> Option<&T> {
        self.objects[self.positions.get(id.0)?].as_ref()
    }

    /// An object to change, if it is there.
    #[inline]
    pub fn get_mut(&mut self, id: Id<T>) -> Option<&mut T> {
        self.journal.note(id.0, self.objects.len());
        self.objects[self.positions.get(id.0)?].as_mut()
    }

    /// Every object.
    pub fn values(&self) -> impl ExactSizeIterator<Item = &T> {
        Counted(self.len(), self.objects.iter().filter_map(Option::as_ref))
    }

    /// Every object, to change.
    pub fn values_mut(&mut self) -> impl ExactSizeIterator<Item = &mut T> {
        self.journal = Journal::default();
        Counted(
            self.len(),
            self.objects.iter_mut().filter_map(Option::as_mut),
        )
    }

    /// Every object, with its id.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = (Id<T>, &T)> {
        let places = self.keys.iter().zip(&self.objects);
        let live = places.filter_map(|(&key, it)| Some((Id(key, PhantomData), it.as_ref()?)));
        Counted(self.len(), live)
    }

    /// How many objects it holds.
    pub fn len(&self) -> usize {
        self.positions.len()
    }

    /// Whether it holds none.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The objects that have come, gone or been open to change since the last call, some perhaps
    /// twice. It is `None` if that is not known, or they are many.
    pub(crate) fn take_changes(&self) -> Option<impl Iterator<Item = Id<T>> + use<T>> {
        let keys = self.journal.0.replace(Some(Vec::new()))?;
        Some(keys.into_iter().map(|key| Id(key, PhantomData)))
    }
}

/// An iterator that is known to have so many items left.
struct Counted<I>(usize, I);

impl<I: Iterator> Iterator for Counted<I> {
    type Item = I::Item;

    #[inline]
    fn next(&mut self) -> Option<I::Item> {
        self.0 = self.0.checked_sub(1)?;
        self.1.next()
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (self.0, Some(self.0))
    }
}

impl<I: Iterator> ExactSizeIterator for Counted<I> {}

impl<T> Default for Store<T> {
    fn default() -> Self {
        Self {
            objects: Vec::new(),
            keys: Vec::new(),
            positions: Positions::default(),
            journal: Journal::default(),
        }
    }
}

const GONE: &str = "the store has no object with this id";

/// Panics if the object has gone.
impl<T> Index<Id<T>> for Store<T> {
    type Output = T;

    fn index(&self, id: Id<T>) -> &T {
        self.get(id).expect(GONE)
    }
}

impl<T> IndexMut<Id<T>> for Store<T> {
    fn index_mut(&mut self, id: Id<T>) -> &mut T {
        self.get_mut(id).expect(GONE)
    }
}

impl<T> Id<T> {
    /// No two live objects of a store have the same, and it rises through those that are made in a
    /// row.
    pub(crate) fn number(self) -> u32 {
        self.0.number
    }
}

impl<T> Default for Id<T> {
    fn default() -> Self {
        Self(Key::NONE, PhantomData)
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
        self.0.fmt(f)
    }
}
