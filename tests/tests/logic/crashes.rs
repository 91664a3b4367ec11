//! A game that is killed while it saves.

use std::process::{Command, Stdio};
use std::time::{Duration, SystemTime, UNIX_EPOCH};
use std::{env, thread};

use tidewheel::prelude::*;

use crate::folder::{Folder, eventually};

const AS_GAME: &str = "TIDEWHEEL_TEST_DATA";

fn milliseconds() -> u64 {
    SystemTime::now()
        .duration_since(UNIX_EPOCH)
        .unwrap()
        .as_millis() as u64
}

/// Stores the time in every tick, twice, and with enough besides for a write to take a while.
#[test]
#[ignore = "the other tests run it, and kill it"]
fn play() {
    let folder = Folder(env::var_os(AS_GAME).unwrap().into());
    let game = folder.app().start(|g| {
        let now = g.effectful((), |_, ()| milliseconds());
        g.set(g.stored("first", 0), attrs![value :< now]);
        g.set(
            g.stored("padding", String::new()),
            attrs![value := "x".repeat(1 << 20)],
        );
        g.set(g.stored("second", 0), attrs![value :< now]);
    });
    let mut game = game.unwrap();
    for _ in 0..6_000 {
        thread::sleep(game.tick_length());
        game.idle(1).unwrap();
    }
}

/// Kills a game so many times, each at a random moment, and gives the save's age at each.
fn ages_at_death(name: &str, kills: u32, longest_life: u64) -> Vec<u64> {
    let folder = Folder::empty(name);
    let mut rng = Rng::new(1);
    let saved = |name| folder.value(name).and_then(|it| it.as_u64());
    let kill = |_| {
        let before = saved("first");
        let mut game = Command::new(env::current_exe().unwrap());
        game.args(["--ignored", "--exact", "crashes::play"]);
        let mut game = game
            .env(AS_GAME, &folder.0)
            .stdout(Stdio::null())
            .spawn()
            .unwrap();
        eventually(|| saved("first") != before);
        thread::sleep(Duration::from_millis(rng.range(0..longest_life)));
        let death = milliseconds();
        game.kill().unwrap();
        game.wait().unwrap();
        assert_eq!(saved("first"), saved("second"));
        assert!(folder.files().iter().all(|it| !it.contains("set-aside")));
        death.saturating_sub(saved("first").unwrap())
    };
    (0..kills).map(kill).collect()
}

#[test]
fn the_save_is_whole_after_a_kill() {
    ages_at_death("killed", 10, 300);
}

#[test]
#[ignore = "takes minutes, and goes by the clock; .ci/release runs it"]
fn soak_a_hundred_kills_each_leave_a_whole_save_under_a_second_old() {
    let oldest = ages_at_death("killed often", 100, 2_000).into_iter().max();
    println!("the oldest save was {oldest:?} ms old");
    assert!(oldest < Some(1_000));
}
