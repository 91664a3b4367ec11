//! The `signals` suite: five shapes of network against `incremental`, and a whole game's tick and
//! two flat populations against `bevy_ecs`.

mod horde;
mod isolation;
mod with_bevy;
mod with_incremental;
mod with_tidewheel;

use std::time::Duration;

use crate::timing::{Run, best_of_each};
use crate::{Outcome, table};

const STEPS: u64 = 300;
/// How many steps a particle of `churn` counts for.
const LIFETIME: u64 = 100;
/// How many memos follow each input of `sparse`, and how many inputs each step sets.
const SPARSE_WIDTH: u64 = 10;
const BUDGET: Duration = Duration::from_millis(1_200);
/// How many times longer ten times the size may take.
const SCALING_LIMIT: f64 = 14.0;
/// What the name of a row at ten times the size starts with.
const TENFOLD: &str = "10 × ";

/// A workload in one library, given its size.
type Side = fn(u64) -> Outcome<Run>;

struct Workload {
    name: &'static str,
    size: u64,
    checksum: u64,
    ours: Side,
    peer: (&'static str, Side),
    target: f64,
}

const WIDE: Workload = Workload {
    name: "wide",
    size: 10_000,
    checksum: 2_257_397_704_464,
    ours: with_tidewheel::wide,
    peer: ("incremental", with_incremental::wide),
    target: 15.0,
};

const CHURN: Workload = Workload {
    name: "churn",
    size: 100,
    checksum: 538_457_664_000,
    ours: with_tidewheel::churn,
    peer: ("incremental", with_incremental::churn),
    target: 50.0,
};

const NETWORKS: [Workload; 5] = [
    Workload {
        name: "chain",
        size: 1_000,
        checksum: 12_715_032_256_802_111_538,
        ours: with_tidewheel::chain,
        peer: ("incremental", with_incremental::chain),
        target: 12.0,
    },
    WIDE,
    Workload {
        name: "lattice",
        size: 250,
        checksum: 12_867_702_704_753_650_668,
        ours: with_tidewheel::lattice,
        peer: ("incremental", with_incremental::lattice),
        target: 7.0,
    },
    CHURN,
    Workload {
        name: "sparse",
        size: 1_000,
        checksum: 1_878_732_358_500,
        ours: with_tidewheel::sparse,
        peer: ("incremental", with_incremental::sparse),
        target: 1.5,
    },
];

const POPULATIONS: [Workload; 2] = [
    Workload {
        name: "wide-flat",
        ours: with_tidewheel::wide_flat,
        peer: ("bevy_ecs", with_bevy::wide),
        target: 0.9,
        ..WIDE
    },
    Workload {
        name: "churn-flat",
        ours: with_tidewheel::churn_flat,
        peer: ("bevy_ecs", with_bevy::churn),
        target: 1.5,
        ..CHURN
    },
];

pub fn run() -> Outcome {
    if let Some(part) = isolation::own_part() {
        return run_part(&part);
    }
    table::head();
    for workload in workloads() {
        isolation::run_alone(workload.name)?;
    }
    isolation::run_alone("horde")?;
    for workload in workloads() {
        isolation::run_alone(&format!("{TENFOLD}{}", workload.name))?;
    }
    Ok(())
}

fn run_part(part: &str) -> Outcome {
    let find = |name: &str| {
        let found = workloads().find(|workload| workload.name == name);
        found.ok_or_else(|| format!("there is no workload named {name}"))
    };
    match part.strip_prefix(TENFOLD) {
        Some(name) => find(name)?.scale(),
        None if part == "horde" => run_horde(),
        None => find(part)?.compare(),
    }
}

/// Ends the table of comparisons, and begins that of scaling.
fn run_horde() -> Outcome {
    let horde = horde::Costs::measure(horde::FOES)?;
    horde.print_comparison();
    horde.print_multiples();
    horde::print_extras()?;

    table::multiples_head("scaling", "as above", "ten times the size");
    horde.print_scaling(&horde::Costs::measure(10 * horde::FOES)?);
    Ok(())
}

fn workloads() -> impl Iterator<Item = Workload> {
    NETWORKS.into_iter().chain(POPULATIONS)
}

fn scaling_row(name: &str, small: f64, large: f64) {
    table::multiple(&format!("{TENFOLD}{name}"), small, large, SCALING_LIMIT);
}

impl Workload {
    fn compare(&self) -> Outcome {
        let name = self.name;
        let (peer_name, peer) = self.peer;
        let [ours, peer] = best_of_each(BUDGET, || (self.ours)(self.size), || peer(self.size))?;
        for (side, Run { checksum, .. }) in [("Tidewheel", ours), (peer_name, peer)] {
            if checksum != self.checksum {
                let right = self.checksum;
                return Err(format!("{name}: {side} sums to {checksum}, not {right}").into());
            }
        }
        table::row(name, ours.seconds, peer.seconds, self.target, peer_name);
        Ok(())
    }

    fn scale(&self) -> Outcome {
        let sized = |factor: u64| move || (self.ours)(self.size * factor);
        let [small, large] = best_of_each(BUDGET, sized(1), sized(10))?.map(|run| run.seconds);
        scaling_row(self.name, small, large);
        Ok(())
    }
}

/// The function of each node of `chain` and `sparse`.
fn link(v: u64) -> u64 {
    v.wrapping_mul(3).wrapping_add(1)
}

/// The inputs of `sparse` that step `t` sets.
fn touched(t: u64, inputs: u64) -> impl Iterator<Item = usize> {
    (0..SPARSE_WIDTH).map(move |k| ((SPARSE_WIDTH * t + k) % inputs) as usize)
}
