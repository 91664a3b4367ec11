//! Saves and loads in a game that two machines share.

use std::cell::RefCell;
use std::error::Error;
use std::path::Path;
use std::rc::Rc;
use std::sync::atomic::{AtomicBool, Ordering};

use serde_json::json;
use tidewheel::prelude::*;
use tidewheel::{Asset, Input};

use crate::folder::{Folder, eventually};
use crate::table::Table;
use crate::wire::Weather;

const LAG: Weather = Weather {
    delay: 6,
    jitter: 2,
    trouble: 0.0,
};

static IS_RELEASED: AtomicBool = AtomicBool::new(false);

/// On the slow machine, it arrives only once it is released.
#[derive(Clone)]
struct Level<const IS_SLOW: bool>;

impl<const IS_SLOW: bool> Asset for Level<IS_SLOW> {
    const KIND: &str = "level";

    fn read(_: &Path) -> Result<Self, Box<dyn Error>> {
        eventually(|| !IS_SLOW || IS_RELEASED.load(Ordering::Relaxed));
        Ok(Self)
    }
}

fn taps(g: &SignalGen) -> Signal<u32> {
    let tap = |player| {
        g.action(Action::new("tap").on(Key::Space).player(player))
            .pressed()
    };
    g.memo(g.count(tap(Player(0))) + g.count(tap(Player(1))))
}

#[test]
fn an_asset_arrives_in_one_tick_on_both_machines_when_the_slower_has_it() {
    fn game<T: Asset>() -> Game {
        let program = |g: &SignalGen| {
            let taps = taps(g);
            g.on(g.till(taps.above(3)), |g, ()| {
                g.watch("has", g.load::<T>("level").value().is_some())
            });
        };
        Game::new(program).unwrap()
    }
    let mut table = Table::of(2, LAG, 1, |player| {
        [game::<Level<false>>, game::<Level<true>>][usize::from(player)]()
    });
    let arrival = |table: &Table, player| {
        let mut ticks = table.machine(player).confirmed.iter();
        ticks
            .find(|it| it.input.iter().any(|it| matches!(it, Input::Load(_))))
            .map(|it| it.tick)
    };
    eventually(|| {
        table.play(10);
        table.machine(0).confirmed.len() > 150
    });
    assert!(!table.machine(0).game.watched::<bool>("has").unwrap());
    IS_RELEASED.store(true, Ordering::Relaxed);
    eventually(|| {
        table.play(10);
        arrival(&table, 0).and(arrival(&table, 1)).is_some()
    });
    assert_eq!(arrival(&table, 0), arrival(&table, 1));
    for (a, b) in table
        .machine(0)
        .confirmed
        .iter()
        .zip(&table.machine(1).confirmed)
    {
        assert_eq!(a.hash, b.hash);
    }
}

#[test]
fn a_guessed_tick_is_not_live_and_only_what_is_certain_is_saved() {
    let folders = ["peer 0", "peer 1"].map(Folder::empty);
    let live = Rc::<RefCell<Vec<(u64, u32)>>>::default();
    let mut table = Table::of(2, LAG, 1, |player| {
        let live = live.clone();
        let game = folders[usize::from(player)].app().start(|g| {
            let now = g.memo((observe(World::step_number), taps(g)));
            g.set(g.stored("now", (0, 0)), attrs![value :< now]);
            g.effectful(now, move |world, now| {
                live.borrow_mut()
                    .extend((world.is_live() && player == 0).then_some(now));
            });
        });
        game.unwrap()
    });
    eventually(|| {
        table.play(10);
        table.machine(0).confirmed.len() > 200
    });
    let machine = table.machine(0);
    let mut truth = vec![(0, 0)];
    for tick in &machine.confirmed {
        let presses = tick
            .input
            .iter()
            .filter(|it| matches!(it, Input::Action(_, _, 1.0)));
        truth.push((tick.tick, truth[truth.len() - 1].1 + presses.count() as u32));
    }
    assert!(
        machine.game.ticks() as usize >= truth.len(),
        "nothing was guessed"
    );
    drop(table);
    assert_eq!(folders[0].value("now"), Some(json!(truth.last())));
    let live = live.take();
    assert!(live.is_sorted_by(|a, b| a.0 < b.0) && live.len() > 1);
    assert!(live.iter().all(|it| truth.contains(it)), "{live:?}");
}
