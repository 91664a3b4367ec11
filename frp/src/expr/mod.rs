//! Stateless combinators, and the types that they return.
//!
//! As with iterators, each returns a small type that describes the computation. Nothing runs, and
//! nothing is allocated, until a [`SignalGen`](crate::SignalGen) method consumes it and fuses it
//! into one node. An expression is `Copy` whenever its closures are.

mod combine;
mod event;
mod handle;
mod operators;
mod pointwise;

pub use combine::{Boxed, Constant, Fold, Observe, constant, fold, never, observe, sum};
pub use event::EventExpr;
pub use handle::{Event, Signal, View};
pub use operators::Operation;
pub use pointwise::{Bind, Lift, Map, Select, SignalExpr, When};

pub(crate) use operators::{impl_operators, op};
pub(crate) use pointwise::{Linked, sample};
