//! What makes one kind of node differ from another.

use std::cell::Cell;

use super::address::Place;
use super::graph::Graph;
use super::slots::{Slot, edit, peek};
use super::step::{Halt, Read, Step};

/// See [`Page`](super::graph::Page) for the methods' contracts.
pub(crate) trait Logic<T>: 'static {
    /// Its state beyond its latest value.
    type State: Clone + 'static;

    /// False if it takes no turn: a condition, or a placeholder whose slot another node fills.
    const FILLS: bool = true;
    /// Whether it may halt with [`Halt::Spawn`].
    const SPAWNS: bool = false;
    /// Whether it may halt with [`Halt::Commit`].
    const COMMITS: bool = false;

    fn compute(&self, out: &Slot<T>, step: &mut Step<'_>) -> Result<(), Halt>;
    fn save(&self) -> Self::State;
    fn load(&self, state: Self::State);

    fn spawn(&self, _out: &Slot<T>, _at: Place, _graph: &mut Graph) {}

    fn test(&self, _step: &Step<'_>) -> Read<bool> {
        Ok(false)
    }

    /// Takes its next state, unless it has.
    fn commit(&self, _step: &Step<'_>) -> Read<()> {
        Ok(())
    }
}

/// Logic whose only state is its latest value.
pub(crate) struct Plain<F>(F);

impl<F> Plain<F> {
    pub(crate) fn new<T>(compute: F) -> Self
    where
        F: Fn(&Slot<T>, &mut Step<'_>) -> Read<()>,
    {
        Self(compute)
    }
}

impl<T, F> Logic<T> for Plain<F>
where
    F: Fn(&Slot<T>, &mut Step<'_>) -> Read<()> + 'static,
{
    type State = ();

    #[inline(always)]
    fn compute(&self, out: &Slot<T>, step: &mut Step<'_>) -> Result<(), Halt> {
        Ok(self.0(out, step)?)
    }

    fn save(&self) {}

    fn load(&self, (): ()) {}
}

/// The logic of a [`Condition`](super::graph::Condition).
pub(crate) struct Test<F>(pub(crate) F);

impl<F: Fn(&Step<'_>) -> Read<bool> + 'static> Logic<()> for Test<F> {
    type State = ();

    const FILLS: bool = false;

    fn compute(&self, _: &Slot<()>, _: &mut Step<'_>) -> Result<(), Halt> {
        Ok(())
    }

    #[inline]
    fn test(&self, step: &Step<'_>) -> Read<bool> {
        self.0(step)
    }

    fn save(&self) {}

    fn load(&self, (): ()) {}
}

/// Logic with a hidden state.
pub(crate) struct WithState<S, F> {
    state: Cell<Option<S>>,
    compute: F,
}

impl<S, F> WithState<S, F> {
    pub(crate) fn new<T>(state: S, compute: F) -> Self
    where
        F: Fn(&mut S, &Slot<T>, &mut Step<'_>) -> Read<()>,
    {
        let state = Cell::new(Some(state));
        Self { state, compute }
    }
}

impl<T, S: Clone + 'static, F> Logic<T> for WithState<S, F>
where
    F: Fn(&mut S, &Slot<T>, &mut Step<'_>) -> Read<()> + 'static,
{
    type State = Option<S>;

    #[inline(always)]
    fn compute(&self, out: &Slot<T>, step: &mut Step<'_>) -> Result<(), Halt> {
        edit(&self.state, |state| (self.compute)(state, out, step)).transpose()?;
        Ok(())
    }

    fn save(&self) -> Option<S> {
        peek(&self.state, S::clone)
    }

    fn load(&self, state: Option<S>) {
        self.state.set(state);
    }
}
