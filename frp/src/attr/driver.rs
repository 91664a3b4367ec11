//! Signals that write attributes.

use std::cell::Cell;
use std::collections::HashMap;
use std::panic::Location;
use std::rc::Rc;

use super::attribute::Attr;
use super::read_only::Object;
use crate::error::{Error, Origin};
use crate::expr::{Constant, Infer, Linked, Operation, SignalExpr, constant, impl_operators, op};
use crate::runtime::graph::Write;
use crate::runtime::link::Linker;
use crate::runtime::slot::{Slot, Stall, Step};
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
        let origin = Location::caller();
        let signal = self.memo(signal.map(sealed::Offer::offer));
        let slot = self.builder().slot_of(signal);
        let driver = Rc::new(Driver {
            attr,
            slot,
            origin,
            warned: Cell::new(false),
        });
        let key = (attr.reading.object, attr.reading.name);
        {
            let builder = &mut *self.builder();
            builder.graph.writes.push((builder.scope, driver.clone()));
            let drivers = &mut builder.graph.world.get_or_default::<Drivers<O, T>>().0;
            drivers.entry(key).or_default().push(driver.clone());
        }
        self.on_end(move |world| {
            let drivers = &mut world.get_or_default::<Drivers<O, T>>().0;
            if let Some(competing) = drivers.get_mut(&key) {
                competing.retain(|other| !Rc::ptr_eq(other, &driver));
                if competing.is_empty() {
                    drivers.remove(&key);
                }
            }
        });
    }
}

struct Driver<O, T> {
    attr: Attr<O, T>,
    slot: Rc<Slot<Option<T>>>,
    origin: Origin,
    warned: Cell<bool>,
}

impl<O: Object, T: Clone + 'static> Write for Driver<O, T> {
    fn land(&self, world: &mut World) -> Result<(), Error> {
        if let Some(value) = self.slot.latest().flatten()
            && let Err(refusal) = self.attr.set(world, value)
            && !self.warned.replace(true)
        {
            world.warn_always(format_args!(
                "{refusal} (from the driver at {}, whose bad writes are skipped)",
                self.origin
            ));
        }
        Ok(())
    }

    fn repeats(&self) -> bool {
        true
    }
}

type DriverList<O, T> = Vec<Rc<Driver<O, T>>>;

/// The live drivers of each attribute of type `T`, oldest first.
#[derive(Clone)]
struct Drivers<O, T>(HashMap<(O, &'static str), DriverList<O, T>>);

impl<O, T> Default for Drivers<O, T> {
    fn default() -> Self {
        Self(HashMap::new())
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
        linker.depend_on_anything();
        let attr = self.0;
        Ok(move |step: &Step<'_>| {
            // A generator that has yet to run in this step may make another driver.
            if !step.settled {
                return Err(step.stall(Stall::Unsettled));
            }
            let drivers = step.world().get::<Drivers<O, T>>();
            let competing = drivers
                .and_then(|drivers| drivers.0.get(&(attr.reading.object, attr.reading.name)));
            for driver in competing.into_iter().flatten().rev() {
                if let Some(value) = driver.slot.read(step)? {
                    return Ok(value);
                }
            }
            attr.reading.read(step)
        })
    }
}

impl_operators!([A] Driven<A>);
