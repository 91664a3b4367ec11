//! One property of one object.

use std::fmt;

use super::read_only::{Object, ReadOnly};
use crate::error::{Error, Refusal};
use crate::expr::{Constant, Infer, Linked, Operation, SignalExpr, constant, impl_operators, op};
use crate::runtime::link::Linker;
use crate::world::World;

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
    pub(super) reading: ReadOnly<O, T>,
    pub(super) set: Setter<O, T>,
}

pub(super) type Setter<O, T> = fn(&mut World, O, T) -> Result<(), Refusal>;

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
        let reading = ReadOnly::new(object, name, get);
        Self { reading, set }
    }

    /// Its value now, unless its object has ended.
    pub fn get(self, world: &World) -> Option<T> {
        self.reading.get(world)
    }

    /// Sets it at once. Within a step, use [`SignalGen::set`](crate::SignalGen::set), which waits
    /// for the commit.
    ///
    /// # Errors
    /// If the attribute refuses the value, which leaves it as it was.
    pub fn set(self, world: &mut World, value: T) -> Result<(), Refusal> {
        (self.set)(world, self.reading.object, value)
    }

    /// The attribute as a signal that may outlive its object, and is `None` from then on.
    pub fn optional(self) -> impl SignalExpr<Value = Option<T>> + Copy {
        self.reading.optional()
    }
}

impl<O, T> From<Attr<O, T>> for ReadOnly<O, T> {
    fn from(attr: Attr<O, T>) -> Self {
        attr.reading
    }
}

impl<O: Object, T: Clone + 'static> SignalExpr for Attr<O, T> {
    type Value = T;
    type Guess<Likely> = Infer<T, Likely>;

    fn link(self, linker: &mut Linker<'_>) -> Result<impl Linked<T> + use<O, T>, Error> {
        self.reading.link(linker)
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
        self.reading.fmt(f)
    }
}
