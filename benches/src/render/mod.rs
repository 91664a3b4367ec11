//! The `render` suite: the scene renderer against three-d, generated shaders against written ones,
//! a short blur against the full one, what each technique costs, and the CPU's share of a frame.

mod blur;
mod crowd;
mod frames;
mod generated;
mod lights;
mod submission;
mod techniques;
mod with_glsl;
mod with_three_d;
mod with_tidewheel;

use tidewheel::Offscreen;
use tidewheel_render::{Gpu, Shadows};

use crate::{Outcome, table};
use frames::{Likeness, compare};

/// The two libraries' highlights and the edges of their shadows differ a little.
const ALIKE: &[Likeness] = &[
    Likeness {
        levels: 8,
        share: 0.965,
    },
    // The farthest cubes are mostly hidden, so missing ones change few pixels, but by much.
    Likeness {
        levels: 64,
        share: 0.9985,
    },
];
/// Apart from rounding.
const SAME: &[Likeness] = &[Likeness {
    levels: 1,
    share: 0.9999,
}];

pub fn run() -> Outcome {
    if submission::driver_is_off() {
        return submission::report();
    }
    let ours = Offscreen::new()?;
    let peers = Offscreen::new()?;
    println!("On {}:\n", ours.gpu().name());
    compare_all(ours.gpu(), peers.gpu())?;
    lights::report(ours.gpu())?;
    techniques::report(ours.gpu())?;
    submission::report_with_driver_off()
}

fn compare_all(gpu: &Gpu, other: &Gpu) -> Outcome {
    table::head();
    for (name, shadows, target) in [
        ("cubes", Shadows::Basic, 1.5),
        ("cubes-default", Shadows::default(), 1.1),
    ] {
        let renderer = with_tidewheel::Cubes::new(gpu, shadows)?;
        let [ours, peer] = compare(name, renderer, with_three_d::Cubes::new(other)?, ALIKE)?;
        table::row(name, ours, peer, target, "three-d");
    }

    let generated = generated::Pass::new(gpu)?;
    let written = with_glsl::Pass::new(other)?;
    let [ours, peer] = compare("generated", generated, written, SAME)?;
    table::row("generated", ours, peer, 0.95, "hand-written GLSL");

    let filtered = blur::full_filtered(gpu)?;
    let [ours, peer] = compare("blur-filtered", blur::short(gpu)?, filtered, SAME)?;
    table::row("blur-filtered", ours, peer, 3.0, "all 101 taps, filtered");

    let [ours, peer] = compare("blur", blur::short(gpu)?, blur::full(gpu)?, SAME)?;
    table::row_without_target("blur", ours, peer, "all 101 taps, unfiltered");
    Ok(())
}
