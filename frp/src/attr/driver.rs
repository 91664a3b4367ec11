//! Signals that write attributes.

use std::any::Any;
use std::hash::BuildHasher;

use rustc_hash::FxBuildHasher;

use super::attribute::{Attr, Setter};
use super::read_only::{Object, ReadOnly};
use crate::error::{Error, Refusal};
use crate::expr::{Constant, Infer, Linked, Operation, SignalExpr, constant, impl_operators, op};
use crate::runtime::address::ScopeIndex;
use crate::runtime::link::Linker;
use crate::runtime::rows::Row;
use crate::runtime::slots::{Roster, SlotRef};
use crate::runtime::step::{Stall, Step};
use crate::runtime::writes::{Drivers, Writes};
use crate::signal_gen::SignalGen;
use crate::world::World;

/// What a signal may yield to drive an attribute of type `T`: a `T`, or an `Option` of one.
///
/// This trait is sealed.
#[diagnostic::on_unimplemented(
    message = "this attribute takes `{T}` or an `Option` of it, but the signal yields `{Self}`",
    note = "convert it with `.map(..)`"
)]
pub trait Drives<T>: sealed::Offer<T> {}

impl<T> Drives<T> for T {}
impl<T> Drives<T> for Option<T> {}

mod sealed {
    pub trait Offer<T> {
        #[doc(hidden)]
        fn offer(self) -> Option<T>;
    }

    impl<T> Offer<T> for T {
        fn offer(self) -> Option<T> {
            Some(self)
        }
    }

    impl<T> Offer<T> for Option<T> {
        fn offer(self) -> Option<T> {
            self
        }
    }
}

impl SignalGen<'_> {
    /// Writes `signal` to an attribute at each commit until this scope ends: the operation `:<`
    /// of [`attrs!`](crate::attrs).
    ///
    /// The signal may carry the value itself, or an `Option` of it, whose `None` leaves the
    /// attribute alone. Of two drivers that write in one step, the later-made wins. A value that
    /// the attribute refuses is skipped, with a warning the first time.
    #[track_caller]
    pub fn drive<O: Object, T: Clone + 'static>(
        &self,
        attr: Attr<O, T>,
        signal: impl SignalExpr<Value: Drives<T>>,
    ) {
        let signal = self.memo(signal.map(sealed::Offer::offer));
        let builder = &mut *self.builder();
        let offer = builder.slot_of(signal);
        Column::add(attr, offer, &mut builder.graph.writes);
    }
}

/// The drivers of one attribute.
#[derive(Clone)]
struct Column<O, T> {
    name: &'static str,
    set: Setter<O, T>,
    drivers: Vec<Driver<O, T>>,
}

#[derive(Clone)]
struct Driver<O, T> {
    object: O,
    /// The driver ends with the node of this.
    offer: SlotRef<Option<T>>,
}

impl<O, T> Driver<O, T> {
    fn is_alive(&self) -> bool {
        self.offer.page.roster.is_live(self.offer.row)
    }
}

impl<O: Object, T: Clone + 'static> Column<O, T> {
    fn add(attr: Attr<O, T>, offer: SlotRef<Option<T>>, writes: &mut Writes) {
        let name = attr.reading.name;
        let object = attr.reading.object;
        let empty = Self {
            name,
            set: attr.set,
            drivers: Vec::new(),
        };
        writes.add_driver(
            empty,
            |column| std::ptr::fn_addr_eq(column.set, attr.set) && column.name == name,
            |column| {
                column.drivers.push(Driver { object, offer });
                column.drivers.len() - 1
            },
        );
    }
}

impl<O: Object, T: Clone + 'static> Drivers for Column<O, T> {
    fn land(&self, row: usize, world: &mut World) -> bool {
        let Driver { object, offer } = &self.drivers[row];
        let Some(value) = offer.latest() else {
            return false;
        };
        if let Some(value) = value
            && let Err(refusal) = (self.set)(world, *object, value)
        {
            warn_once(&offer.page.roster, offer.row, &refusal, world);
        }
        true
    }

    fn scope(&self, row: usize) -> Option<ScopeIndex> {
        let driver = &self.drivers[row];
        let place = || driver.offer.page.roster.place(driver.offer.row);
        driver.is_alive().then(|| place().scope)
    }

    fn target(&self, row: usize) -> u64 {
        target(self.drivers[row].object, self.name)
    }

    fn tidy(&mut self) {
        self.drivers.retain(Driver::is_alive);
    }

    fn duplicate(&self) -> Box<dyn Drivers> {
        Box::new(self.clone())
    }
}

fn target(object: impl Object, name: &str) -> u64 {
    FxBuildHasher.hash_one((object, name))
}

#[cold]
fn warn_once(roster: &Roster, row: Row, refusal: &Refusal, world: &mut World) {
    if roster.warned.borrow_mut().insert(row) {
        world.warn_always(format_args!(
            "{refusal} (from the driver at {}, whose bad writes are skipped)",
            roster.origin
        ));
    }
}

impl<O: Object, T: Clone + 'static> Attr<O, T> {
    /// The attribute as a signal of its value *after* this step's drivers: what the winning
    /// driver gives, or else its value before the writes.
    ///
    /// It depends on those drivers, so one that reads it needs a delay.
    pub fn driven(self) -> Driven<Self> {
        Driven(self)
    }
}

/// See [`Attr::driven`].
#[derive(Clone, Copy, Debug)]
#[must_use = "an expression does nothing until a `SignalGen` method consumes it"]
pub struct Driven<A>(A);

impl<O: Object, T: Clone + 'static> SignalExpr for Driven<Attr<O, T>> {
    type Value = T;
    type Guess<Likely> = Infer<T, Likely>;

    fn link(self, linker: &mut Linker<'_>) -> Result<impl Linked<T> + use<O, T>, Error> {
        linker.depend_on_world();
        let attr = self.0;
        Ok(move |step: &Step<'_>| {
            // A generator that has yet to run in this step may make another driver.
            if !step.settled {
                return Err(step.stall(Stall::Unsettled));
            }
            let ReadOnly { object, name, .. } = attr.reading;
            for (column, row) in step.writes.drivers_of(target(object, name)) {
                let column: &dyn Any = column;
                if let Some(column) = column.downcast_ref::<Column<O, T>>()
                    && let driver = &column.drivers[row]
                    && (driver.object, column.name) == (object, name)
                    && driver.is_alive()
                    && let Some(value) = driver.offer.read(step)?
                {
                    return Ok(value);
                }
            }
            attr.reading.read(step)
        })
    }
}

impl_operators!([A] Driven<A>);
