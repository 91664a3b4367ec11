//! Sound through the real ALSA, which is given a configuration of the test's own.

use std::f32::consts::TAU;
use std::process::Command;
use std::{env, fs, thread};

use serde_json::Value;
use tidewheel::Options;
use tidewheel::prelude::*;

use crate::desktop::Playing;
use crate::process::{demos, folder};

const HERTZ: f32 = 440.0;
/// Set for the process in which a test runs itself again, as a game.
const AS_GAME: &str = "TIDEWHEEL_TEST_AS_GAME";

/// Plays a tone on the left alone, until ALSA has written half a second to `heard.raw`.
fn play_a_tone() {
    let wave = |index| 0.5 * portable::sin(TAU * HERTZ * index as f32 / 24_000.0);
    let tone = Sound::from_samples(24_000, (0..600).map(|index| [wave(index), 0.0]));
    let options = Options::parse(["--ticks", "3600", "--size", "64x64"]).unwrap();
    let written = || fs::metadata("heard.raw").map_or(0, |it| it.len());
    let game = |g: &SignalGen| {
        g.play_loop(tone, attrs![]);
        g.quit_when(g.time().map(move |_| written() > 24_000 * 4));
    };
    App::new("tone").with_options(options).run(game).unwrap();
}

#[test]
#[ignore = "needs an X server and libasound2"]
fn a_tone_reaches_the_default_device_at_its_pitch_with_no_gap() {
    if env::var_os(AS_GAME).is_some() {
        return play_a_tone();
    }
    let folder = folder("tone");
    let device = r#"pcm.default { type file  file "heard.raw"  slave.pcm { type null } }"#;
    fs::write(folder.join("alsa.conf"), device).unwrap();
    let game = Command::new(env::current_exe().unwrap())
        .args(["--ignored", "--exact", thread::current().name().unwrap()])
        .current_dir(&folder)
        .env(AS_GAME, "1")
        .env("ALSA_CONFIG_PATH", folder.join("alsa.conf"))
        .env_remove("WAYLAND_DISPLAY")
        .output()
        .unwrap();
    assert!(game.status.success(), "{game:?}");
    assert_eq!(String::from_utf8_lossy(&game.stderr), "");

    let bytes = fs::read(folder.join("heard.raw")).unwrap();
    let samples = bytes.as_chunks().0.iter().map(|&it| i16::from_ne_bytes(it));
    let samples = Vec::from_iter(samples.map(|it| f32::from(it) / 32_767.0));
    // The first period has the start of the tone.
    let frames = &samples.as_chunks::<2>().0[480..24_000];
    assert!(frames.iter().all(|[_, right]| *right == 0.0));
    let peak = frames.iter().map(|[left, _]| *left).fold(0.0, f32::max);
    assert!((peak - 0.5).abs() < 0.01, "{peak}");
    // Eleven waves fill 1,200 frames, so a gap or a repeat shows as a change from one lot to the next.
    for (index, (early, late)) in frames.iter().zip(&frames[1_200..]).enumerate() {
        assert!((early[0] - late[0]).abs() < 0.001, "at frame {index}");
    }
    let is_rise = |pair: &&[[f32; 2]]| pair[0][0] < 0.25 && pair[1][0] >= 0.25;
    assert_eq!(frames[..12_001].windows(2).filter(is_rise).count(), 110);
}

/// All that breakout says in a game that makes a sound.
fn remarks_of(command: Command) -> String {
    let mut demo = Playing::<Value>::start(command);
    demo.act("key space");
    demo.until(600, |now| now["score"] != 0);
    demo.quit_with_remarks().0
}

#[test]
#[ignore = "needs an X server, xdotool and libasound2"]
fn with_no_device_there_is_one_note_with_the_remedy_and_nothing_from_alsa() {
    let remarks = remarks_of(demos("breakout --size 160x90"));
    assert_eq!(remarks.lines().count(), 1, "{remarks}");
    assert!(remarks.contains("pipewire-alsa"), "{remarks}");
}

#[test]
#[ignore = "needs an X server and xdotool"]
fn a_game_runs_without_libasound_and_libudev_and_names_the_package_for_sound() {
    let folder = folder("no-libraries");
    // The loader stops at these, and refuses to start a program that links either.
    for library in ["libasound.so.2", "libudev.so.1"] {
        fs::write(folder.join(library), "").unwrap();
    }
    let mut command = demos("breakout --size 160x90");
    command.env("LD_LIBRARY_PATH", folder);
    let remarks = remarks_of(command);
    assert_eq!(remarks.lines().count(), 1, "{remarks}");
    assert!(remarks.contains("install libasound2"), "{remarks}");
}
