//! The types that the combinators return, and tuples.

use std::fmt;

use super::{Linked, SignalExpr, sample};
use crate::error::Error;
use crate::expr::inference::Infer;
use crate::expr::trigger::Trigger;
use crate::runtime::link::Linker;
use crate::runtime::step::Step;

/// See [`SignalExpr::map`].
#[derive(Clone, Copy, Debug)]
#[must_use = "an expression does nothing until a `SignalGen` method consumes it"]
pub struct Map<S, F> {
    pub(super) source: S,
    pub(super) f: F,
}

impl<S, U, F> SignalExpr for Map<S, F>
where
    S: SignalExpr,
    U: Clone + 'static,
    F: Fn(S::Value) -> U + 'static,
{
    type Value = U;
    type Guess<Likely> = Infer<U, Likely>;

    fn link(self, linker: &mut Linker<'_>) -> Result<impl Linked<U> + use<S, U, F>, Error> {
        let source = self.source.link(linker)?;
        let f = self.f;
        Ok(move |step: &Step<'_>| source(step).map(&f))
    }
}

/// See [`SignalExpr::bind`].
#[derive(Clone, Copy, Debug)]
#[must_use = "an expression does nothing until a `SignalGen` method consumes it"]
pub struct Bind<S, F> {
    pub(super) source: S,
    pub(super) f: F,
}

impl<S, I, F> SignalExpr for Bind<S, F>
where
    S: SignalExpr,
    I: SignalExpr,
    F: Fn(S::Value) -> I + 'static,
{
    type Value = I::Value;
    type Guess<Likely> = ();

    fn link(self, linker: &mut Linker<'_>) -> Result<impl Linked<I::Value> + use<S, I, F>, Error> {
        let source = self.source.link(linker)?;
        let f = self.f;
        linker.depend_on_any_signal();
        Ok(move |step: &Step<'_>| sample(f(source(step)?), step))
    }
}

/// See [`SignalExpr::select`].
#[derive(Clone, Copy, Debug)]
#[must_use = "an expression does nothing until a `SignalGen` method consumes it"]
pub struct Select<C, A, B> {
    pub(super) condition: C,
    pub(super) yes: A,
    pub(super) no: B,
}

impl<C, A, B> SignalExpr for Select<C, A, B>
where
    C: SignalExpr<Value = bool>,
    A: SignalExpr,
    B: SignalExpr<Value = A::Value>,
{
    type Value = A::Value;
    type Guess<Likely> = A::Guess<Likely>;

    fn link(self, linker: &mut Linker<'_>) -> Result<impl Linked<A::Value> + use<C, A, B>, Error> {
        let condition = self.condition.link(linker)?;
        let yes = self.yes.link(linker)?;
        let no = self.no.link(linker)?;
        Ok(move |step: &Step<'_>| match condition(step)? {
            true => yes(step),
            false => no(step),
        })
    }
}

/// See [`SignalExpr::when`].
#[derive(Clone, Copy, Debug)]
#[must_use = "an expression does nothing until a `SignalGen` method consumes it"]
pub struct When<S, C> {
    pub(super) source: S,
    pub(super) condition: C,
}

impl<S: SignalExpr, C: Trigger> SignalExpr for When<S, C> {
    type Value = Option<S::Value>;
    type Guess<Likely> = ();

    fn link(self, linker: &mut Linker<'_>) -> Result<impl Linked<Self::Value> + use<S, C>, Error> {
        let source = self.source.link(linker)?;
        let condition = self.condition.fires().link(linker)?;
        Ok(move |step: &Step<'_>| condition(step)?.then(|| source(step)).transpose())
    }
}

/// A built-in function of the source `S` and the parameter `P`, which yields a `T`.
#[must_use = "an expression does nothing until a `SignalGen` method consumes it"]
pub struct Lift<S: SignalExpr, P, T> {
    source: S,
    parameter: P,
    f: fn(&P, S::Value) -> T,
}

impl<S: SignalExpr, P, T> Lift<S, P, T> {
    pub(crate) fn new(source: S, parameter: P, f: fn(&P, S::Value) -> T) -> Self {
        Self {
            source,
            parameter,
            f,
        }
    }
}

impl<S: SignalExpr, P: 'static, T: Clone + 'static> SignalExpr for Lift<S, P, T> {
    type Value = T;
    type Guess<Likely> = Infer<T, Likely>;

    fn link(self, linker: &mut Linker<'_>) -> Result<impl Linked<T> + use<S, P, T>, Error> {
        let source = self.source.link(linker)?;
        let parameter = self.parameter;
        let f = self.f;
        Ok(move |step: &Step<'_>| Ok(f(&parameter, source(step)?)))
    }
}

impl<S: SignalExpr + Clone, P: Clone, T> Clone for Lift<S, P, T> {
    fn clone(&self) -> Self {
        Self::new(self.source.clone(), self.parameter.clone(), self.f)
    }
}

impl<S: SignalExpr + Copy, P: Copy, T> Copy for Lift<S, P, T> {}

impl<S: SignalExpr, P, T> fmt::Debug for Lift<S, P, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Lift").finish_non_exhaustive()
    }
}

macro_rules! impl_tuples {
    () => {};
    ($first:ident $($rest:ident)*) => {
        impl_tuples!(@one $first $($rest)*);
        impl_tuples!($($rest)*);
    };
    (@one $($S:ident)+) => {
        #[allow(non_snake_case)]
        impl<$($S: SignalExpr),+> SignalExpr for ($($S,)+) {
            type Value = ($($S::Value,)+);
            type Guess<Likely> = ();

            fn link(
                self,
                linker: &mut Linker<'_>,
            ) -> Result<impl Linked<Self::Value> + use<$($S),+>, Error> {
                let ($($S,)+) = self;
                $(let $S = $S.link(linker)?;)+
                Ok(move |step: &Step<'_>| Ok(($($S(step)?,)+)))
            }
        }
    };
}

impl_tuples!(A B C D E F G H);

/// The empty tuple, so that a block with no result can stand where a signal is expected.
impl SignalExpr for () {
    type Value = ();
    type Guess<Likely> = ();

    fn link(self, _: &mut Linker<'_>) -> Result<impl Linked<()> + use<>, Error> {
        Ok(|_: &Step<'_>| Ok(()))
    }
}
