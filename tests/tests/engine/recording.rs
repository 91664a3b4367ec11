use std::path::{Path, PathBuf};
use std::time::Duration;

use tidewheel::frp::testing::Check;
use tidewheel::prelude::*;
use tidewheel::{Error, Monkey, Options, Recording, RecordingError, Result, Rewind, StateHash};

use crate::toy;

fn fresh(name: &str) -> PathBuf {
    let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("{name}.jsonl"));
    let _ = std::fs::remove_file(&path);
    path
}

/// Records 200 ticks of random play, and returns the file's text and the last hash.
fn recorded(name: &str) -> Result<(String, StateHash)> {
    let (path, app) = (fresh(name), toy::app().with_seed(5).with_tick_rate(50));
    let mut recorder = app.record(&path)?;
    let (mut game, mut monkey) = (app.start(toy::program)?, Monkey::new(3));
    for _ in 0..200 {
        let input = monkey.input(game.world());
        game.tick(input.clone())?;
        recorder.record(&game, &input)?;
    }
    recorder.finish(&game)?;
    Ok((std::fs::read_to_string(path).unwrap(), game.hash()?))
}

fn load(name: &str, bytes: impl AsRef<[u8]>) -> Result<Recording, RecordingError> {
    let path = fresh(name);
    std::fs::write(&path, bytes).unwrap();
    Recording::load(path)
}

#[test]
fn a_recording_replays_however_an_editor_has_saved_it() -> Result<()> {
    let (text, hash) = recorded("saved")?;
    let utf16 = format!("\u{feff}{text}")
        .encode_utf16()
        .flat_map(u16::to_le_bytes)
        .collect();
    for bytes in [
        text.clone().into_bytes(),
        format!("\u{feff}{}", text.replace('\n', "\r\n")).into_bytes(),
        format!("\n{}", text.replace('\n', " \n\n\t")).into_bytes(),
        text.trim_end().into(),
        utf16,
    ] {
        let recording = load("variant", bytes)?;
        let game = toy::app().replay(&recording, toy::program)?;
        assert_eq!(
            (game.ticks(), game.hash()?, recording.cut_off_at()),
            (200, hash, None)
        );
    }
    Ok(())
}

#[test]
fn a_recording_that_is_cut_off_at_any_byte_keeps_its_whole_lines() -> Result<()> {
    let (text, _) = recorded("whole")?;
    for length in text.find('\n').unwrap()..text.len().min(1_500) {
        let kept = &text[..length];
        let recording = load("cut", kept)?;
        let is_whole = text[length..].starts_with('\n') || kept.ends_with('\n');
        assert_eq!(
            recording.cut_off_at(),
            (!is_whole).then(|| kept.lines().count()),
            "{kept}"
        );
        let last = kept
            .lines()
            .skip(1)
            .filter_map(|line| serde_json::from_str::<serde_json::Value>(line).ok())
            .last();
        assert_eq!(
            Some(recording.ticks()),
            last.map_or(Some(0), |line| line["tick"].as_u64())
        );
    }
    Ok(())
}

