//! A column of like nodes: their slots, and the logic that fills each.

use std::any::{Any, TypeId};
use std::rc::Rc;

use super::address::Place;
use super::graph::{Column, Graph, Layout, Node};
use super::held::{Closures, Holdable, Holders};
use super::logic::Logic;
use super::rows::{Row, Span};
use super::slots::{AnySlots, SlotRef, Slots};
use super::step::{Halt, Read, Stamp, Step};
use crate::error::Origin;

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
        let column = graph.catalogue.column(of, self.origin, seat, |origin| {
            Rc::new(Typed::<T, L> {
                slots: Rc::new(Slots::new(origin)),
                logic: Closures::default(),
                holders: Holders::default(),
            })
        });
        let typed: &dyn Any = &*column;
        let typed: &Typed<T, L> = typed.downcast_ref().expect("it was chosen by its type");
        let row = typed.slots.add(place, self.stamp, self.value);
        typed.logic.put(row, self.logic);
        Node::new(column, row)
    }
}

struct Typed<T, L> {
    slots: Rc<Slots<T>>,
    logic: Closures<L>,
    /// The scopes that hold each node. A slot may be held for longer, by those that read it.
    holders: Holders,
}

impl<T, L> Holdable for Typed<T, L> {
    fn hold(&self, row: Row) {
        self.holders.add(row);
    }

    fn release(&self, row: Row) {
        if self.holders.remove(row) && self.logic.take(row).is_some() {
            self.slots.release(row);
        }
    }
}

impl<T: Clone + 'static, L: Logic<T>> Column for Typed<T, L> {
    fn run(&self, rows: Span, step: &mut Step<'_>) -> Result<(), (Row, Halt)> {
        if !L::FILLS {
            return Ok(());
        }
        let slots = self.slots.all();
        let slots = slots.as_slice();
        let logic = self.logic.all();
        let logic = logic.as_slice();
        let now = step.now;
        let mut result = Ok(());
        for row in rows {
            let out = &slots[row.index()];
            let stamp = out.stamp.get();
            let Some(logic) = logic[row.index()].as_ref().filter(|_| stamp != now) else {
                continue;
            };
            match logic.compute(out, step) {
                Ok(()) => {}
                Err(Halt::Commit) => result = Err((row, Halt::Commit)),
                Err(halt) => return Err((row, halt)),
            }
            // A feed's nodes keep their stamp, which is the greatest.
            out.stamp.set(stamp.max(now));
        }
        result
    }

    fn spawn(&self, row: Row, graph: &mut Graph) {
        if L::SPAWNS {
            let out = SlotRef::new(self.slots.clone(), row);
            self.logic.lend(row, |logic| logic.spawn(&out, graph));
        }
    }

    fn commit(&self, rows: Span, step: &Step<'_>) -> Read<()> {
        if L::COMMITS {
            let all = self.logic.all();
            for logic in rows.filter_map(|row| all[row.index()].as_ref()) {
                logic.commit(step)?;
            }
        }
        Ok(())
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
        let all = self.logic.all();
        let live = self.slots.roster.live.borrow();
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
        let states = states.expect("a column loads only what it saved");
        let all = self.logic.all();
        for (row, state) in self.slots.roster.live.borrow().iter().zip(states) {
            if let Some(logic) = &all[row.index()] {
                logic.load(state.clone());
            }
        }
    }
}
