//! Runs Tidewheel and a peer on the same work, and prints how they compare.

mod logic;
mod physics;
mod render;
mod signals;
mod table;
mod timing;

use std::process::ExitCode;

/// Fails if the two sides of a workload did different work, or one could not run.
type Outcome<T = ()> = Result<T, Box<dyn std::error::Error>>;

type Suite = fn() -> Outcome;

const SUITES: &[(&str, Suite)] = &[
    ("signals", signals::run),
    ("physics", physics::run),
    ("logic", logic::run),
    ("render", render::run),
];

fn main() -> ExitCode {
    let wanted = std::env::args().nth(1).unwrap_or_default();
    let Some((_, suite)) = SUITES.iter().find(|(name, _)| *name == wanted) else {
        let names: Vec<_> = SUITES.iter().map(|(name, _)| *name).collect();
        eprintln!("name a suite to run, one of: {}", names.join(", "));
        return ExitCode::FAILURE;
    };
    if cfg!(debug_assertions) {
        eprintln!("this build is not optimised, so its times mean nothing; pass --release");
    }
    match suite() {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("{error}");
            ExitCode::FAILURE
        }
    }
}
