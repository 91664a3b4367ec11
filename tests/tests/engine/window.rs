//! The window's attributes, and touches.

use tidewheel::prelude::*;
use tidewheel::render::Quality;
use tidewheel::{Finger, Recording, Result, Touch};

fn program(g: &SignalGen) {
    let fingers = g.memo(Touch.fingers().map(|fingers| fingers.len()));
    let low = g.toggle(false, Key::Q.pressed());
    g.set(
        Window,
        attrs![
            title :< fingers.map(|count| format!("{count} fingers")),
            fullscreen :< (!Window.fullscreen()).when(Key::F.pressed()),
            quality :< low.then_some(Quality::software()),
        ],
    );
    g.watch("title", Window.title());
    g.watch("fullscreen", Window.fullscreen());
    g.watch("low", Window.quality().is_some());
    g.watch("first", Finger(0).position());
}

fn script() -> Vec<Vec<Input>> {
    vec![
        vec![Input::press(Key::F), Input::Touch(Finger(0), [5.0, 6.0])],
        vec![Input::release(Key::F), Input::Touch(Finger(1), [7.0, 8.0])],
        vec![Input::Fullscreen(false), Input::press(Key::Q)],
        vec![Input::Lift(Finger(0))],
        vec![Input::press(Key::F)],
        vec![],
    ]
}

#[test]
fn a_toggle_of_full_screen_goes_by_what_the_player_last_did() -> Result<()> {
    let mut game = Game::new(program)?;
    let mut states = Vec::new();
    for input in script() {
        game.tick(input)?;
        states.push(game.sample(Window.fullscreen())?);
    }
    assert_eq!(states, [true, true, false, false, true, true]);
    Ok(())
}

#[test]
fn the_window_and_the_fingers_roll_back_and_replay() -> Result<()> {
    let mut game = Game::new(program)?;
    let mut past = Vec::new();
    for input in script() {
        let before = game.checkpoint();
        game.tick(input)?;
        past.push((before, game.hash()?));
    }
    for (from, (checkpoint, _)) in past.iter().enumerate() {
        game.restore(checkpoint)?;
        for (input, (_, hash)) in script().into_iter().zip(&past).skip(from) {
            game.tick(input)?;
            assert_eq!(game.hash()?, *hash);
        }
    }

    let path = std::path::Path::new(env!("CARGO_TARGET_TMPDIR")).join("window.jsonl");
    let _ = std::fs::remove_file(&path);
    App::new("window").save_recording(&path, script())?;
    let replayed = App::new("window").replay(&Recording::load(&path)?, program)?;
    assert_eq!(replayed.hash()?, game.hash()?);
    assert_eq!(replayed.watched::<String>("title")?, "1 fingers");
    assert!(replayed.watched::<bool>("low")? && replayed.watched::<bool>("fullscreen")?);
    Ok(())
}

#[test]
fn each_of_two_taps_between_ticks_lasts_a_tick() -> Result<()> {
    let mut game = Game::new(program)?;
    let tap = |x| [Input::Touch(Finger(0), [x, 0.0]), Input::Lift(Finger(0))];
    let mut arrived = [tap(1.0), tap(2.0)].concat();
    let mut places = Vec::new();
    for _ in 0..4 {
        game.tick(arrived.drain(..))?;
        places.push(game.watched::<Option<[f32; 2]>>("first")?);
    }
    assert_eq!(places, [Some([1.0, 0.0]), None, Some([2.0, 0.0]), None]);
    Ok(())
}

#[test]
fn a_picture_that_a_platform_could_not_show_is_refused() {
    let square = |side: u32| Bitmap::srgb([side; 2], vec![0; (side * side * 4) as usize]).unwrap();
    let with_cursor = |side, hotspot| {
        let picture = CursorIcon::Picture(square(side), hotspot);
        Game::new(|g| g.set(Window, attrs![cursor := picture]))
    };
    let with_icon = |side| Game::new(|g| g.set(Window, attrs![icon := Some(square(side))]));
    assert!(with_cursor(128, [127, 0]).is_ok() && with_icon(512).is_ok());
    for (refused, limit) in [
        (with_cursor(129, [0, 0]), "128×128"),
        (with_cursor(16, [3, 16]), "inside"),
        (with_icon(513), "512×512"),
    ] {
        let message = refused.unwrap_err().to_string();
        assert!(message.contains(limit), "{message}");
    }
}
