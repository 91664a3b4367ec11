//! Running signals in tests.

mod run;

pub use run::{run, run_for};
