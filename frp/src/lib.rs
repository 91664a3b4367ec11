//! Discrete functional reactive programming, with deterministic lifetimes and checkpoints.
//!
//! A [`Signal`] is a value for each step. Stateless signals are [expressions](SignalExpr), built
//! as iterators are. Stateful ones are made in a [`SignalGen`], which gives them a start time and
//! a scope that will end them. A [`Network`] steps them all, and they act on its [`World`] through
//! effects and [attributes](Attr).
//!
//! ```
//! use tidewheel_frp::prelude::*;
//!
//! let mut network = Network::new();
//! let (trigger, sender) = network.external(false);
//! let shots = network.start(move |g| {
//!     let pulled = g.edge(trigger);
//!     // Each pull fires a shot, which flies for three steps.
//!     g.collection(pulled.then_some(10), |g, speed| {
//!         let distance = g.stateful(0, move |distance| distance + speed);
//!         g.end_when(distance.map(|distance| distance >= 30));
//!         distance
//!     })
//! });
//!
//! for pulled in [true, false, true] {
//!     sender.send(pulled);
//!     network.step()?;
//! }
//! assert_eq!(network.sample(shots)?, [20, 0]);
//! # Ok::<(), tidewheel_frp::Error>(())
//! ```

#![forbid(unsafe_code)]

mod attr;
mod builder;
mod checkpoint;
mod error;
pub mod expr;
mod inspect;
mod limits;
mod list;
mod network;
mod operands;
pub mod portable;
mod primitives;
mod runtime;
mod signal_gen;
mod task;
pub mod testing;
mod words;
mod world;

pub use attr::{Attr, Context, Driven, Drives, Make, Object, Ops, ReadOnly};
pub use checkpoint::Checkpoint;
pub use error::{Error, Origin, Refusal, Result, Warning};
#[doc(inline)]
pub use expr::{
    Arrivals, Event, EventExpr, Gather, IntoEvent, Signal, SignalExpr, Trigger, constant, fold,
    never, observe, sum,
};
pub use inspect::ScopeInfo;
pub use limits::Limits;
pub use list::{List, ListIter};
pub use network::{Census, Network};
pub use primitives::{Forward, Sender};
pub use signal_gen::SignalGen;
pub use task::Task;
pub use words::{Ease, Linear, RandomRange, Rng, Spring};
pub use world::World;

/// What nearly every program needs.
pub mod prelude {
    #[doc(no_inline)]
    pub use crate::{
        Attr, Ease, Event, EventExpr, Gather, List, Make, Network, ReadOnly, Refusal, Rng, Signal,
        SignalExpr, SignalGen, Spring, Task, World, attrs, constant, fold, never, observe,
        portable, sum,
    };
}
