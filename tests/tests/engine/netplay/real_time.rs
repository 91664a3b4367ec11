//! Three machines on the real clock, of which one drops out. These take about 15 seconds.

use std::time::Duration;

use tidewheel::net::Peer;
use tidewheel::prelude::*;

use super::table::tapping;
use super::wire::{End, Weather, Wire};

/// The ticks at which each machine learnt that someone had left.
fn play(
    turns: u32,
    is_cut: impl Fn(u32, u8, u8) -> bool,
    runs: impl Fn(u32, usize) -> bool,
) -> [Vec<u64>; 3] {
    let wire = Wire::new(Weather::default(), 0);
    let mut machines = [0, 1, 2].map(Player).map(|local| {
        let game = tapping(3);
        let peer = Peer::new(&game, local, 3, End(local, wire.clone())).unwrap();
        (game, peer, Vec::new())
    });
    for turn in 0..turns {
        let ways = (0..3).flat_map(|from| (0..3).map(move |to| (from, to)));
        wire.borrow_mut().cuts = ways.filter(|&(from, to)| is_cut(turn, from, to)).collect();
        let running = machines.iter_mut().enumerate();
        for (_, (game, peer, left)) in running.filter(|it| runs(turn, it.0)) {
            for confirmed in peer.tick(game, []).unwrap() {
                let is_leaving = |it: &Input| matches!(it, Input::Link(_, Link::Left));
                if confirmed.input.iter().any(is_leaving) {
                    left.push(confirmed.tick);
                }
            }
        }
        std::thread::sleep(Duration::from_millis(16));
    }
    machines.map(|it| it.2)
}

#[test]
fn the_survivors_agree_when_the_last_datagram_reaches_only_one_of_them() {
    let [first, second, _] = play(
        600,
        |turn, from, to| turn >= 99 && (from, to) == (2, 0),
        |turn, local| local != 2 || turn < 100,
    );
    assert_eq!(first.len(), 1);
    assert_eq!(first, second);
}

#[test]
fn the_game_begins_when_one_player_quits_before_another_joins() {
    let [first, _, third] = play(
        900,
        |turn, from, to| turn < 450 && (from == 2 || to == 2),
        |turn, local| [true, turn < 60, turn >= 450][local],
    );
    assert_eq!(first, [1]);
    assert_eq!(third, [1]);
}
