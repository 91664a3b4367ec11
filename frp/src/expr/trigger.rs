//! Taking a `bool` or an event alike.

use super::inference::Hint;
use super::operators::{Operation, Operator};
use super::pointwise::SignalExpr;

/// A signal that says *when*: a `bool`, which fires while it is true, or an event, which fires
/// when it occurs, whatever it carries.
///
/// Words that need only a moment, such as [`count`](crate::SignalGen::count) and
/// [`end_when`](crate::SignalGen::end_when), take one. Ask for one in a word of your own, and call
/// [`fires`](Self::fires). A signal whose type is not yet known is taken to be a `bool`.
///
/// This trait is sealed.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is neither a signal of `bool` nor an event",
    note = "wrap a plain value in `constant(..)`; signals combine with `|` and `&`, not `||` and `&&`"
)]
pub trait Trigger: SignalExpr<Value: Occurrence> {
    /// True in the steps in which it fires.
    ///
    /// ```text
    /// hit            F  T  F
    /// hit.fires()    F  T  F
    /// event          -  7  -
    /// event.fires()  F  T  F
    /// ```
    /// ```
    /// # use tidewheel_frp::{prelude::*, testing::run};
    /// use tidewheel_frp::Trigger;
    ///
    /// fn just_after(g: &SignalGen, trigger: impl Trigger) -> Signal<bool> {
    ///     g.delay(false, trigger.fires())
    /// }
    ///
    /// assert_eq!(run([true, false], |g, hit| just_after(g, hit))?, [false, true]);
    /// assert_eq!(run([Some(7), None], |g, event| just_after(g, event))?, [false, true]);
    /// # Ok::<(), tidewheel_frp::Error>(())
    /// ```
    fn fires(self) -> Operation<Fires, Self> {
        Operation::new(self)
    }
}

impl<S> Trigger for S
where
    S: SignalExpr<Value: Occurrence>,
    S::Guess<bool>: Hint,
{
}

/// An event that carries a `T`, or a `bool`, which is an event of `()` while it is true.
///
/// Words that hand on what an event carries, such as [`switch`](crate::SignalGen::switch), take
/// one. A signal whose type is not yet known is taken to be an event.
///
/// This trait is sealed.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is neither an event nor a signal of `bool`",
    note = "for an event that does not happen write `never()`; a block that ends in `;` yields none"
)]
pub trait IntoEvent<T>: SignalExpr<Value: Occurrence<Payload = T>> {
    /// The event itself, or `Some(())` in the steps in which the `bool` is true.
    ///
    /// ```text
    /// hit               F  T   F
    /// hit.into_event()  -  ()  -
    /// ```
    /// ```
    /// # use tidewheel_frp::{prelude::*, testing::run};
    /// use tidewheel_frp::IntoEvent;
    ///
    /// assert_eq!(run([false, true], |_, hit| hit.into_event())?, [None, Some(())]);
    /// assert_eq!(run([None, Some(7)], |_, event| event.into_event())?, [None, Some(7)]);
    /// # Ok::<(), tidewheel_frp::Error>(())
    /// ```
    fn into_event(self) -> Operation<ToOption, Self> {
        Operation::new(self)
    }
}

impl<T, S> IntoEvent<T> for S
where
    S: SignalExpr<Value: Occurrence<Payload = T>>,
    S::Guess<Option<T>>: Hint,
{
}

/// What a signal may yield as the arrivals of a [`collection`](crate::SignalGen::collection):
/// anything iterable, or a `bool`, which brings one `()` while it is true. `I` is what is iterated.
///
/// ```text
/// spawn                       T     F     T
/// collection(spawn, count)   [0]   [1]   [2,0]
/// ```
/// ```
/// # use tidewheel_frp::{prelude::*, testing::run};
/// let ages = run([true, false, true], |g, spawn| {
///     g.collection(spawn, |g, ()| g.stateful(0, |age| age + 1))
/// })?;
/// assert_eq!(ages, [&[0][..], &[1], &[2, 0]]);
/// # Ok::<(), tidewheel_frp::Error>(())
/// ```
///
/// This trait is sealed.
#[diagnostic::on_unimplemented(
    message = "a collection cannot take its members from a signal of `{Self}`",
    note = "arrivals are an event, a `bool`, or anything iterable, such as a range"
)]
pub trait Arrivals<I>: IntoItems<I> {}

#[diagnostic::do_not_recommend]
impl<I: IntoIterator> Arrivals<I> for I {}
impl Arrivals<Option<()>> for bool {}

pub trait IntoItems<I> {
    #[doc(hidden)]
    fn into_items(self) -> I;
}

impl<I: IntoIterator> IntoItems<I> for I {
    #[inline]
    fn into_items(self) -> I {
        self
    }
}

impl IntoItems<Option<()>> for bool {
    #[inline]
    fn into_items(self) -> Option<()> {
        self.then_some(())
    }
}

/// The value of a trigger in one step.
#[diagnostic::on_unimplemented(
    message = "a signal of `{Self}` does not say when something happens",
    label = "this must be a signal of `bool`, or an event",
    note = "compare it, as with `.above(..)` or `.equals(..)`, or take `g.changes(..)` of it"
)]
pub trait Occurrence {
    type Payload: Clone + 'static;

    fn payload(self) -> Option<Self::Payload>;
}

impl Occurrence for bool {
    type Payload = ();

    #[inline]
    fn payload(self) -> Option<()> {
        self.then_some(())
    }
}

impl<T: Clone + 'static> Occurrence for Option<T> {
    type Payload = T;

    #[inline]
    fn payload(self) -> Option<T> {
        self
    }
}

/// The operator of [`Trigger::fires`].
#[derive(Clone, Copy, Debug)]
pub struct Fires;

impl<V: Occurrence> Operator<V> for Fires {
    type Output = bool;

    #[inline]
    fn apply(value: V) -> bool {
        value.payload().is_some()
    }
}

/// The operator of [`IntoEvent::into_event`].
#[derive(Clone, Copy, Debug)]
pub struct ToOption;

impl<V: Occurrence> Operator<V> for ToOption {
    type Output = Option<V::Payload>;

    #[inline]
    fn apply(value: V) -> Self::Output {
        value.payload()
    }
}
