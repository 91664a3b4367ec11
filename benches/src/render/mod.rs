//! The `render` suite: the scene renderer against three-d, generated shaders against written ones,
//! a short blur against the full one, and what each technique costs.

mod blur;
mod crowd;
mod frames;
mod generated;
mod techniques;
mod with_glsl;
mod with_three_d;
mod with_tidewheel;

use tidewheel::Offscreen;
use tidewheel_render::Shadows;

use crate::{Outcome, table};
use frames::{Likeness, compare};

/// The two libraries' highlights and the edges of their shadows differ a little.
const ALIKE: Likeness = Likeness {
    levels: 8,
    share: 0.95,
};
/// Apart from rounding.
const SAME: Likeness = Likeness {
    levels: 1,
    share: 0.9999,
};

pub fn run() -> Outcome {
    let (ours, peers) = (Offscreen::new()?, Offscreen::new()?);
    let (gpu, other) = (ours.gpu(), peers.gpu());
    println!("On {}:\n", gpu.name());
    table::head();

    // three-d compares four texels of its shadow map; `Basic` compares one, and `Pcf` sixteen.
    for (name, shadows) in [("cubes", Shadows::Basic), ("cubes-pcf", Shadows::Pcf)] {
        let renderer = with_tidewheel::Cubes::new(gpu, shadows)?;
        let [ours, peer] = compare(name, renderer, with_three_d::Cubes::new(other)?, ALIKE)?;
        table::row(name, ours, peer, 1.25, "three-d");
    }

    let (generated, written) = (generated::Pass::new(gpu)?, with_glsl::Pass::new(other)?);
    let [ours, peer] = compare("generated", generated, written, SAME)?;
    table::row("generated", ours, peer, 0.95, "hand-written GLSL");

    let [ours, peer] = compare("blur", blur::short(gpu)?, blur::full(gpu)?, SAME)?;
    table::row("blur", ours, peer, 3.0, "all 101 taps, unfiltered");
    let (name, full) = ("blur-filtered", blur::full_filtered(gpu)?);
    let [ours, peer] = compare(name, blur::short(gpu)?, full, SAME)?;
    table::row(name, ours, peer, 3.0, "all 101 taps, filtered");
    let [ours, peer] = compare("blur-pruned", blur::pruned(gpu)?, blur::full(gpu)?, SAME)?;
    table::row("blur-pruned", ours, peer, 3.0, "all 101 taps, unfiltered");

    techniques::report(gpu)
}
