//! The `physics` suite: a whole tick at the defaults, with its scene, against bare rapier.

mod boxes;
mod characters;
mod race;
mod ragdolls;

use tidewheel::prelude::*;

use crate::{Outcome, table};

pub fn run() -> Outcome {
    table::head();
    let pile = boxes::compare()?;
    let settings = ragdolls::compare()?;
    println!("\nThe peer's cheapest settings for ragdolls as tight as ours: {settings}.");
    boxes::report(pile)?;
    characters::report()
}

/// A floor whose top is at y = 0.
const FLOOR: [f32; 3] = [100.0, 1.0, 100.0];

fn floor(g: &SignalGen) {
    let [x, y, z] = FLOOR;
    g.make(
        Body::fixed(Shape::cuboid(x, y, z)).at(0.0, -y, 0.0),
        attrs![],
    );
}
