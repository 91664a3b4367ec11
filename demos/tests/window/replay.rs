use std::fmt::Debug;
use std::path::Path;

use serde::de::DeserializeOwned;
use serde_json::Value;

use crate::desktop::Playing;
use crate::physics::{at_rest, lift_and_drop};
use crate::process::{Line, demos, folder};

/// The log of a recording, played headless in a process of its own.
pub(crate) fn replayed<Watch: DeserializeOwned>(demo: &str, recording: &Path) -> Vec<Line<Watch>> {
    let output = demos(&format!("{demo} --headless --log --replay"))
        .arg(recording)
        .output()
        .unwrap();
    assert_eq!(String::from_utf8_lossy(&output.stderr), "");
    let lines = serde_json::Deserializer::from_slice(&output.stdout).into_iter();
    lines.map(Result::unwrap).collect()
}

pub(crate) fn assert_same<Watch: PartialEq + Debug>(
    played: &[Line<Watch>],
    replayed: &[Line<Watch>],
) {
    assert_eq!(played.len(), replayed.len());
    assert_eq!(
        played
            .iter()
            .zip(replayed)
            .find(|(first, again)| first != again),
        None
    );
}

fn recording(demo: &str) -> (Playing<Value>, std::path::PathBuf) {
    let file = folder(&format!("played-{demo}")).join("run.jsonl");
    let mut command = demos(&format!("{demo} --size 480x270 --record"));
    command.arg(&file);
    (Playing::start(command), file)
}

#[test]
#[ignore = "needs an X server and xdotool"]
fn a_drag_in_a_window_replays_headless() {
    let file = folder("dragged").join("run.jsonl");
    let (mut demo, rest) = at_rest(&format!("--record {}", file.display()));
    lift_and_drop(&mut demo, &rest);
    demo.quit();
    assert_same(&demo.log, &replayed("physics", &file));
}

#[test]
#[ignore = "needs an X server and xdotool"]
fn breakout_is_played_in_a_window_silently_and_replays_headless() {
    let (mut demo, file) = recording("breakout");
    demo.act("keydown Right");
    demo.until(300, |now| now["paddle"].as_f64() > Some(1.0));
    demo.act("keyup Right key space");
    demo.until(600, |now| now["score"] != 0);
    let (remarks, _) = demo.quit_with_remarks();
    assert_eq!(
        remarks.matches("the game is silent").count(),
        1,
        "{remarks}"
    );
    assert_same(&demo.log, &replayed("breakout", &file));
}

#[test]
#[ignore = "needs an X server and xdotool"]
fn siege_is_played_in_a_window_with_the_pointer_captured_and_replays_headless() {
    let (mut demo, file) = recording("siege");
    demo.act("mousemove --window WINDOW 240 135 key Return");
    demo.until(300, |now| now["phase"] == "Playing");
    demo.wait(30);
    // That is far more than the window is wide.
    (0..20).for_each(|_| demo.act("mousemove_relative 50 0"));
    demo.until(600, |now| now["look"][0].as_f64() < Some(-2.0));
    demo.act("keydown w click 1");
    demo.until(300, |now| {
        now["stones"] == 4 && now["hero"][0].as_f64().is_some_and(|x| x.abs() > 1.0)
    });
    demo.act("keyup w key Escape");
    demo.until(300, |now| now["phase"] == "Paused");
    demo.wait(30);
    demo.act("key BackSpace");
    demo.until(300, |now| now["phase"] == "Title");
    demo.quit_with_remarks();
    assert_same(&demo.log, &replayed("siege", &file));

    let recording = tidewheel::Recording::load(&file).unwrap();
    let input = (1..=recording.ticks()).flat_map(|tick| recording.input(tick));
    let across = input.map(|input| match input {
        tidewheel::Input::Motion([x, _]) => *x,
        _ => 0.0,
    });
    assert_eq!(across.sum::<f32>(), 1_000.0);
}
