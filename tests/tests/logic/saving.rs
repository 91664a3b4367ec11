//! Stored values, and all that can be wrong with their files.

use std::cell::Cell;
use std::fs;
use std::rc::Rc;
use std::time::Duration;

use serde_json::json;
use tidewheel::prelude::*;
use tidewheel::{Recording, Result, Rewind};

use crate::examples::tap;
use crate::folder::{Folder, eventually};

const FIXTURE: &str = include_str!("../../fixtures/save-version-1.json");
const FIXTURES_TOTAL: u64 = (1 << 53) + 1;

/// Adds one to `total` at each press of Space.
fn counter(g: &SignalGen) {
    let total = g.stored("total", 0_u64);
    g.set(
        total,
        attrs![value :< (total.value() + 1).when(Key::Space.pressed())],
    );
    g.watch("total", total.value());
    g.watch("failure", g.save_failure());
}

/// The total that a run starts with, and its warnings.
fn count_once(folder: &Folder) -> Result<(u64, Vec<String>)> {
    let mut game = folder.app().start(counter)?;
    let total = game.watched("total")?;
    tap(&mut game, Key::Space)?;
    Ok((
        total,
        game.take_warnings()
            .iter()
            .map(ToString::to_string)
            .collect(),
    ))
}

#[test]
fn the_version_1_fixture_reads_however_an_editor_has_saved_it() -> Result<()> {
    let utf_16 = format!("\u{feff}{FIXTURE}")
        .encode_utf16()
        .flat_map(u16::to_le_bytes)
        .collect();
    let crlf = format!("\u{feff}{}\r\n", FIXTURE.replace('\n', "\r\n"));
    for bytes in [FIXTURE.into(), crlf.into_bytes(), utf_16] {
        let folder = Folder::empty("fixture");
        folder.write("main.json", bytes);
        assert_eq!(count_once(&folder)?, (FIXTURES_TOTAL, Vec::new()));
        let expected = FIXTURE.replace(
            &FIXTURES_TOTAL.to_string(),
            &(FIXTURES_TOTAL + 1).to_string(),
        );
        assert_eq!(
            String::from_utf8(folder.read("main.json")).unwrap(),
            expected
        );
        assert_eq!(folder.files(), ["main.json"]);
    }
    Ok(())
}

#[test]
fn a_save_that_cannot_be_used_is_set_aside_with_its_cause() -> Result<()> {
    let total = format!("\"version\": 1,\n      \"value\": {FIXTURES_TOTAL}");
    let folder = Folder::empty("unusable");
    let cases = [
        (String::new(), "damaged"),
        (FIXTURE[..90].to_owned(), "damaged"),
        ("\0".repeat(100), "damaged"),
        ("[".repeat(100_000), "not a save"),
        ("{\"volume\": 3}".to_owned(), "not a save"),
        (FIXTURE.replace("Saving", "Another"), "Another"),
        (FIXTURE.replacen("1,", "2,", 1), "version 2 of the format"),
        (
            FIXTURE.replace(&total, "\"version\": 2, \"value\": 5"),
            "a newer game",
        ),
        (
            FIXTURE.replace(&total, "\"version\": 0, \"value\": 5"),
            "no `migrate`",
        ),
        (
            FIXTURE.replace(&total, "\"version\": 1, \"value\": \"5\""),
            "does not fit",
        ),
        (" ".repeat(17 << 20), "larger than 16 MiB"),
    ];
    for (number, (text, cause)) in (1..).zip(cases) {
        folder.write("main.json", &text);
        let (total, warnings) = count_once(&folder)?;
        assert_eq!((total, warnings.len()), (0, 1), "{cause}");
        assert!(warnings[0].contains(cause), "{}", warnings[0]);
        assert!(
            folder.read(&format!("main.set-aside-{number}.json")) == text.as_bytes(),
            "{cause}"
        );
        assert_eq!(count_once(&folder)?, (1, Vec::new()));
        assert_eq!(folder.files().len(), number + 1);
    }
    Ok(())
}