#[test]
fn a_wrong_recording_is_refused_with_the_line_and_the_cause() {
    let header = r#"{"format":"tidewheel-recording","version":1,"game":"toy","tick_rate":60,"seed":0,"size":[64,36]}"#;
    let then = |lines: &str| format!("{header}\n\n{lines}\n{{\"tick\":99}}\n");
    for (text, line, cause) in [
        (String::new(), 1, "not a recording"),
        (r#"{"tick":1,"time":0.1}"#.to_owned(), 1, "not a recording"),
        (header.replace(":1,", ":2,\"new\":0,"), 1, "version 2"),
        (header.replace(":1,", ":3,\"new\":0,"), 1, "version 3"),
        (header.replace(":1,", ":2,"), 1, "`engine`"),
        (
            header.replace(":1,", r#":2,"engine":"9.0.0","physics":9,"#),
            1,
            "Tidewheel 9.0.0",
        ),
        (header.replace("toy", "chess"), 1, "`chess`"),
        (header.replace("60", "0"), 1, "nonzero"),
        (header.replace("64", "0"), 1, "`size`"),
        (
            then(r#"{"tick":1,"input":[{"press":{"key":"Spase"}}]}"#),
            3,
            "`Spase`",
        ),
        (then(r#"{"tick":1,"inptu":[]}"#), 3, "`inptu`"),
        (then(r#"{"tick":1,"hash":"xyz"}"#), 3, "hex"),
        (
            then(r#"{"tick":1,"input":[{"wheel":1e99}]}"#),
            3,
            "out of range",
        ),
        (then(r#"{"tick":1,"#), 3, "EOF"),
        (then("{\"tick\":5}\n{\"tick\":5}"), 4, "must rise"),
    ] {
        let played = load("wrong", &text)
            .map_err(Error::from)
            .and_then(|it| toy::app().replay(&it, toy::program));
        let message = played.unwrap_err().to_string();
        assert!(
            message.contains(&format!("wrong.jsonl: line {line}:")) && message.contains(cause),
            "{message}"
        );
    }
}

#[test]
fn a_replay_names_the_first_checked_tick_that_diverges() -> Result<()> {
    let recording = load("diverging", recorded("straight")?.0)?;
    let outcome = toy::app().replay(&recording, |g| {
        toy::program(g);
        let late = g.after(1.2);
        g.set(
            Simulation,
            attrs![gravity :< late.then_some(vector(1.0, -10.0, 0.0))],
        );
    });
    let diverged = matches!(
        outcome,
        Err(Error::Recording(RecordingError::Diverged {
            tick: 75,
            agreed: 50,
            ..
        }))
    );
    assert!(diverged, "{outcome:?}");
    Ok(())
}

#[test]
fn a_hash_that_differs_blames_the_engine_only_if_that_differs_too() -> Result<()> {
    let (text, _) = recorded("blamed")?;
    let own = env!("CARGO_PKG_VERSION");
    let complaint = |text: &str| -> Result<String> {
        let outcome = toy::app().replay(&load("blaming", text)?, |_| ());
        Ok(outcome.unwrap_err().to_string())
    };
    assert_eq!(load("named", &text)?.engine_version(), own);
    assert!(!complaint(&text)?.contains("Tidewheel"));
    assert!(!complaint(&text)?.contains("feature"));
    let message = complaint(&text.replacen(own, "7.7.7", 1))?;
    let blame = format!("with Tidewheel 7.7.7 and this is {own}");
    assert!(message.contains(&blame), "{message}");
    Ok(())
}

#[test]
fn a_recording_never_replaces_a_file() {
    let path = fresh("taken");
    std::fs::write(&path, "precious").unwrap();
    assert!(
        toy::app()
            .record(&path)
            .unwrap_err()
            .to_string()
            .contains("exists")
    );
    assert_eq!(std::fs::read(path).unwrap(), b"precious");
}

#[test]
fn a_recording_made_across_rewinds_replays_the_history_that_was_kept() -> Result<()> {
    let path = fresh("rewound");
    let mut recorder = toy::app().record(&path)?;
    let (mut game, mut monkey) = (toy::app().start(toy::program)?, Monkey::new(4));
    let mut rewind = Rewind::new(&game, Duration::from_secs(30));
    for (ticks, back_to) in [(200, 90), (100, 189), (100, 250)] {
        for _ in 0..ticks {
            let input = monkey.input(game.world());
            rewind.tick(&mut game, input.clone())?;
            recorder.record(&game, &input)?;
        }
        rewind.seek(&mut game, back_to)?;
    }
    recorder.finish(&game)?;
    let replayed = toy::app().replay(&Recording::load(path)?, toy::program)?;
    assert_eq!((replayed.ticks(), replayed.hash()?), (250, game.hash()?));
    Ok(())
}

#[test]
fn a_property_tests_failure_is_saved_and_replays_to_the_fault() -> Result<()> {
    let crates = |game: &Game| game.watched::<u32>("crates 0");
    let tap = vec![Input::press(Key::S), Input::release(Key::S)];
    let check = Check::new(|rng| {
        if rng.chance(0.2) {
            tap.clone()
        } else {
            Vec::new()
        }
    });
    let play = |ticks: &[Vec<Input>]| -> Result<Vec<u32>> {
        let mut game = toy::app().start(toy::program)?;
        ticks
            .iter()
            .map(|input| game.tick(input.clone()).and_then(|()| crates(&game)))
            .collect()
    };
    let failure = check
        .system(play, |timeline| timeline.always(|_, &count| count < 3))
        .unwrap_err();

    let path = fresh("failure");
    toy::app().save_recording(&path, failure.inputs())?;
    let game = toy::app().replay(&Recording::load(path)?, toy::program)?;
    assert_eq!((game.ticks(), crates(&game)?), (5, 3));
    Ok(())
}

/// Every later release must play this file. Its game has no bodies, so that it pins the format and
/// the hash, and not the physics.
#[test]
fn the_version_1_fixture_with_every_kind_of_input_replays() -> Result<()> {
    let recording = Recording::load(concat!(
        env!("CARGO_MANIFEST_DIR"),
        "/fixtures/version-1.jsonl"
    ))?;
    let game = App::new("fixture").replay(&recording, |g| {
        let fire = Action::new("fire")
            .on(Key::Space)
            .on(MouseButton::Left)
            .on(PadButton::South)
            .on(PadAxis::LeftX);
        let fire = g.action(fire);
        let shots = g.count(fire.pressed());
        let roll = g.random(|rng| rng.range(0..1_000));
        let moved = g.transfer(0.0, (Mouse.motion(), Mouse.wheel()), |(by, wheel), sum| {
            sum + by.x + wheel
        });
        let said = g.hold(0, messages::<u32>("bid").map(|bids| bids.last().copied()));
        g.watch("shots", shots);
        g.watch("roll", roll);
        g.watch("pointer", (Mouse.position(), moved));
        g.watch("window", (Window.size(), Window.scale(), Window.focused()));
        g.watch("outside", (said, Player(1).link()));
    })?;
    assert_eq!((game.ticks(), game.watched::<u32>("shots")?), (40, 5));
    assert_eq!(
        game.watched::<([f32; 2], f32)>("pointer")?,
        ([12.5, 30.0], 5.0)
    );
    assert_eq!(
        game.watched::<([u32; 2], f32, bool)>("window")?,
        ([800, 600], 1.5, false)
    );
    assert_eq!(game.watched::<(u32, Link)>("outside")?, (7, Link::Left));
    Ok(())
}

#[test]
fn whatever_a_recorder_is_told_its_file_opens_and_ends_with_a_hash() -> Result<()> {
    let mut options = Options::default();
    options.size = Some([0, u32::MAX]);
    let (path, app) = (fresh("odd"), toy::app().with_options(options));
    let mut recorder = app.record(&path)?;
    let mut game = app.start(toy::program)?;
    recorder.record(&game, &[])?;
    let input = [
        Input::Size([u32::MAX, 1]),
        Input::Wheel(f32::NAN),
        Input::press(Key::A),
    ];
    game.tick(input.clone())?;
    recorder.record(&game, &input)?;
    recorder.finish(&game)?;

    let replayed = toy::app().replay(&Recording::load(&path)?, toy::program)?;
    assert_eq!(replayed.hash()?, game.hash()?);
    assert!(
        std::fs::read_to_string(path)
            .unwrap()
            .contains(&game.hash()?.to_string())
    );
    Ok(())
}

/// Recordings hold hashes of this text, so no upgrade of a dependency may change it.
#[test]
fn watched_numbers_and_poses_have_one_spelling() -> Result<()> {
    let pose = Isometry3::translation(1.0_f32, -2.5, 0.0);
    let values = (1e17, 1e-7_f32, -0.0, f32::NAN, point(0.1, 0.0, 0.0), pose);
    let text = r#"[100000000000000000.0,0.0000001,-0.0,null,[0.1,0.0,0.0],{"rotation":[0.0,0.0,0.0,1.0],"translation":[1.0,-2.5,0.0]}]"#;
    let text = serde_json::value::RawValue::from_string(text.into()).unwrap();
    assert_eq!(
        Game::new(|g| g.watch("it", constant(values)))?.hash()?,
        Game::new(|g| g.watch("it", constant(text)))?.hash()?
    );
    Ok(())
}
