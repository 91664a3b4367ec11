//! Each example, played and rolled back.

use tidewheel::prelude::*;
use tidewheel::{Recording, Result};

use crate::folder::Folder;
use crate::rolling_back::assert_rolls_back;

macro_rules! examples {
    ($($name:ident = $path:literal,)+) => {
        $(
            #[expect(dead_code, reason = "its `main` is not run")]
            #[path = $path]
            pub(crate) mod $name;
        )+

        const SOURCES: &[&str] = &[$(include_str!($path)),+];
    };
}

examples! {
    loading = "../../../engine/examples/loading.rs",
    mailbox = "../../../engine/examples/mailbox.rs",
    navigation = "../../../navigation/examples/navigation.rs",
    saving = "../../../engine/examples/saving.rs",
    sequence = "../../../engine/examples/sequence.rs",
    vehicle = "../../../engine/examples/vehicle.rs",
}

pub(crate) const ASSETS: &str = "../engine/examples/assets";

pub(crate) fn tap(game: &mut Game, key: Key) -> Result<()> {
    game.tick([Input::press(key)])?;
    game.tick([Input::release(key)])
}

#[test]
fn each_is_under_80_lines_of_code() {
    for source in SOURCES {
        let lines = source.lines().map(str::trim);
        let count = lines
            .filter(|it| !it.is_empty() && !it.starts_with("//"))
            .count();
        assert!(count < 80, "{count} lines: {}", &source[..60]);
    }
}

#[test]
fn loading_rolls_back() -> Result<()> {
    assert_rolls_back(Game::new(loading::keep(ASSETS))?, 200)
}

#[test]
fn mailbox_rolls_back() -> Result<()> {
    assert_rolls_back(Game::new(mailbox::siege)?, 400)
}

#[test]
fn navigation_rolls_back() -> Result<()> {
    assert_rolls_back(Game::new(navigation::courtyard)?, 250)
}

#[test]
fn saving_rolls_back() -> Result<()> {
    let folder = Folder::empty("rolled back");
    folder.write(
        "tower-2.json",
        include_bytes!("../../fixtures/save-version-1.json"),
    );
    assert_rolls_back(folder.app().start(saving::towers)?, 300)
}

#[test]
fn sequence_rolls_back() -> Result<()> {
    assert_rolls_back(Game::new(sequence::toll_gate)?, 600)
}

#[test]
fn vehicle_rolls_back() -> Result<()> {
    assert_rolls_back(Game::new(vehicle::playground)?, 300)
}

#[test]
fn the_level_appears_when_it_has_loaded_and_a_missing_one_is_named() -> Result<()> {
    let mut game = Game::new(loading::keep(ASSETS))?;
    assert!(game.find_text("Loading").is_some() && game.scene(1.0).objects.is_empty());
    game.idle(1)?;
    assert!(game.find_text("Loading").is_none() && game.scene(1.0).objects.len() > 6);
    tap(&mut game, Key::M)?;
    assert!(game.scene(1.0).objects.is_empty());
    assert!(game.take_warnings()[0].to_string().contains("moat.obj"));
    Ok(())
}

#[test]
fn the_tower_earns_gold_and_the_crowd_stays_bounded() -> Result<()> {
    let mut game = Game::new(mailbox::siege)?;
    game.idle(1_200)?;
    assert!(
        game.watched::<u32>("gold")? >= 100,
        "{}",
        game.watched::<u32>("gold")?
    );
    assert!(game.census().bodies < 30, "{:?}", game.census());
    Ok(())
}

#[test]
fn each_press_ends_one_line_and_paying_opens_the_gate() -> Result<()> {
    let mut game = Game::new(sequence::toll_gate)?;
    game.idle(125)?;
    for line in [
        "Halt! Nobody passes for free.",
        "Not even nobody in particular?",
        "Two coins. Quickly, now.",
    ] {
        assert!(game.find_text(line).is_some(), "{line}");
        tap(&mut game, Key::Space)?;
        assert!(game.find_text(line).is_none(), "{line}");
    }
    game.idle(1)?;
    tap(&mut game, Key::Y)?;
    game.idle(310)?;
    assert_eq!(game.watched::<Point3<f32>>("gate")?.y, 3.0);
    assert_eq!(game.watched::<Point3<f32>>("hero")?.x, 6.0);
    Ok(())
}

#[test]
fn a_visitor_who_says_nothing_is_sent_away() -> Result<()> {
    let mut game = Game::new(sequence::toll_gate)?;
    game.idle(60 * (2 + 9 + 5) + 10)?;
    assert!(game.find_text("Too slow.").is_some());
    Ok(())
}

#[test]
fn the_total_counts_the_ticks_of_all_runs_and_each_slot_keeps_its_tower() -> Result<()> {
    let folder = Folder::empty("example");
    let mut game = folder.app().start(saving::towers)?;
    for key in [Key::Space, Key::Digit3, Key::Space, Key::Space, Key::Space] {
        tap(&mut game, key)?;
        game.idle(8)?;
    }
    drop(game);
    App::new("Saving")
        .with_options(folder.options("--headless --ticks 100"))
        .run(saving::towers)?;
    let mut game = folder.app().start(saving::towers)?;
    assert_eq!(game.watched::<u64>("total")?, 150);
    assert!(game.find_text("Slot 3: 3 blocks, 3 at best").is_some());
    tap(&mut game, Key::Digit1)?;
    game.idle(2)?;
    assert!(game.find_text("Slot 1: 1 blocks, 1 at best").is_some());
    Ok(())
}

#[test]
fn the_crowd_reaches_the_flag_unless_both_doors_are_shut() -> Result<()> {
    for (keys, arrivals) in [
        (&[][..], 48),
        (&[Key::Digit1], 48),
        (&[Key::Digit1, Key::Digit2], 0),
    ] {
        let mut game = Game::new(navigation::courtyard)?;
        game.tick(keys.iter().copied().map(Input::press))?;
        game.idle(1_200)?;
        assert_eq!(game.watched::<u32>("arrived")?, arrivals, "{keys:?}");
        let has_no_way = game.find_text("There is no way from the start to the flag");
        assert_eq!(has_no_way.is_some(), arrivals == 0);
    }
    Ok(())
}

#[test]
fn the_car_jumps_the_first_ramp_and_drives_on() -> Result<()> {
    let mut game = Game::new(vehicle::playground)?;
    game.idle(30)?;
    game.tick([Input::press(Key::W)])?;
    let mut aloft = 0;
    for _ in 0..360 {
        game.idle(1)?;
        aloft += u32::from(!game.watched::<bool>("grounded")?);
    }
    assert!(aloft > 40, "{aloft}");
    assert!(game.watched::<bool>("grounded")? && game.watched::<f32>("speed")? > 20.0);
    Ok(())
}

/// Every later release must play this file, which has what was stored and what was loaded.
#[test]
fn the_fixture_of_a_run_with_a_save_and_a_level_replays_with_no_save() -> Result<()> {
    let recording = Recording::load("fixtures/version-2-stored.jsonl")?;
    let game = App::new("Saving").replay(&recording, crate::loading::saved_level)?;
    assert_eq!(game.watched::<u32>("level")?, 7);
    assert_eq!(game.watched::<Option<u64>>("arrival")?, Some(25));
    Ok(())
}
