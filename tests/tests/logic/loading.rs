//! Loading while the game runs.

use std::collections::BTreeMap;
use std::error::Error;
use std::path::Path;
use std::sync::{Arc, Mutex, Weak};

use tidewheel::prelude::*;
use tidewheel::{Asset, Recording, Result};

use crate::examples::{ASSETS, tap};
use crate::folder::Folder;

/// Each copy that has been made of a path.
static COPIES: Mutex<BTreeMap<String, Vec<Weak<()>>>> = Mutex::new(BTreeMap::new());

/// Needs no file, and counts its copies.
#[derive(Clone)]
struct Token(#[expect(dead_code, reason = "it is only held")] Arc<()>);

impl Asset for Token {
    const KIND: &str = "token";

    fn read(path: &Path) -> Result<Self, Box<dyn Error>> {
        let path = path.display().to_string();
        assert_ne!(path, "panic");
        let copy = Arc::new(());
        COPIES
            .lock()
            .unwrap()
            .entry(path)
            .or_default()
            .push(Arc::downgrade(&copy));
        Ok(Self(copy))
    }
}

/// Whether each copy is still held.
fn copies(path: &str) -> Vec<bool> {
    let all = COPIES.lock().unwrap();
    all[path].iter().map(|it| it.strong_count() > 0).collect()
}

/// Reads a save, loads a level, and drops a ball on that as it arrives.
pub(crate) fn saved_level(g: &SignalGen) {
    g.watch("level", g.stored("level", 1_u32).value());
    let keep = g.load::<Model>(format!("{ASSETS}/keep.obj"));
    let arrival = g.on(g.first(keep.value()), |g, keep| {
        g.watch("corners", constant(keep.bounds()));
        g.execute(|world| world.step_number())
    });
    g.watch("arrival", g.hold(None, arrival.map_some(Some)));
    g.watch("progress", keep.progress());
}

#[test]
fn each_kind_loads_and_a_file_of_another_kind_is_a_failure_that_names_it() -> Result<()> {
    fn outcome<T: Asset>(path: &str) -> Result<(bool, Option<String>)> {
        let mut game = Game::new(|g| {
            let asset = g.load::<T>(path);
            g.watch("outcome", (asset.value().is_some(), asset.failure()));
            g.watch("progress", asset.progress());
        })?;
        assert_eq!(game.watched::<f32>("progress")?, 0.0);
        game.idle(1)?;
        assert_eq!(game.watched::<f32>("progress")?, 1.0);
        game.watched("outcome")
    }
    let fonts = Folder::empty("fonts");
    fonts.write("serif.ttf", dejavu::serif::regular());
    let mut paths =
        Vec::from(["knight.gltf", "banner.png", "fanfare.wav"].map(|it| format!("{ASSETS}/{it}")));
    paths.extend([
        fonts.0.join("serif.ttf").display().to_string(),
        "missing.png".to_owned(),
    ]);
    let kinds = [
        outcome::<Model>,
        outcome::<Bitmap>,
        outcome::<Sound>,
        outcome::<Font>,
    ];
    for (kind, outcome) in kinds.into_iter().enumerate() {
        for (file, path) in paths.iter().enumerate() {
            let (has_arrived, failure) = outcome(path)?;
            assert_eq!(
                (has_arrived, failure.is_none()),
                (kind == file, kind == file),
                "{path}"
            );
            assert!(failure.is_none_or(|it| it.contains(path)), "{path}");
        }
    }
    assert!(outcome::<Token>("panic")?.1.unwrap().contains("panicked"));
    Ok(())
}

#[test]
fn a_copy_is_shared_and_freed_with_its_last_user() -> Result<()> {
    let mut game = Game::new(|g| {
        for key in [Key::A, Key::B] {
            g.on(key.pressed(), move |g, ()| {
                g.end_when(key.released());
                let token = g.load::<Token>("shared");
                g.watch("at once", constant(g.snapshot(token.value().is_some())));
            });
        }
    })?;
    game.tick([Input::press(Key::A)])?;
    assert!(!game.watched::<bool>("at once")?);
    game.tick([Input::press(Key::B)])?;
    assert!(game.watched::<bool>("at once")?);
    game.tick([Input::release(Key::A)])?;
    assert_eq!(copies("shared"), [true]);
    game.tick([Input::release(Key::B)])?;
    assert_eq!(copies("shared"), [false]);
    tap(&mut game, Key::A)?;
    assert_eq!(copies("shared"), [false, false]);
    Ok(())
}

#[test]
fn going_back_past_an_arrival_does_not_load_it_again() -> Result<()> {
    let mut game = Game::new(|g| {
        g.on(g.after(0.05), |g, ()| {
            g.watch("has", g.load::<Token>("rewound").value().is_some())
        });
    })?;
    let start = game.checkpoint();
    game.idle(10)?;
    let _end = game.checkpoint();
    game.restore(&start)?;
    game.idle(10)?;
    assert!(game.watched::<bool>("has")?);
    assert_eq!(copies("rewound"), [true]);
    Ok(())
}

#[test]
fn a_replay_has_the_asset_when_the_recording_says_so_and_no_sooner() -> Result<()> {
    let folder = Folder::empty("arrivals");
    let header = r#"{"format":"tidewheel-recording","version":2,"engine":"0.1.1","physics":2,"game":"Saving","tick_rate":60,"seed":0,"size":[1280,720]}"#;
    let replay = |tick: u64, status: &str| {
        let news = format!(r#"{{"kind":"model","path":"{ASSETS}/keep.obj","status":{status}}}"#);
        let line = format!(r#"{{"tick":{tick},"input":[{{"load":{news}}}]}}"#);
        folder.write("run.jsonl", [header, &line, r#"{"tick":5000}"#].join("\n"));
        let recording = Recording::load(folder.0.join("run.jsonl"))?;
        App::new("Saving")
            .replay(&recording, saved_level)?
            .watched::<Option<u64>>("arrival")
    };
    assert_eq!(replay(1, r#""arrived""#)?, Some(1));
    assert_eq!(replay(4_000, r#""arrived""#)?, Some(4_000));
    assert_eq!(replay(3, r#"{"failed":"the network was down"}"#)?, None);
    Ok(())
}