#[test]
fn a_damaged_save_never_fails_a_game_and_is_never_lost() -> Result<()> {
    let mut rng = Rng::new(1);
    for _ in 0..60 {
        let folder = Folder::empty("mutated");
        let mut bytes = FIXTURE.as_bytes().to_vec();
        let place = rng.range(0..bytes.len());
        bytes[place] = rng.range(0..=255);
        folder.write("main.json", &bytes);
        let (total, warnings) = count_once(&folder)?;
        assert_eq!(folder.value("total"), Some(json!(total + 1)));
        if !warnings.is_empty() {
            assert_eq!(folder.read("main.set-aside-1.json"), bytes);
        }
    }
    Ok(())
}

#[test]
fn an_older_version_is_migrated() -> Result<()> {
    let folder = Folder::empty("migrated");
    folder.write("tower-1.json", FIXTURE);
    let game = folder.app().start(crate::examples::saving::towers)?;
    assert!(game.find_text("Slot 1: 4 blocks, 4 at best").is_some());
    Ok(())
}

#[test]
fn any_name_is_a_file_of_its_own_inside_the_folder() -> Result<()> {
    let outer = Folder::empty("names");
    let folder = Folder(outer.0.join("inner"));
    let long = "潮".repeat(21);
    let slots = [
        "../out", "/tmp/out", "..", ".", "a\\b", "C:x", "nul", "com1", "a", "A", "%61", "a\0",
        ".lock", &long,
    ];
    let program = |g: &SignalGen| {
        for (number, slot) in (1_u32..).zip(slots) {
            let stored = g.make(Stored::new(slot, 0).slot(slot), attrs![]);
            g.watch(&number.to_string(), stored.value());
            g.set(stored, attrs![value := number]);
        }
    };
    folder.app().start(program)?;
    assert_eq!(outer.files(), ["inner"]);
    let mut files = Vec::from_iter(folder.files().iter().map(|it| it.to_lowercase()));
    files.sort();
    files.dedup();
    assert_eq!(files.len(), slots.len());
    assert!(!files.contains(&"nul.json".to_owned()));
    let game = folder.app().start(program)?;
    for number in 1..=slots.len() {
        assert_eq!(game.watched::<usize>(&number.to_string())?, number);
    }
    Ok(())
}

#[test]
fn a_name_that_is_empty_too_long_or_of_two_types_is_refused() {
    let refusal = |program: fn(&SignalGen)| Game::new(program).unwrap_err().to_string();
    assert!(refusal(|g| _ = g.stored("", 0)).contains("1 to 64 bytes"));
    assert!(refusal(|g| _ = g.stored(&"x".repeat(65), 0)).contains("1 to 64 bytes"));
    assert!(refusal(|g| _ = (g.stored("x", 0), g.stored("x", false))).contains("in use"));
}

#[test]
fn a_disk_that_refuses_is_a_signal_until_it_relents_and_the_old_save_stays() -> Result<()> {
    let folder = Folder::empty("refusing");
    folder.write("main.json", FIXTURE);
    // Even the superuser cannot write a file over a folder.
    fs::create_dir(folder.0.join("main.draft")).unwrap();
    let mut game = folder.app().start(counter)?;
    tap(&mut game, Key::Space)?;
    let mut failure = || {
        game.idle(1)
            .and_then(|()| game.watched::<Option<String>>("failure"))
            .unwrap()
    };
    eventually(|| failure().is_some());
    assert!(failure().unwrap().contains("main.json"));
    assert_eq!(folder.read("main.json"), FIXTURE.as_bytes());

    fs::remove_dir(folder.0.join("main.draft")).unwrap();
    eventually(|| failure().is_none());
    assert_eq!(folder.value("total"), Some(json!(FIXTURES_TOTAL + 1)));
    Ok(())
}

