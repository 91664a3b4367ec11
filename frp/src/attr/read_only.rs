//! A property that can only be read.

use std::fmt;
use std::hash::Hash;
use std::panic::Location;

use crate::error::{Error, Origin};
use crate::expr::{
    Constant, Infer, Linked, Operation, SignalExpr, constant, impl_operators, observe, op,
};
use crate::runtime::link::Linker;
use crate::runtime::step::{Read, Step};
use crate::world::World;

/// A handle to something in the world that has attributes.
pub trait Object: Copy + Eq + Hash + 'static {}

impl<O: Copy + Eq + Hash + 'static> Object for O {}

/// An [`Attr`](crate::Attr) with no setter. It is a signal too, but to write it does not compile.
///
/// ```
/// # use tidewheel_frp::{prelude::*, testing::run_for};
/// #[derive(Clone, Copy, PartialEq, Eq, Hash)]
/// struct Calendar;
///
/// impl Calendar {
///     fn day(self) -> ReadOnly<Self, u64> {
///         ReadOnly::new(self, "day", |world, _| Some(world.step_number()))
///     }
/// }
///
/// assert_eq!(run_for(3, |_| Calendar.day() + 1)?, [1, 2, 3]);
/// # Ok::<(), tidewheel_frp::Error>(())
/// ```
///
/// ```compile_fail,E0308
/// # use tidewheel_frp::prelude::*;
/// # #[derive(Clone, Copy, PartialEq, Eq, Hash)]
/// # struct Calendar;
/// # impl Calendar {
/// #     fn day(self) -> ReadOnly<Self, u64> { ReadOnly::new(self, "day", |_, _| None) }
/// # }
/// World::default().set(Calendar, attrs![day := 7]);
/// ```
#[must_use = "an attribute does nothing until it is read"]
pub struct ReadOnly<O, T> {
    pub(super) object: O,
    pub(super) name: &'static str,
    origin: Origin,
    get: fn(&World, O) -> Option<T>,
}

impl<O: Object, T: Clone + 'static> ReadOnly<O, T> {
    /// Defines one, as [`Attr::new`](crate::Attr::new) does.
    #[track_caller]
    pub fn new(object: O, name: &'static str, get: fn(&World, O) -> Option<T>) -> Self {
        Self {
            object,
            name,
            origin: Location::caller(),
            get,
        }
    }

    /// Its value now, unless its object has ended.
    pub fn get(self, world: &World) -> Option<T> {
        (self.get)(world, self.object)
    }

    /// The attribute as a signal that may outlive its object, and is `None` from then on.
    pub fn optional(self) -> impl SignalExpr<Value = Option<T>> + Copy {
        observe(move |world| self.get(world))
    }

    #[inline]
    pub(super) fn read(self, step: &Step<'_>) -> Read<T> {
        self.get(step.world()).ok_or_else(|| {
            let attribute = self.name;
            let origin = self.origin;
            step.fail(Error::ObjectEnded { attribute, origin })
        })
    }
}

impl<O: Object, T: Clone + 'static> SignalExpr for ReadOnly<O, T> {
    type Value = T;
    type Guess<Likely> = Infer<T, Likely>;

    fn link(self, linker: &mut Linker<'_>) -> Result<impl Linked<T> + use<O, T>, Error> {
        linker.depend_on_world();
        Ok(move |step: &Step<'_>| self.read(step))
    }
}

impl_operators!([O, T] ReadOnly<O, T>);

impl<O: Copy, T> Clone for ReadOnly<O, T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<O: Copy, T> Copy for ReadOnly<O, T> {}

impl<O: fmt::Debug, T> fmt::Debug for ReadOnly<O, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?}.{}", self.object, self.name)
    }
}
