//! Testing signals and games.
//!
//! [`run`] feeds a program its inputs and collects its outputs. A [`Timeline`] states what must
//! hold of them over time. [`Check`] tries that on seeded random inputs, and shrinks a failure.

mod check;
mod failure;
mod run;
mod shrink;
mod timeline;

pub use check::Check;
pub use failure::Failure;
pub use run::{run, run_for};
pub use timeline::{Timeline, Verdict, Violation};
