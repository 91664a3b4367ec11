//! A sequence that is cheap to pass from signal to signal.

use std::fmt;
use std::ops::Deref;
use std::rc::Rc;

/// A shared slice: the value of a collection, a population or a batch of events.
///
/// Cloning it copies no element, and an empty one allocates nothing.
///
/// ```
/// # use tidewheel_frp::List;
/// let list: List<u32> = (1..4).collect();
/// assert_eq!(list, [1, 2, 3]);
/// assert_eq!(list.iter().sum::<u32>(), 6);
/// ```
pub struct List<T>(Option<Rc<Vec<T>>>);

impl<T> List<T> {
    /// An empty list.
    pub const fn new() -> Self {
        Self(None)
    }

    /// Replaces the contents, in the same memory if no clone shares it.
    pub fn refill(&mut self, items: impl IntoIterator<Item = T>) {
        match self.unshared() {
            Some(buffer) => {
                buffer.clear();
                buffer.extend(items);
            }
            None => *self = items.into_iter().collect(),
        }
    }

    fn unshared(&mut self) -> Option<&mut Vec<T>> {
        Rc::get_mut(self.0.as_mut()?)
    }
}

/// Buffers that a node takes turns to fill, so that it need not allocate while a `delay` still
/// holds its earlier lists.
pub(crate) struct Spares<T>([List<T>; 2]);

impl<T: Clone> Spares<T> {
    /// Empties `list` for refilling.
    pub(crate) fn cleared<'a>(&mut self, list: &'a mut List<T>) -> &'a mut Vec<T> {
        self.unshare(list, |_, _| {});
        let buffer = Rc::make_mut(list.0.get_or_insert_default());
        buffer.clear();
        buffer
    }

    /// Opens `list` for changes, which its clones will not see.
    pub(crate) fn edited<'a>(&mut self, list: &'a mut List<T>) -> &'a mut Vec<T> {
        self.unshare(list, |buffer, old| old.clone_into(buffer));
        Rc::make_mut(list.0.get_or_insert_default())
    }

    fn unshare(&mut self, list: &mut List<T>, fill: impl FnOnce(&mut Vec<T>, &[T])) {
        if list.0.is_none() || list.unshared().is_some() {
            return;
        }
        self.0.swap(0, 1);
        let free = (self.0.iter_mut()).position(|spare| spare.unshared().is_some());
        let spare = &mut self.0[free.unwrap_or(0)];
        if free.is_none() {
            *spare = List::new();
        }
        fill(Rc::make_mut(spare.0.get_or_insert_default()), list);
        std::mem::swap(list, spare);
    }
}

impl<T> Default for Spares<T> {
    fn default() -> Self {
        Self([List::new(), List::new()])
    }
}

/// Spares hold no meaning, so a checkpoint leaves them out.
impl<T> Clone for Spares<T> {
    fn clone(&self) -> Self {
        Self::default()
    }
}

/// The positions of the members that leave a list in this step. Removing them afterwards keeps
/// the pass over the members free of moves.
#[derive(Clone, Default)]
pub(crate) struct Leavers(Vec<usize>);

impl Leavers {
    /// Positions must be noted in rising order.
    #[cold]
    pub(crate) fn note(&mut self, position: usize) {
        self.0.push(position);
    }

    pub(crate) fn remove_from<T>(&mut self, members: &mut Vec<T>) {
        // Often just the oldest leave, and the rest can move as one block.
        if self.0.last().is_none_or(|last| last + 1 == self.0.len()) {
            members.drain(..self.0.len());
        } else {
            let (mut positions, mut leavers) = (0.., self.0.iter().copied().peekable());
            members.retain(|_| {
                let position = positions.next();
                leavers
                    .next_if(|&leaver| Some(leaver) == position)
                    .is_none()
            });
        }
        self.0.clear();
    }
}

impl<T> Default for List<T> {
    fn default() -> Self {
        Self::new()
    }
}

impl<T> Clone for List<T> {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

impl<T> Deref for List<T> {
    type Target = [T];

    fn deref(&self) -> &[T] {
        self.0.as_ref().map_or(&[], |items| items)
    }
}

impl<T> AsRef<[T]> for List<T> {
    fn as_ref(&self) -> &[T] {
        self
    }
}

impl<T> From<Vec<T>> for List<T> {
    fn from(items: Vec<T>) -> Self {
        Self((!items.is_empty()).then(|| Rc::new(items)))
    }
}

impl<T> FromIterator<T> for List<T> {
    fn from_iter<I: IntoIterator<Item = T>>(items: I) -> Self {
        Vec::from_iter(items).into()
    }
}

impl<T: PartialEq, S: AsRef<[T]>> PartialEq<S> for List<T> {
    fn eq(&self, other: &S) -> bool {
        **self == *other.as_ref()
    }
}

impl<T: Eq> Eq for List<T> {}

impl<T: fmt::Debug> fmt::Debug for List<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        (**self).fmt(f)
    }
}

impl<'a, T> IntoIterator for &'a List<T> {
    type Item = &'a T;
    type IntoIter = std::slice::Iter<'a, T>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}

impl<T: Clone> IntoIterator for List<T> {
    type Item = T;
    type IntoIter = ListIter<T>;

    fn into_iter(self) -> ListIter<T> {
        ListIter {
            list: self,
            next: 0,
        }
    }
}

/// Clones of a [`List`]'s elements, in order.
#[derive(Clone, Debug)]
pub struct ListIter<T> {
    list: List<T>,
    next: usize,
}

impl<T: Clone> Iterator for ListIter<T> {
    type Item = T;

    fn next(&mut self) -> Option<T> {
        let item = self.list.get(self.next)?.clone();
        self.next += 1;
        Some(item)
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        let left = self.list.len() - self.next;
        (left, Some(left))
    }
}
