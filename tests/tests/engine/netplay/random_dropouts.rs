//! Players who drop out in random ways at random moments, in bad weather.
//!
//! A seed fixes the weather, and who drops out, how and when. The turn at which GGRS sends a message
//! again depends on the real clock, and what is checked must hold whichever it is.

use tidewheel::prelude::*;

use super::table::{SECOND, Table, tapping};
use super::wire::Weather;

const SEEDS: u64 = 16;

/// Has a player drop out in one way or another.
fn drop_out(table: &mut Table, player: u8, rng: &mut Rng) {
    let others = (0..table.machines.len() as u8).filter(|it| *it != player);
    match rng.range(0..5) {
        0 => others.for_each(|other| table.cut(player, other)),
        1 => others.for_each(|other| table.cut(other, player)),
        2 => {
            table.stop(player);
            table.play(rng.range(13 * SECOND..14 * SECOND));
            table.resume(player);
        }
        _ => {
            // Its last datagrams reach only some.
            for other in others.filter(|_| rng.chance(0.5)) {
                table.cut(player, other);
            }
            table.play(rng.range(0..20));
            table.stop(player);
        }
    }
}

fn play(seed: u64) {
    let mut rng = Rng::new(seed);
    let players = rng.range(3..=5);
    let weather = Weather {
        delay: rng.range(0..4),
        jitter: rng.range(0..4),
        trouble: rng.range(0.02..0.15),
    };
    let mut table = Table::of(players, weather, seed, |_| tapping(players));
    let mut survivors: Vec<_> = (0..players).collect();
    if rng.chance(0.7) {
        table.play_on(&[0]);
    }
    for _ in 0..rng.range(1..=players - 2) {
        table.play(match rng.range(0..4) {
            0 => 0,
            1 => rng.range(0..SECOND),
            // About when the others agree on the one before.
            _ => rng.range(9 * SECOND / 2..6 * SECOND),
        });
        let leaver = survivors.remove(rng.range(0..survivors.len()));
        drop_out(&mut table, leaver, &mut rng);
    }
    table.assert_survivors(&survivors);
}

#[test]
fn the_survivors_agree_whoever_drops_out_and_whenever() {
    // The games mostly sleep, so they run side by side. A panic names its thread, and so its seed.
    std::thread::scope(|scope| {
        for seed in 0..SEEDS {
            let thread = std::thread::Builder::new().name(format!("seed {seed}"));
            thread.spawn_scoped(scope, move || play(seed)).unwrap();
        }
    });
}
