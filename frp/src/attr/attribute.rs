//! One property of one object.

use std::fmt;
use std::hash::Hash;
use std::panic::Location;

use crate::error::{Error, Origin, Refusal};
use crate::expr::{Constant, Linked, Operation, SignalExpr, constant, impl_operators, observe, op};
use crate::runtime::link::Linker;
use crate::runtime::slot::{Read, Step};
use crate::world::World;

/// A handle to something in the world that has attributes.
pub trait Object: Copy + Eq + Hash + 'static {}

impl<O: Copy + Eq + Hash + 'static> Object for O {}

/// A property of type `T` of an object `O`: a getter and a setter.
///
/// An object's attributes are its methods that return an `Attr`, which is how
/// [`attrs!`](crate::attrs) finds them. An attribute is also a signal, of its value *before* this
/// step's writes, so it can drive itself with no delay.
///
/// ```
/// # use tidewheel_frp::{prelude::*, testing::run_for};
/// #[derive(Clone, Copy, PartialEq, Eq, Hash)]
/// struct Oven;
///
/// #[derive(Clone, Default)]
/// struct Celsius(u32);
///
/// impl Oven {
///     fn heat(self) -> Attr<Self, u32> {
///         Attr::new(
///             self,
///             "heat",
///             |world, _| Some(world.get::<Celsius>().map_or(20, |heat| heat.0)),
///             |world, _, heat| match heat {
///                 ..=250 => Ok(world.insert(Celsius(heat))),
///                 _ => Err(Refusal::new("heat", heat, "at most 250")),
///             },
///         )
///     }
/// }
///
/// let heat = run_for(4, |g| {
///     g.set(Oven, attrs![heat :< Oven.heat() + 100]);
///     Oven.heat()
/// })?;
/// assert_eq!(heat, [20, 120, 220, 220]);
/// # Ok::<(), tidewheel_frp::Error>(())
/// ```
#[must_use = "an attribute does nothing until it is read, set or driven"]
pub struct Attr<O, T> {
    pub(super) object: O,
    pub(super) name: &'static str,
    origin: Origin,
    get: fn(&World, O) -> Option<T>,
    set: fn(&mut World, O, T) -> Result<(), Refusal>,
}

impl<O: Object, T: Clone + 'static> Attr<O, T> {
    /// Defines an attribute. `name` tells it from the object's others.
    ///
    /// Once the object has ended, `get` should return `None`, and `set` should do nothing.
    /// Mark the method that calls this `#[track_caller]`, and errors will point at its user.
    #[track_caller]
    pub fn new(
        object: O,
        name: &'static str,
        get: fn(&World, O) -> Option<T>,
        set: fn(&mut World, O, T) -> Result<(), Refusal>,
    ) -> Self {
        Self {
            object,
            name,
            origin: Location::caller(),
            get,
            set,
        }
    }

    /// Its value now, unless its object has ended.
    pub fn get(self, world: &World) -> Option<T> {
        (self.get)(world, self.object)
    }

    /// Sets it at once. Within a step, use [`SignalGen::set`](crate::SignalGen::set), which waits
    /// for the commit.
    ///
    /// # Errors
    /// If the attribute refuses the value, which leaves it as it was.
    pub fn set(self, world: &mut World, value: T) -> Result<(), Refusal> {
        (self.set)(world, self.object, value)
    }

    /// The attribute as a signal that may outlive its object, and is `None` from then on.
    pub fn optional(self) -> impl SignalExpr<Value = Option<T>> + Copy {
        observe(move |world| self.get(world))
    }

    #[inline]
    pub(super) fn read(self, step: &Step<'_>) -> Read<T> {
        self.get(step.world()).ok_or_else(|| {
            let (attribute, origin) = (self.name, self.origin);
            step.fail(Error::ObjectEnded { attribute, origin })
        })
    }
}

impl<O: Object, T: Clone + 'static> SignalExpr for Attr<O, T> {
    type Value = T;

    fn link(self, linker: &mut Linker<'_>) -> Result<impl Linked<T> + use<O, T>, Error> {
        linker.depend_on_anything();
        Ok(move |step: &Step<'_>| self.read(step))
    }
}

impl_operators!([O, T] Attr<O, T>);

impl<O: Copy, T> Clone for Attr<O, T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<O: Copy, T> Copy for Attr<O, T> {}

impl<O: fmt::Debug, T> fmt::Debug for Attr<O, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?}.{}", self.object, self.name)
    }
}
