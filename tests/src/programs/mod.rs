//! Signal programs as data, and two ways to run them: on a reference model, and on a network.
//!
//! The language is that of `tests/traces/README.md`, plus joins, plain scopes and tasks.

pub mod model;
pub mod random;
pub mod syntax;
pub mod trace;
pub mod wiring;
