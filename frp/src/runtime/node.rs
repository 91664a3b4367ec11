//! A node: a slot joined to the logic that fills it.

use std::any::Any;
use std::cell::Cell;
use std::rc::Rc;

use super::batch::{Batch, Run};
use super::graph::{Graph, Node};
use super::slot::{Halt, Header, Read, Slot, Stamp, Step, edit, peek};

/// What makes one kind of node differ from another. See [`Node`] for the methods' contracts.
pub(crate) trait Logic<T>: 'static {
    /// Its state beyond its latest value.
    type State: Clone + 'static;

    /// False for a placeholder, whose slot another node fills.
    const FILLS: bool = true;

    fn compute(&self, out: &Slot<T>, step: &mut Step<'_>) -> Result<(), Halt>;
    fn save(&self) -> Self::State;
    fn load(&self, state: Self::State);

    fn spawn(&self, _out: &Slot<T>, _graph: &mut Graph) {}

    fn commit(&self, _step: &Step<'_>) -> Read<()> {
        Ok(())
    }
}

pub(crate) fn node<T: Clone + 'static>(out: Rc<Slot<T>>, logic: impl Logic<T>) -> Rc<dyn Node> {
    Rc::new(Typed { out, logic })
}

struct Typed<T, L> {
    out: Rc<Slot<T>>,
    logic: L,
}

impl<T: Clone + 'static, L: Logic<T>> Run for Typed<T, L> {
    #[inline]
    fn run(&self, step: &mut Step<'_>) -> Result<(), Halt> {
        let out = &*self.out;
        let now = step.now;
        if !L::FILLS || out.header.stamp.get() >= now {
            return Ok(());
        }
        let result = self.logic.compute(out, step);
        if matches!(result, Ok(()) | Err(Halt::Commit)) {
            out.header.stamp.set(now);
        }
        result
    }
}

impl<T: Clone + 'static, L: Logic<T>> Node for Typed<T, L> {
    fn batch(&self, nodes: &[Rc<dyn Node>], start: usize) -> Option<Batch> {
        // A batch takes one more word a node, which pays where a call is most of the work.
        if size_of::<L>() > 2 * size_of::<usize>() {
            return None;
        }
        Batch::of::<Self>(start, nodes[start..].iter().map(|node| node.clone() as _))
    }

    fn refresh(&self, step: &mut Step<'_>) -> Result<(), Halt> {
        self.logic.compute(&self.out, step)
    }

    fn spawn(&self, graph: &mut Graph) {
        self.logic.spawn(&self.out, graph);
    }

    fn commit(&self, step: &Step<'_>) -> Read<()> {
        self.logic.commit(step)
    }

    fn header(&self) -> &Header {
        &self.out.header
    }

    fn slot(&self) -> Rc<dyn Any> {
        self.out.clone()
    }

    fn value_type(&self) -> &'static str {
        std::any::type_name::<T>()
    }

    fn end(&self, last: Stamp) {
        self.out.header.stamp.set(last);
        self.out.value.set(None);
    }

    fn save(&self) -> Box<dyn Any> {
        let value = peek(&self.out.value, T::clone);
        Box::new((self.out.header.stamp.get(), value, self.logic.save()))
    }

    fn load(&self, saved: &dyn Any) {
        let saved = saved.downcast_ref::<(Stamp, Option<T>, L::State)>();
        let (stamp, value, state) = saved.expect("a node loads only what it saved").clone();
        self.out.header.stamp.set(stamp);
        self.out.value.set(value);
        self.logic.load(state);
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

    #[inline]
    fn compute(&self, out: &Slot<T>, step: &mut Step<'_>) -> Result<(), Halt> {
        Ok(self.0(out, step)?)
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

    #[inline]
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
