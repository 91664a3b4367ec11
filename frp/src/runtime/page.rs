//! A page of like nodes: their slots, and the logic that fills each.

use std::any::{Any, TypeId};
use std::cell::RefCell;
use std::rc::Rc;

use super::address::Place;
use super::columns::HasRoster;
use super::graph::{Condition, Graph, Layout, Node, Page};
use super::held::Holdable;
use super::logic::{Logic, Test};
use super::rows::{Row, Span};
use super::slots::{AnySlots, Roster, Slot, Slots};
use super::step::{Halt, Read, Stamp, Step};
use crate::error::Origin;

/// The bytes of logic with one input, or with two and nothing else.
const SMALL_LOGIC: usize = 32;

/// A node that is yet to be added.
pub(crate) struct NewNode<T, L> {
    pub(crate) origin: Origin,
    /// The step for which `value` holds already, if any.
    pub(crate) stamp: Stamp,
    pub(crate) value: Option<T>,
    pub(crate) logic: L,
}

impl<T: Clone + 'static, L: Logic<T>> NewNode<T, L> {
    /// Gives it a row, in its family's columns if there are such.
    pub(crate) fn settle(self, graph: &mut Graph, place: Place, layout: Option<&Layout>) -> Node {
        let seat = layout.map(|layout| (&**layout, place.position as usize));
        let of = TypeId::of::<Typed<T, L>>();
        let (page, row) = graph
            .columns
            .take_row(of, self.origin, seat, Typed::<T, L>::vacant);
        let typed: &dyn Any = &*page;
        let typed: &Typed<T, L> = typed.downcast_ref().expect("it was chosen by its type");
        typed.slots.roster.enrol(row, place);
        typed.slots.all[row.index()].stamp.set(self.stamp);
        typed.slots.all[row.index()].value.set(self.value);
        typed.logic.borrow_mut()[row.index()] = Some(self.logic);
        typed.hold(row);
        Node { page, row }
    }
}

impl Graph {
    pub(crate) fn add_condition(
        &mut self,
        origin: Origin,
        place: Place,
        test: impl Fn(&Step<'_>) -> Read<bool> + 'static,
    ) -> Condition {
        let condition = NewNode {
            origin,
            stamp: Stamp::NEVER,
            value: None,
            logic: Test(test),
        };
        let condition = condition.settle(self, place, None);
        // It has no value to save, or to end.
        condition.page.slots().end(condition.row, Stamp::NEVER);
        condition
    }
}

struct Typed<T, L> {
    slots: Rc<Slots<T>>,
    logic: RefCell<Box<[Option<L>]>>,
}

impl<T: Clone + 'static, L: Logic<T>> Typed<T, L> {
    fn vacant(origin: Origin, rows: usize) -> Rc<dyn Page> {
        Rc::new(Self {
            slots: Rc::new(Slots::new(origin, rows)),
            logic: RefCell::new((0..rows).map(|_| None).collect()),
        })
    }
}

impl<T, L> Typed<T, L> {
    /// It gives `None` while the page is running. That takes a closure which drops a checkpoint of
    /// its own network, and costs only the row.
    fn take(&self, row: Row) -> Option<L> {
        self.logic.try_borrow_mut().ok()?[row.index()].take()
    }
}

/// Logic that is out of its page, so that its generator can add others. It goes back even if the
/// step fails, since a restore will need it.
struct Loan<'a, T, L> {
    page: &'a Typed<T, L>,
    row: Row,
    logic: Option<L>,
}

impl<T, L> Drop for Loan<'_, T, L> {
    fn drop(&mut self) {
        self.page.logic.borrow_mut()[self.row.index()] = self.logic.take();
    }
}

impl<T, L> HasRoster for Typed<T, L> {
    fn roster(&self) -> &Roster {
        &self.slots.roster
    }
}

impl<T, L> Holdable for Typed<T, L> {
    fn hold(&self, row: Row) {
        self.roster().entry(row).owners.add();
    }

    fn release(&self, row: Row) {
        if self.roster().entry(row).owners.remove() && self.take(row).is_some() {
            self.slots.release(row);
        }
    }
}

