//! What lets a node rewrite its list in each step without allocating.

use std::rc::Rc;

use super::shared::List;

/// Buffers that a node takes turns to fill, so that it need not allocate while a `delay` still
/// holds its earlier lists.
pub(crate) struct SpareBuffers<T>([List<T>; 2]);

impl<T: Clone> SpareBuffers<T> {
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
        let free = self
            .0
            .iter_mut()
            .position(|spare| spare.unshared().is_some());
        let spare = &mut self.0[free.unwrap_or(0)];
        if free.is_none() {
            *spare = List::new();
        }
        fill(Rc::make_mut(spare.0.get_or_insert_default()), list);
        std::mem::swap(list, spare);
    }
}

impl<T> Default for SpareBuffers<T> {
    fn default() -> Self {
        Self([List::new(), List::new()])
    }
}

/// Spares hold no meaning, so a checkpoint leaves them out.
impl<T> Clone for SpareBuffers<T> {
    fn clone(&self) -> Self {
        Self::default()
    }
}

/// The positions of the members that leave a list in this step. Removing them afterwards keeps
/// the pass over the members free of moves.
#[derive(Clone, Default)]
pub(crate) struct Removals(Vec<usize>);

impl Removals {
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
            let mut positions = 0..;
            let mut removals = self.0.iter().copied().peekable();
            members.retain(|_| {
                let position = positions.next();
                removals
                    .next_if(|&removal| Some(removal) == position)
                    .is_none()
            });
        }
        self.0.clear();
    }
}
