//! Expressions made from plain values, from the world, and from any number of signals.

use std::fmt;
use std::ops::Add;
use std::rc::Rc;

use super::inference::Infer;
use super::pointwise::{Linked, SignalExpr};
use crate::error::Error;
use crate::runtime::link::{Linker, Reader};
use crate::runtime::step::Step;
use crate::world::World;

/// The same value at every step.
///
/// ```text
/// constant(7)  7  7  7
/// ```
/// ```
/// # use tidewheel_frp::{prelude::*, testing::run_for};
/// assert_eq!(run_for(3, |_| constant(7))?, [7, 7, 7]);
/// # Ok::<(), tidewheel_frp::Error>(())
/// ```
pub fn constant<T: Clone + 'static>(value: T) -> Constant<T> {
    Constant(value)
}

/// The event that never happens.
///
/// ```text
/// never()  -  -  -
/// ```
/// ```
/// # use tidewheel_frp::{prelude::*, testing::run_for};
/// assert_eq!(run_for(3, |_| never::<u8>())?, [None, None, None]);
/// # Ok::<(), tidewheel_frp::Error>(())
/// ```
pub fn never<T: Clone + 'static>() -> Constant<Option<T>> {
    Constant(None)
}

/// See [`constant`].
#[derive(Clone, Copy, Debug)]
#[must_use = "an expression does nothing until a `SignalGen` method consumes it"]
pub struct Constant<T>(T);

impl<T: Clone + 'static> SignalExpr for Constant<T> {
    type Value = T;
    type Guess<Likely> = Infer<T, Likely>;

    fn link(self, _: &mut Linker<'_>) -> Result<impl Linked<T> + use<T>, Error> {
        Ok(move |_: &Step<'_>| Ok(self.0.clone()))
    }
}

macro_rules! strings {
    ($($Text:ty),+) => {$(
        /// A string is a constant.
        impl SignalExpr for $Text {
            type Value = Self;
            type Guess<Likely> = ();

            fn link(self, linker: &mut Linker<'_>) -> Result<impl Linked<Self> + use<>, Error> {
                constant(self).link(linker)
            }
        }
    )+};
}

strings!(&'static str, String);

/// A pure function of the world, as it stands before this step's writes.
///
/// ```text
/// observe(World::step_number)  0  1  2
/// ```
/// ```
/// # use tidewheel_frp::{prelude::*, testing::run_for};
/// assert_eq!(run_for(3, |_| observe(World::step_number))?, [0, 1, 2]);
/// # Ok::<(), tidewheel_frp::Error>(())
/// ```
pub fn observe<T, F>(f: F) -> Observe<F>
where
    T: Clone + 'static,
    F: Fn(&World) -> T + 'static,
{
    Observe(f)
}

/// See [`observe`].
#[derive(Clone, Copy, Debug)]
#[must_use = "an expression does nothing until a `SignalGen` method consumes it"]
pub struct Observe<F>(F);

impl<T: Clone + 'static, F: Fn(&World) -> T + 'static> SignalExpr for Observe<F> {
    type Value = T;
    type Guess<Likely> = Infer<T, Likely>;

    fn link(self, linker: &mut Linker<'_>) -> Result<impl Linked<T> + use<T, F>, Error> {
        linker.depend_on_world();
        Ok(move |step: &Step<'_>| Ok(self.0(step.world())))
    }
}

/// Folds any number of signals into one, at each step.
///
/// ```text
/// a                     1  5
/// b                     4  0
/// fold([a, b], 0, max)  4  5
/// ```
/// ```
/// # use tidewheel_frp::{prelude::*, testing::run};
/// let largest = run([1, 5], |g, a| fold([a, g.memo(5 - a)], 0, i32::max))?;
/// assert_eq!(largest, [4, 5]);
/// # Ok::<(), tidewheel_frp::Error>(())
/// ```
pub fn fold<S, T, F>(signals: impl IntoIterator<Item = S>, initial: T, f: F) -> Fold<S, T, F>
where
    S: SignalExpr,
    T: Clone + 'static,
    F: Fn(T, S::Value) -> T + 'static,
{
    let signals = signals.into_iter().collect();
    Fold {
        signals,
        initial,
        f,
    }
}

/// Adds any number of signals, starting from the type's default.
///
/// ```text
/// a               1  2
/// sum([a, a, a])  3  6
/// ```
/// ```
/// # use tidewheel_frp::{prelude::*, testing::run};
/// assert_eq!(run([1, 2], |_, a| sum([a, a, a]))?, [3, 6]);
/// # Ok::<(), tidewheel_frp::Error>(())
/// ```
pub fn sum<S, T, I>(signals: I) -> Fold<S, T, fn(T, T) -> T>
where
    I: IntoIterator<Item = S>,
    S: SignalExpr<Value = T>,
    T: Add<Output = T> + Default + Clone + 'static,
{
    // An `impl Fn` would capture `I`, and with it whatever the iterator borrows.
    fold(signals, T::default(), T::add)
}

/// See [`fold`].
#[derive(Clone, Debug)]
#[must_use = "an expression does nothing until a `SignalGen` method consumes it"]
pub struct Fold<S, T, F> {
    signals: Vec<S>,
    initial: T,
    f: F,
}

impl<S, T, F> SignalExpr for Fold<S, T, F>
where
    S: SignalExpr,
    T: Clone + 'static,
    F: Fn(T, S::Value) -> T + 'static,
{
    type Value = T;
    type Guess<Likely> = Infer<T, Likely>;

    fn link(self, linker: &mut Linker<'_>) -> Result<impl Linked<T> + use<S, T, F>, Error> {
        let linked = self.signals.into_iter().map(|signal| signal.link(linker));
        let reads = linked.collect::<Result<Box<[_]>, _>>()?;
        let initial = self.initial;
        let f = self.f;
        Ok(move |step: &Step<'_>| {
            reads
                .iter()
                .try_fold(initial.clone(), |all, read| Ok(f(all, read(step)?)))
        })
    }
}

type LinkBoxed<T> = dyn Fn(&mut Linker<'_>) -> Result<Reader<T>, Error>;

/// An expression with its type erased, for when branches or a recursion must agree on one type.
///
/// ```
/// # use tidewheel_frp::{expr::Boxed, prelude::*, testing::run};
/// let cubes = run([2, 3], |_, a| (1..3).fold(Boxed::new(a), |power, _| Boxed::new(power * a)))?;
/// assert_eq!(cubes, [8, 27]);
/// # Ok::<(), tidewheel_frp::Error>(())
/// ```
#[derive(Clone)]
#[must_use = "an expression does nothing until a `SignalGen` method consumes it"]
pub struct Boxed<T>(Rc<LinkBoxed<T>>);

impl<T> Boxed<T> {
    /// Erases the type of `expr`.
    pub fn new(expr: impl SignalExpr<Value = T> + Clone) -> Self {
        Self(Rc::new(move |linker| {
            Ok(Rc::new(expr.clone().link(linker)?))
        }))
    }
}

impl<T: Clone + 'static> SignalExpr for Boxed<T> {
    type Value = T;
    type Guess<Likely> = Infer<T, Likely>;

    fn link(self, linker: &mut Linker<'_>) -> Result<impl Linked<T> + use<T>, Error> {
        let read = self.0(linker)?;
        Ok(move |step: &Step<'_>| read(step))
    }
}

impl<T> fmt::Debug for Boxed<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Boxed").finish_non_exhaustive()
    }
}