impl<T: Clone + 'static, L: Logic<T>> Page for Typed<T, L> {
    fn run(&self, row: Row, step: &mut Step<'_>) -> Result<(), Halt> {
        // Logic that is called from one place is built into its loop, however large it is.
        if const { size_of::<L>() > SMALL_LOGIC } {
            return self
                .run_span(Span::of(row, 1), step)
                .map_err(|(_, halt)| halt);
        }
        run_row(&self.slots.all, &self.logic.borrow(), row, step.now, step)
    }

    #[inline(never)]
    fn run_span(&self, rows: Span, step: &mut Step<'_>) -> Result<(), (Row, Halt)> {
        run_rows(&self.slots.all, &self.logic.borrow(), rows, step)
    }

    fn spawn(&self, row: Row, graph: &mut Graph) {
        if L::SPAWNS {
            let loan = Loan {
                page: self,
                row,
                logic: self.take(row),
            };
            if let Some(logic) = &loan.logic {
                logic.spawn(
                    &self.slots.all[row.index()],
                    self.roster().place(row),
                    graph,
                );
            }
        }
    }

    fn commit(&self, rows: Span, step: &Step<'_>) -> Read<()> {
        if L::COMMITS {
            let all = self.logic.borrow();
            for logic in rows.filter_map(|row| all[row.index()].as_ref()) {
                logic.commit(step)?;
            }
        }
        Ok(())
    }

    fn test(&self, row: Row, step: &Step<'_>) -> Read<bool> {
        if L::FILLS {
            return Ok(false);
        }
        let logic = &self.logic.borrow()[row.index()];
        logic.as_ref().map_or(Ok(false), |logic| logic.test(step))
    }

    fn count_quiet(&self, conditions: &[Option<Condition>], step: &Step<'_>) -> usize {
        if L::FILLS {
            return 0;
        }
        let all = self.logic.borrow();
        let all = &**all;
        let is_quiet = |condition: &Condition| {
            std::ptr::addr_eq(Rc::as_ptr(&condition.page), self)
                && matches!(&all[condition.row.index()], Some(it) if matches!(it.test(step), Ok(false)))
        };
        let quiet = conditions
            .iter()
            .take_while(|it| it.as_ref().is_none_or(is_quiet));
        quiet.count()
    }

    fn slots(&self) -> &dyn AnySlots {
        &*self.slots
    }

    fn shared_slots(&self) -> Rc<dyn Any> {
        self.slots.clone()
    }

    fn save(&self) -> Option<Box<dyn Any>> {
        if const { size_of::<L::State>() == 0 } {
            return None;
        }
        let all = self.logic.borrow();
        let live = self.roster().live.borrow();
        let mut states = Vec::with_capacity(live.len());
        for row in live.iter() {
            states.extend(all[row.index()].as_ref().map(L::save));
        }
        Some(Box::new(states))
    }

    fn load(&self, saved: &dyn Any) {
        if const { size_of::<L::State>() == 0 } {
            return;
        }
        let states = saved.downcast_ref::<Vec<L::State>>();
        let states = states.expect("a page loads only what it saved");
        let all = self.logic.borrow();
        for (row, state) in self.roster().live.borrow().iter().zip(states) {
            if let Some(logic) = &all[row.index()] {
                logic.load(state.clone());
            }
        }
    }
}

#[inline(always)]
fn run_rows<T, L: Logic<T>>(
    slots: &[Slot<T>],
    logic: &[Option<L>],
    rows: Span,
    step: &mut Step<'_>,
) -> Result<(), (Row, Halt)> {
    let now = step.now;
    let mut result = Ok(());
    for row in rows {
        match run_row(slots, logic, row, now, step) {
            Ok(()) => {}
            Err(Halt::Commit) => result = Err((row, Halt::Commit)),
            Err(halt) => return Err((row, halt)),
        }
    }
    result
}

#[inline(always)]
fn run_row<T, L: Logic<T>>(
    slots: &[Slot<T>],
    logic: &[Option<L>],
    row: Row,
    now: Stamp,
    step: &mut Step<'_>,
) -> Result<(), Halt> {
    let (Some(out), Some(Some(logic))) = (slots.get(row.index()), logic.get(row.index())) else {
        return Ok(());
    };
    let stamp = out.stamp.get();
    if !L::FILLS || stamp == now {
        return Ok(());
    }
    let result = logic.compute(out, step);
    // A feed's nodes keep their stamp, which is the greatest.
    if stamp < now && matches!(result, Ok(()) | Err(Halt::Commit)) {
        out.stamp.set(now);
    }
    result
}
