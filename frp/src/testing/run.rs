//! Feeding inputs and collecting outputs.

use std::iter::repeat_n;

use crate::error::Result;
use crate::expr::{Signal, SignalExpr};
use crate::network::Network;
use crate::signal_gen::SignalGen;

/// Runs a program in a new network, for one step per input, and collects its outputs.
///
/// # Errors
/// If a step fails.
///
/// ```
/// # use tidewheel_frp::{prelude::*, testing::run};
/// assert_eq!(run([1, 2, 3], |g, a| g.delay(0, a))?, [0, 1, 2]);
/// # Ok::<(), tidewheel_frp::Error>(())
/// ```
pub fn run<I, S>(
    inputs: impl IntoIterator<Item = I>,
    program: impl FnOnce(&SignalGen<'_>, Signal<I>) -> S,
) -> Result<Vec<S::Value>>
where
    I: Clone + 'static,
    S: SignalExpr,
{
    run_in(Network::new(), inputs, program)
}

pub(super) fn run_in<I: Clone + 'static, S: SignalExpr>(
    mut network: Network,
    inputs: impl IntoIterator<Item = I>,
    program: impl FnOnce(&SignalGen<'_>, Signal<I>) -> S,
) -> Result<Vec<S::Value>> {
    let mut inputs = inputs.into_iter();
    let Some(first) = inputs.next() else {
        return Ok(Vec::new());
    };
    let (input, sender) = network.external(first);
    let output = network.step_with(|g| {
        let output = program(g, input);
        g.memo(output)
    })?;
    let mut outputs = vec![network.sample(output)?];
    for input in inputs {
        sender.send(input);
        network.step()?;
        outputs.push(network.sample(output)?);
    }
    Ok(outputs)
}

/// Runs a program that has no input for some steps, and collects its outputs.
///
/// # Errors
/// If a step fails.
///
/// ```
/// # use tidewheel_frp::{prelude::*, testing::run_for};
/// assert_eq!(run_for(3, |g| g.stateful(1, |n| n * 2))?, [1, 2, 4]);
/// # Ok::<(), tidewheel_frp::Error>(())
/// ```
pub fn run_for<S: SignalExpr>(
    steps: usize,
    program: impl FnOnce(&SignalGen<'_>) -> S,
) -> Result<Vec<S::Value>> {
    run(repeat_n((), steps), |g, _| program(g))
}