#[test]
fn a_value_that_would_not_read_back_does_not_replace_the_last_that_would() -> Result<()> {
    let folder = Folder::empty("nan");
    let mut game = folder.app().start(|g| {
        let speed = Key::Space.down().either(f32::NAN, 0.5);
        g.set(g.stored("speed", 0.0_f32), attrs![value :< speed]);
        g.watch("failure", g.save_failure());
    })?;
    eventually(|| folder.value("speed").is_some());
    game.tick([Input::press(Key::Space)])?;
    eventually(|| game.idle(1).is_ok() && game.watched::<String>("failure").is_ok());
    assert!(game.watched::<String>("failure")?.contains("NaN"));
    drop(game);
    assert_eq!(folder.value("speed"), Some(json!(0.5)));
    Ok(())
}

#[test]
fn a_replay_has_what_the_run_read_and_writes_nothing() -> Result<()> {
    let folder = Folder::empty("replayed");
    folder.write("main.json", FIXTURE);
    let recording = Folder::empty("recording").0.join("run.jsonl");
    let live_ticks = Rc::new(Cell::new(0));
    let run = |line: &str, record: bool| {
        let mut options = folder.options(line);
        *(if record {
            &mut options.record
        } else {
            &mut options.replay
        }) = Some(recording.clone());
        let live_ticks = live_ticks.clone();
        App::new("Saving").with_options(options).run(|g| {
            crate::examples::saving::towers(g);
            g.on(g.after(0.5), |g, ()| {
                g.watch("name", g.stored("name", String::new()).value())
            });
            g.effectful((), move |world, ()| {
                live_ticks.update(|it| it + u32::from(world.is_live()))
            });
        })
    };
    run("--headless --ticks 90 --monkey 2", true)?;
    assert_eq!(live_ticks.take(), 91);
    assert!(fs::read_to_string(&recording).unwrap().contains("Zoë"));
    assert_eq!(Recording::load(&recording)?.input(0).len(), 1);

    let folder = Folder::empty("replayed");
    run("--headless", false)?;
    assert_eq!((live_ticks.get(), folder.files()), (0, Vec::new()));
    Ok(())
}

#[test]
fn a_rerun_writes_nothing_and_playing_on_from_the_past_saves_that() -> Result<()> {
    let folder = Folder::empty("rerun");
    let mut game = folder.app().start(counter)?;
    let start = game.checkpoint();
    game.idle(10)?;
    game.restore(&start)?;
    tap(&mut game, Key::Space)?;
    drop((game, start));
    assert_eq!(folder.files(), [""; 0]);

    let mut game = folder.app().start(counter)?;
    let mut rewind = Rewind::new(&game, Duration::from_secs(1));
    for input in [vec![], vec![Input::press(Key::Space)], vec![]] {
        rewind.tick(&mut game, input)?;
    }
    eventually(|| folder.value("total") == Some(json!(1)));
    rewind.seek(&mut game, 1)?;
    rewind.tick(&mut game, [])?;
    eventually(|| folder.value("total") == Some(json!(0)));
    Ok(())
}

#[test]
fn two_runs_at_once_keep_each_others_values() -> Result<()> {
    let folder = Folder::empty("two runs");
    let run = |name: &'static str| {
        for _ in 0..30 {
            let game = folder
                .app()
                .start(|g| g.set(g.stored(name, 0), attrs![value :~ |it| it + 1]));
            assert_eq!(game.unwrap().take_warnings(), []);
        }
    };
    std::thread::scope(|threads| {
        threads.spawn(|| run("a"));
        threads.spawn(|| run("b"));
    });
    assert_eq!(
        ["a", "b"].map(|name| folder.value(name)),
        [Some(json!(30)), Some(json!(30))]
    );
    assert_eq!(folder.files(), ["main.json"]);
    Ok(())
}
