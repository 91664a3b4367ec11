//! Things that happen one after another.
//!
//! - [`plan`]: what a task is made of, with the types of its values erased.
//! - [`progress`]: how far a task has got.
//! - [`runner`]: the node that starts and ends its steps.
//! - [`words`]: the ways to make one.

mod plan;
mod progress;
mod runner;
mod words;

pub use plan::Task;
