//! A record, in the world, of what effects and finalisers did.

use tidewheel_frp::prelude::*;

type Journal = Vec<&'static str>;

/// Writes `entry` in every step.
pub(crate) fn each_step(g: &SignalGen, entry: &'static str) -> Signal<()> {
    after(g, (), entry)
}

/// Writes `entry` in every step, once `input` is there.
pub(crate) fn after(g: &SignalGen, input: impl SignalExpr, entry: &'static str) -> Signal<()> {
    g.effectful(input, move |world, _| {
        world.get_or_default::<Journal>().push(entry)
    })
}

/// Writes `entry` when the scope ends.
pub(crate) fn at_end(g: &SignalGen, entry: &'static str) {
    g.on_end(move |world| world.get_or_default::<Journal>().push(entry));
}

/// Takes what has been written.
pub(crate) fn take(network: &mut Network) -> String {
    std::mem::take(network.world_mut().get_or_default::<Journal>()).join(" ")
}

/// Runs some steps, and gives what each wrote.
pub(crate) fn of_steps(network: &mut Network, steps: usize) -> Vec<String> {
    let step = |_| {
        network.step().unwrap();
        take(network)
    };
    (0..steps).map(step).collect()
}

/// The steps since the start time.
pub(crate) fn age(g: &SignalGen) -> Signal<u32> {
    g.stateful(0, |age| age + 1)
}
