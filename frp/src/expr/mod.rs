//! Stateless combinators, and the types that they return.
//!
//! As with iterators, each returns a small type that describes the computation. Nothing runs, and
//! nothing is allocated, until a [`SignalGen`](crate::SignalGen) method consumes it and fuses it
//! into one node. An expression is `Copy` whenever its closures are.

mod combine;
mod event;
mod gather;
mod handle;
mod inference;
mod operators;
mod pointwise;
mod trigger;

pub use combine::{Boxed, Constant, Fold, Observe, constant, fold, never, observe, sum};
pub use event::EventExpr;
pub use gather::Gather;
pub use handle::{Event, Signal, View};
pub use operators::Operation;
pub use pointwise::{Bind, Lift, Map, Select, SignalExpr, When};
pub use trigger::{Arrivals, IntoEvent, Trigger};

#[doc(hidden)]
pub use operators::op;

pub(crate) use inference::Infer;
pub(crate) use operators::{LogicOperand, impl_operators};
pub(crate) use pointwise::{Linked, sample};
pub(crate) use trigger::IntoItems;
