//! What a game's host sends it.

use std::time::Duration;

use tidewheel::prelude::*;
use tidewheel::{Recording, Result, Rewind};

fn auction(g: &SignalGen) {
    let bids = messages::<u32>("bid");
    let total = g.transfer(0, bids, |bids, total| total + bids.iter().sum::<u32>());
    g.watch("total", total);
}

#[test]
fn a_started_game_hears_its_inbox_once_and_a_rewind_and_a_recording_keep_that() -> Result<()> {
    let path = std::env::temp_dir().join(format!("tidewheel-inbox-{}", std::process::id()));
    let app = App::new("auction");
    let inbox = app.inbox();
    let mut recorder = app.record(&path)?;
    let mut game = app.start(auction)?;
    let mut rewind = Rewind::new(&game, Duration::from_secs(60));
    for bid in [1, 10, 100] {
        inbox.send(Input::message("bid", bid)?);
        rewind.tick(&mut game, [])?;
        recorder.record(&game, &[])?;
    }
    recorder.finish(&game)?;
    let recording = Recording::load(&path);
    std::fs::remove_file(path).unwrap();
    let replayed = App::new("auction").replay(&recording?, auction)?;
    assert_eq!(replayed.watched::<u32>("total")?, 111);

    inbox.send(Input::message("bid", 1_000)?);
    rewind.seek(&mut game, 2)?;
    assert_eq!(game.watched::<u32>("total")?, 11);
    rewind.tick(&mut game, [])?;
    assert_eq!(game.watched::<u32>("total")?, 1_011);
    Ok(())
}

#[test]
fn a_message_that_fits_none_of_its_readers_is_warned_of_once() -> Result<()> {
    let mut game = Game::new(|g| {
        auction(g);
        auction(g);
        g.memo(messages::<bool>("bid"));
    })?;
    game.tick([Input::message("bid", 7)?, Input::message("bid", true)?])?;
    assert_eq!(game.take_warnings(), []);
    game.tick([Input::message("bid", "seven")?])?;
    game.idle(3)?;
    let warnings = Vec::from_iter(game.take_warnings().iter().map(ToString::to_string));
    assert_eq!(warnings.len(), 1);
    assert!(
        ["`bid`", "seven", "`u32`"]
            .iter()
            .all(|it| warnings[0].contains(it)),
        "{warnings:?}"
    );
    Ok(())
}
