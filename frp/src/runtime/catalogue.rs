//! Which column a new node joins. `C` is the type of a column.
//!
//! The nodes of one type that one line of a program makes share a column, whatever their scopes.
//! A large family has columns of its own instead, so that running one runs a node of each member.

use std::any::TypeId;
use std::cell::{Ref, RefCell};
use std::rc::{Rc, Weak};

use rustc_hash::FxHashMap;

use crate::error::Origin;

/// What the nodes of a column have in common.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Kind {
    of: TypeId,
    origin: *const (),
}

/// The columns of one family: for each position in a member, one for each kind of node that has
/// stood there. Members that are made alike have one at each.
pub(crate) struct Layout<C: ?Sized>(RefCell<Vec<Position<C>>>);

pub(crate) struct Position<C: ?Sized>(Vec<(Kind, Rc<C>)>);

impl<C: ?Sized> Position<C> {
    pub(crate) fn columns(&self) -> impl Iterator<Item = &Rc<C>> {
        self.0.iter().map(|(_, column)| column)
    }
}

impl<C: ?Sized> Layout<C> {
    pub(crate) fn positions(&self) -> Ref<'_, Vec<Position<C>>> {
        self.0.borrow()
    }
}

impl<C: ?Sized> Default for Layout<C> {
    fn default() -> Self {
        Self(RefCell::default())
    }
}

pub(crate) struct Catalogue<C: ?Sized> {
    shared: FxHashMap<Kind, Rc<C>>,
    /// Those of families too.
    all: Vec<Weak<C>>,
}

impl<C: ?Sized> Default for Catalogue<C> {
    fn default() -> Self {
        Self {
            shared: FxHashMap::default(),
            all: Vec::new(),
        }
    }
}

impl<C: ?Sized> Catalogue<C> {
    /// The column of type `of` for a node that is made at `origin`, and perhaps stands at some
    /// position of a layout.
    pub(crate) fn column(
        &mut self,
        of: TypeId,
        origin: Origin,
        seat: Option<(&Layout<C>, usize)>,
        new: fn(Origin) -> Rc<C>,
    ) -> Rc<C> {
        let kind = Kind {
            of,
            origin: std::ptr::from_ref(origin).cast(),
        };
        let mut start = || {
            if self.all.len() == self.all.capacity() {
                self.all.retain(|column| column.strong_count() > 0);
                self.all.reserve(self.all.len());
            }
            let column = new(origin);
            self.all.push(Rc::downgrade(&column));
            column
        };
        let Some((layout, position)) = seat else {
            return self.shared.entry(kind).or_insert_with(start).clone();
        };
        let positions = &mut *layout.0.borrow_mut();
        if positions.len() <= position {
            positions.resize_with(position + 1, || Position(Vec::new()));
        }
        let kinds = &mut positions[position].0;
        match kinds.iter().find(|(other, _)| *other == kind) {
            Some((_, column)) => column.clone(),
            None => kinds.push_mut((kind, start())).1.clone(),
        }
    }

    pub(crate) fn all(&self) -> impl Iterator<Item = Rc<C>> {
        self.all.iter().filter_map(Weak::upgrade)
    }
}
