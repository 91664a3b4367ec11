//! Two machines that play a game with physics.

use std::sync::atomic::{AtomicU64, Ordering};

use serde::{Serialize, Serializer};
use tidewheel::prelude::*;
use tidewheel::{Monkey, Result};

use super::table::{Machine, Table};
use super::wire::Weather;
use crate::toy;

/// Two monkeys, 100 ms apart, whose windows keep changing size.
fn table(seeds: [u64; 2]) -> Table {
    let weather = Weather {
        delay: 6,
        jitter: 0,
        trouble: 0.05,
    };
    let mut table = Table::of(2, weather, 1, |player| {
        let app = toy::app().with_seed(seeds[usize::from(player)]);
        app.start(toy::program).unwrap()
    });
    for (seed, machine) in (0..).zip(&mut table.machines) {
        let mut monkey = Monkey::new(seed);
        machine.hands = Box::new(move |game| {
            let mut input = monkey.input(game.world());
            input.push(Input::Size([100 + game.ticks() as u32, 100]));
            input
        });
    }
    table
}

fn sees(machine: &Machine, link: Link) -> bool {
    ["link 0", "link 1"].iter().any(|name| {
        machine
            .game
            .watched::<Link>(name)
            .is_ok_and(|it| it == link)
    })
}

#[test]
fn two_peers_agree_at_every_tick_through_delay_loss_and_junk() -> Result<()> {
    let mut table = table([0, 0]);
    table.play_until(|table| table.machines.iter().all(|it| it.confirmed.len() >= 1_800));
    assert!(table.wire.borrow().lost > 100);

    // A third machine with no network, given the certain input, agrees with both.
    let mut straight = toy::app().start(toy::program)?;
    let mut moves = [0; 2];
    for (ours, theirs) in table
        .machine(0)
        .confirmed
        .iter()
        .zip(&table.machine(1).confirmed)
    {
        straight.tick(ours.input.clone())?;
        assert_eq!([ours.tick, theirs.tick], [straight.ticks(); 2]);
        assert_eq!(
            [ours.hash, theirs.hash],
            [straight.hash()?; 2],
            "tick {}",
            ours.tick
        );
        for input in &ours.input {
            let Input::Action(player, ..) = input else {
                panic!("{input:?} reached the game")
            };
            moves[usize::from(player.0)] += 1;
        }
    }
    assert!(moves.iter().all(|&count| count > 100), "{moves:?}");
    Ok(())
}

#[test]
fn a_peer_that_diverges_becomes_a_signal() {
    let mut table = table([0, 1]);
    let all_see = |table: &Table| table.machines.iter().all(|it| sees(it, Link::Diverged));
    table.play_until(|table| all_see(table) || table.machine(0).game.ticks() > 600);
    assert!(all_see(&table));
}

#[test]
fn a_peer_that_leaves_becomes_a_signal_and_the_game_goes_on() -> Result<()> {
    let mut table = table([0, 0]);
    table.play_until(|table| table.machine(0).confirmed.len() >= 100);
    assert!(!sees(table.machine(0), Link::Left));
    table.stop(1);
    table.play_on(&[0]);
    assert_eq!(table.machine(0).game.watched::<Link>("link 1")?, Link::Left);
    Ok(())
}

#[test]
fn a_tick_that_is_guessed_rightly_is_hashed_once() {
    static READINGS: AtomicU64 = AtomicU64::new(0);

    #[derive(Clone)]
    struct Counted;

    impl Serialize for Counted {
        fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
            READINGS.fetch_add(1, Ordering::Relaxed);
            serializer.serialize_unit()
        }
    }

    let program = |g: &SignalGen| g.watch("counted", Window.size().map(|_| Counted));
    let mut table = Table::of(2, Weather::default(), 0, |_| Game::new(program).unwrap());
    table.play_on(&[0, 1]);
    let ticks = |table: &Table| -> u64 { table.machines.iter().map(|it| it.game.ticks()).sum() };
    let before = ticks(&table);
    READINGS.store(0, Ordering::Relaxed);
    table.play_on(&[0, 1]);
    assert_eq!(READINGS.load(Ordering::Relaxed), ticks(&table) - before);
}
