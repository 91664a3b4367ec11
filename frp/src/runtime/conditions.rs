//! The end conditions of scopes, side by side. They have no turn: a scope's owner tests them.

use std::any::{Any, TypeId};
use std::cell::RefCell;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::held::{Closures, Held, Holdable, Holders};
use super::rows::{Row, Vacancies};
use super::step::{Read, Step};

pub(crate) trait Tests: Holdable {
    fn test(&self, row: Row, step: &Step<'_>) -> Read<bool>;
}

/// A linked expression of `bool`.
pub(crate) type Condition = Held<dyn Tests>;

impl Condition {
    #[inline]
    pub(crate) fn holds(&self, step: &Step<'_>) -> Read<bool> {
        self.column.test(self.row, step)
    }
}

/// A column for each type of condition.
#[derive(Default)]
pub(crate) struct Conditions(FxHashMap<TypeId, Rc<dyn Any>>);

impl Conditions {
    pub(crate) fn add<F: Fn(&Step<'_>) -> Read<bool> + 'static>(&mut self, test: F) -> Condition {
        let column = self.column(TypeId::of::<F>(), || {
            Rc::new(Column::<F> {
                tests: Closures::default(),
                holders: Holders::default(),
                vacancies: RefCell::default(),
            })
        });
        let column: Rc<Column<F>> = column.downcast().expect("it was chosen by its type");
        let row = column.vacancies.borrow_mut().take();
        column.tests.put(row, test);
        Held::new(column, row)
    }

    /// A condition that holds if one of two does.
    pub(crate) fn either(&mut self, first: Condition, second: Condition) -> Condition {
        self.add(move |step| Ok(first.holds(step)? || second.holds(step)?))
    }

    fn column(&mut self, of: TypeId, new: fn() -> Rc<dyn Any>) -> Rc<dyn Any> {
        self.0.entry(of).or_insert_with(new).clone()
    }
}

struct Column<F> {
    tests: Closures<F>,
    holders: Holders,
    vacancies: RefCell<Vacancies>,
}

impl<F> Holdable for Column<F> {
    fn hold(&self, row: Row) {
        self.holders.add(row);
    }

    fn release(&self, row: Row) {
        if self.holders.remove(row) && self.tests.take(row).is_some() {
            self.vacancies.borrow_mut().give_back(row);
        }
    }
}

impl<F: Fn(&Step<'_>) -> Read<bool>> Tests for Column<F> {
    fn test(&self, row: Row, step: &Step<'_>) -> Read<bool> {
        let test = &self.tests.all()[row.index()];
        test.as_ref().map_or(Ok(false), |test| test(step))
    }
}
