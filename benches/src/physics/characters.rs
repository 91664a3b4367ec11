//! A crowd of characters on rolling ground.

use tidewheel::prelude::*;

use super::race::{Clock, Runner, game, race};
use crate::{Outcome, table};

const CHARACTERS: usize = 500;

pub fn report() -> Outcome {
    let start = || -> Outcome<[Box<dyn Runner>; 1]> { Ok([Box::new(game(1, crowd)?)]) };
    let [tick] = race(Clock::Cpu, start, |_| Ok(()))?;
    let time = table::micros(tick);
    println!("\nA tick of {CHARACTERS} characters that walk on a height field takes {time}.");
    Ok(())
}

fn crowd(g: &SignalGen) {
    let height = |index: usize| {
        0.4 * ((index % 101) as f32 * 0.4).sin() * ((index / 101) as f32 * 0.3).cos()
    };
    let hills = Shape::height_field(50.0, 50.0, 101, (0..101 * 101).map(height));
    g.make(Body::fixed(hills), attrs![]);
    let time = g.time();
    for number in 0..CHARACTERS {
        let [x, z] = [number % 25, number / 25].map(|index| 3.0 * index as f32 - 36.0);
        let heading = time.map(move |time| time + number as f32);
        let walker = g.make(
            Character::new(Shape::capsule(0.4, 0.5)).at(x, 1.5, z),
            attrs![walk :< heading.map(|angle| vector(angle.cos(), 0.0, angle.sin()) * 3.0)],
        );
        g.show(walker, Color::GREEN);
    }
}
