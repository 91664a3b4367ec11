//! Timing by the process's CPU clock, which other programs disturb least.

use std::hint::black_box;
use std::time::{Duration, Instant};

use cpu_time::ProcessTime;

use crate::Outcome;

const MIN_REPEATS: usize = 3;

/// One timed run of a workload.
#[derive(Clone, Copy, Debug)]
pub struct Run {
    /// CPU seconds a step.
    pub seconds: f64,
    /// The wrapping sum of what the steps returned.
    pub checksum: u64,
}

/// Calls `step` with the numbers below `steps`. Step 0 is not timed, since it may build things.
pub fn time_steps(steps: u64, mut step: impl FnMut(u64) -> Outcome<u64>) -> Outcome<Run> {
    let mut checksum = step(0)?;
    let start = ProcessTime::now();
    for t in 1..steps {
        checksum = checksum.wrapping_add(step(black_box(t))?);
    }
    let seconds = start.elapsed().as_secs_f64() / (steps - 1) as f64;
    Ok(Run { seconds, checksum })
}

/// The CPU seconds that `work` takes, with dropping what it makes.
pub fn time_once<T>(work: impl FnOnce() -> Outcome<T>) -> Outcome<f64> {
    let start = ProcessTime::now();
    drop(black_box(work()?));
    Ok(start.elapsed().as_secs_f64())
}

/// Calls `measure` at least three times and until `budget` is spent, and gives the least of each
/// of its times.
pub fn best_times<const N: usize>(
    budget: Duration,
    mut measure: impl FnMut() -> Outcome<[f64; N]>,
) -> Outcome<[f64; N]> {
    let start = Instant::now();
    let mut best = [f64::INFINITY; N];
    let mut repeats = 0;
    while repeats < MIN_REPEATS || start.elapsed() < budget {
        for (best, seconds) in best.iter_mut().zip(measure()?) {
            *best = best.min(seconds);
        }
        repeats += 1;
    }
    Ok(best)
}

/// Runs two sides in turn, at least three times and until `budget` is spent, and gives each one's
/// best run.
pub fn best_of_each(
    budget: Duration,
    mut first: impl FnMut() -> Outcome<Run>,
    mut second: impl FnMut() -> Outcome<Run>,
) -> Outcome<[Run; 2]> {
    let start = Instant::now();
    let mut best = [first()?, second()?];
    let mut repeats = 1;
    while repeats < MIN_REPEATS || start.elapsed() < budget {
        for (best, run) in best.iter_mut().zip([first()?, second()?]) {
            if run.checksum != best.checksum {
                return Err("two runs of one workload gave different checksums".into());
            }
            best.seconds = best.seconds.min(run.seconds);
        }
        repeats += 1;
    }
    Ok(best)
}
