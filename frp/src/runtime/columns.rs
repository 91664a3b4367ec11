//! Which column, and which of its pages, a new node joins. `P` is the type of a page.
//!
//! The nodes of one type that one line of a program makes share a column, whatever their scopes.
//! A large family has columns of its own instead, so that running one runs a node of each member.
//! A column grows by whole pages, so a slot never moves and its readers can point straight at it.

use std::any::TypeId;
use std::cell::{Ref, RefCell};
use std::rc::{Rc, Weak};

use rustc_hash::FxHashMap;

use super::rows::Row;
use super::slots::Roster;
use crate::error::Origin;

/// The rows of a column's first page. Each later one has twice as many, [`DOUBLINGS`] times.
const FIRST_PAGE: usize = 2;
const DOUBLINGS: usize = 9;

/// A page, as far as handing out its rows goes.
pub(crate) trait HasRoster {
    fn roster(&self) -> &Roster;
}

/// What the nodes of a column have in common.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Kind {
    of: TypeId,
    origin: *const (),
}

pub(crate) struct Column<P: ?Sized> {
    kind: Kind,
    pub(crate) pages: Vec<Rc<P>>,
    /// The page that the latest node went to.
    current: usize,
}

impl<P: HasRoster + ?Sized> Column<P> {
    fn new(kind: Kind) -> Self {
        Self {
            kind,
            pages: Vec::new(),
            current: 0,
        }
    }

    /// Goes round the pages as each goes round its rows.
    fn take_row(&mut self, mut new_page: impl FnMut(usize) -> Rc<P>) -> (Rc<P>, Row) {
        loop {
            if let Some(page) = self.pages.get(self.current)
                && let Some(row) = page.roster().vacancies.borrow_mut().take()
            {
                return (page.clone(), row);
            }
            let count = self.pages.len();
            let mut onwards = (1..=count).map(|offset| (self.current + offset) % count);
            let roomy =
                onwards.find(|&it| self.pages[it].roster().vacancies.borrow_mut().start_round());
            self.current = roomy.unwrap_or(count);
            if roomy.is_none() {
                self.pages
                    .push(new_page(FIRST_PAGE << count.min(DOUBLINGS)));
            }
        }
    }
}

/// The columns of one family: for each position in a member, one for each kind of node that has
/// stood there. Members that are made alike have one at each.
pub(crate) struct Layout<P: ?Sized>(RefCell<Vec<Vec<Column<P>>>>);

impl<P: ?Sized> Layout<P> {
    pub(crate) fn positions(&self) -> Ref<'_, Vec<Vec<Column<P>>>> {
        self.0.borrow()
    }
}

impl<P: ?Sized> Default for Layout<P> {
    fn default() -> Self {
        Self(RefCell::default())
    }
}

/// A network's columns.
pub(crate) struct Columns<P: ?Sized> {
    shared: FxHashMap<Kind, Column<P>>,
    /// Those of families too, oldest first.
    pages: Vec<Weak<P>>,
}

impl<P: ?Sized> Default for Columns<P> {
    fn default() -> Self {
        Self {
            shared: FxHashMap::default(),
            pages: Vec::new(),
        }
    }
}

impl<P: HasRoster + ?Sized> Columns<P> {
    /// A row in a page of type `of`, for a node that is made at `origin` and perhaps stands at some
    /// position of a layout.
    pub(crate) fn take_row(
        &mut self,
        of: TypeId,
        origin: Origin,
        seat: Option<(&Layout<P>, usize)>,
        new_page: fn(Origin, usize) -> Rc<P>,
    ) -> (Rc<P>, Row) {
        let kind = Kind {
            of,
            origin: std::ptr::from_ref(origin).cast(),
        };
        let new_page = |rows| {
            if self.pages.len() == self.pages.capacity() {
                self.pages.retain(|page| page.strong_count() > 0);
                self.pages.reserve(self.pages.len());
            }
            let page = new_page(origin, rows);
            self.pages.push(Rc::downgrade(&page));
            page
        };
        let Some((layout, position)) = seat else {
            let column = self.shared.entry(kind).or_insert_with(|| Column::new(kind));
            return column.take_row(new_page);
        };
        let positions = &mut *layout.0.borrow_mut();
        if positions.len() <= position {
            positions.resize_with(position + 1, Vec::new);
        }
        let columns = &mut positions[position];
        let column = match columns.iter().position(|column| column.kind == kind) {
            Some(found) => &mut columns[found],
            None => columns.push_mut(Column::new(kind)),
        };
        column.take_row(new_page)
    }

    pub(crate) fn pages(&self) -> impl Iterator<Item = Rc<P>> {
        self.pages.iter().filter_map(Weak::upgrade)
    }
}
