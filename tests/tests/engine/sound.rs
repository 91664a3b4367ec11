use std::time::Duration;

use tidewheel::prelude::*;
use tidewheel::{Mixer, Result, Rewind};

const RATE: u32 = 48_000;

/// A level of 0.25 for a twentieth of a second, which is three ticks.
fn steady() -> Sound {
    Sound::from_samples(RATE, [[0.25; 2]; 2_400])
}

/// The left and right samples at the end of the next tick's worth of the mix.
fn level(mixer: &mut Mixer, game: &Game) -> [f32; 2] {
    mixer.hear(game);
    mixer.render(800)[790].map(|sample| (sample * 1e3).round() / 1e3)
}

fn on_space() -> Result<Game> {
    Game::new(|g| g.play(steady(), Key::Space.pressed()))
}

#[test]
fn a_one_shot_starts_with_its_event_and_rings_to_its_end() -> Result<()> {
    let (mut game, mut mixer) = (on_space()?, Mixer::new(RATE));
    let mut heard = Vec::new();
    for tick in 1..=6 {
        game.tick((tick == 2).then(|| Input::press(Key::Space)))?;
        heard.push(level(&mut mixer, &game)[0]);
    }
    assert_eq!(heard, [0.0, 0.25, 0.25, 0.25, 0.0, 0.0]);
    Ok(())
}

#[test]
fn a_beep_has_its_pitch() -> Result<()> {
    let mut mixer = Mixer::new(RATE);
    mixer.hear(&Game::new(|g| g.play_now(Sound::beep(440.0, 1.0)))?);
    let samples = mixer.render(24_000);
    let rises = samples
        .windows(2)
        .filter(|pair| pair[0][0] < 0.0 && pair[1][0] >= 0.0);
    assert!((219..=220).contains(&rises.count()));
    Ok(())
}

#[test]
fn a_loop_follows_its_volume_until_its_scope_ends() -> Result<()> {
    let mut game = Game::new(|g| {
        g.until(Key::X.pressed(), |g| {
            g.play_loop(steady(), attrs![volume :< Key::Q.pressed().then_some(0.5)]);
        });
    })?;
    let mut mixer = Mixer::new(RATE);
    assert!((0..10).all(|_| level(&mut mixer, &game) == [0.25; 2]));
    game.tick([Input::press(Key::Q)])?;
    assert_eq!(level(&mut mixer, &game), [0.125; 2]);
    game.tick([Input::press(Key::X)])?;
    assert_eq!(level(&mut mixer, &game), [0.0; 2]);
    Ok(())
}

#[test]
fn a_sound_comes_from_its_side_of_the_camera_and_fades_with_distance() -> Result<()> {
    let heard = |place| -> Result<_> {
        let game = Game::new(|g| {
            g.set(g.camera(), attrs![pose := Isometry3::identity()]);
            g.play_at(steady(), constant(Some(place)));
        })?;
        Ok(level(&mut Mixer::new(RATE), &game))
    };
    assert_eq!(heard(point(0.0, 0.0, -5.0))?, [0.25, 0.25]);
    assert_eq!(heard(point(0.0, 0.0, -50.0))?, [0.05, 0.05]);
    assert_eq!(heard(point(-5.0, 0.0, 0.0))?, [0.354, 0.0]);
    assert_eq!(heard(point(5.0, 0.0, 0.0))?, [0.0, 0.354]);
    Ok(())
}

#[test]
fn a_rerun_tick_plays_only_what_it_did_not_play_before() -> Result<()> {
    for first_time in [Some(Input::press(Key::Space)), None] {
        let (mut game, mut mixer) = (on_space()?, Mixer::new(RATE));
        let saved = game.checkpoint();
        game.tick(first_time)?;
        mixer.hear(&game);
        game.restore(&saved)?;
        game.tick([Input::press(Key::Space)])?;
        game.idle(3)?;
        assert_eq!(level(&mut mixer, &game)[0], 0.25);
    }
    Ok(())
}

#[test]
fn scrubbing_is_silent_and_playing_on_from_the_past_is_not() -> Result<()> {
    let (mut game, mut mixer) = (on_space()?, Mixer::new(RATE));
    let mut rewind = Rewind::new(&game, Duration::from_secs(30));
    for tick in 1..=100 {
        rewind.tick(
            &mut game,
            Vec::from_iter((tick == 10).then(|| Input::press(Key::Space))),
        )?;
        level(&mut mixer, &game);
    }
    rewind.seek(&mut game, 10)?;
    assert_eq!(level(&mut mixer, &game)[0], 0.0);
    rewind.seek(&mut game, 9)?;
    rewind.tick(&mut game, vec![Input::press(Key::Space)])?;
    assert_eq!(level(&mut mixer, &game)[0], 0.25);
    Ok(())
}

fn wav(samples: &[i16]) -> Vec<u8> {
    let length = samples.len() as u32 * 2;
    let format = [16, 1 | 1 << 16, RATE, RATE * 2, 2 | 16 << 16].map(u32::to_le_bytes);
    let data: Vec<_> = samples
        .iter()
        .flat_map(|sample| sample.to_le_bytes())
        .collect();
    let parts: [&[u8]; 7] = [
        b"RIFF",
        &(36 + length).to_le_bytes(),
        b"WAVEfmt ",
        format.as_flattened(),
        b"data",
        &length.to_le_bytes(),
        &data,
    ];
    parts.concat()
}

#[test]
fn a_wav_file_plays_its_samples_and_a_damaged_one_never_panics() -> Result<()> {
    let file = wav(&[0x4000; 1_000]);
    let sound = Sound::from_bytes(&file)?;
    assert_eq!(
        level(&mut Mixer::new(RATE), &Game::new(|g| g.play_now(sound))?),
        [0.5; 2]
    );

    let message = Sound::load("no such.wav").unwrap_err().to_string();
    assert!(
        message.contains("no such.wav") && message.contains("WAV"),
        "{message}"
    );
    let (mut rng, mut refused) = (Rng::new(1), 0);
    for _ in 0..500 {
        let mut damaged = file.clone();
        damaged[rng.range(0..44)] = [0, 255, rng.range(0..255)][rng.range(0..3)];
        match Sound::from_bytes(&damaged) {
            Ok(sound) => _ = level(&mut Mixer::new(RATE), &Game::new(|g| g.play_now(sound))?),
            Err(_) => refused += 1,
        }
    }
    assert!(refused > 100, "{refused}");
    Ok(())
}

#[test]
fn many_sounds_at_once_are_turned_down_without_distortion_and_the_volume_comes_back() -> Result<()>
{
    let wave = |index: u32| (index as f32 * 100.0 / RATE as f32 * std::f32::consts::TAU).sin();
    let tone = Sound::from_samples(RATE, (0..RATE / 2).map(|index| [0.5 * wave(index); 2]));
    let game = Game::new(|g| {
        (0..20).for_each(|_| g.play_now(tone.clone()));
        g.play_loop(steady(), attrs![]);
    })?;
    let mut mixer = Mixer::new(RATE);
    mixer.hear(&game);
    let loud = mixer.render(RATE as usize / 2);
    assert!(loud.iter().all(|[left, _]| left.abs() < 0.9995));
    for (index, [left, _]) in (0..).zip(loud).skip(960) {
        let expected = (10.0 * wave(index) + 0.25) / 10.25;
        assert!((left - expected).abs() < 0.03, "{left} at {index}");
    }
    mixer.render(2 * RATE as usize);
    assert_eq!(level(&mut mixer, &game), [0.25; 2]);
    Ok(())
}

#[test]
fn loops_and_one_shots_pause_with_their_scope_and_go_on_from_where_they_were() -> Result<()> {
    type Play = fn(&SignalGen, Sound);
    let plays: [Play; 3] = [
        |g, sound| _ = g.play_loop(sound, attrs![]),
        |g, sound| g.play_now(sound),
        |g, sound| g.play(sound, g.till(constant(true))),
    ];
    // It rises by 0.01 in each tick.
    let ramp = Sound::from_samples(RATE, (0..RATE).map(|it| [it as f32 / 80_000.0; 2]));
    for play in plays {
        let mut game = Game::new(|g| {
            let speed = g.hold(1.0, messages("speed").map(|all| all.first().copied()));
            g.at_speed(speed, |g| play(g, ramp.clone()));
        })?;
        let mut mixer = Mixer::new(RATE);
        level(&mut mixer, &game);
        let mut after_ten_ticks = |speed: f32| {
            let mut last = 0.0;
            for _ in 0..10 {
                game.tick([Input::message("speed", speed)?])?;
                last = level(&mut mixer, &game)[0];
            }
            Ok::<_, tidewheel::Error>(last)
        };
        for (speed, expected) in [(1.0, 0.11), (0.0, 0.0), (1.0, 0.215), (0.5, 0.267)] {
            let heard = after_ten_ticks(speed)?;
            assert!((heard - expected).abs() < 0.008, "{heard} at speed {speed}");
        }
    }
    Ok(())
}

#[test]
fn a_one_shot_that_starts_in_a_pause_is_heard() -> Result<()> {
    let game = Game::new(|g| g.at_speed(constant(0.0), |g| g.play_now(steady())))?;
    let mut mixer = Mixer::new(RATE);
    let heard = [(); 4].map(|()| level(&mut mixer, &game)[0]);
    assert_eq!(heard, [0.25, 0.25, 0.25, 0.0]);
    Ok(())
}

#[test]
fn an_attached_loop_is_heard_from_where_its_body_is() -> Result<()> {
    let mut game = Game::new(|g| {
        let car = Body::kinematic(Shape::ball(1.0)).at(-9.0, 6.0, 14.0);
        let car = g.make(car, attrs![velocity := vector(360.0, 0.0, 0.0)]);
        g.play_loop(steady(), attrs![attached_to := car.into()]);
    })?;
    let mut mixer = Mixer::new(RATE);
    let [left, right] = level(&mut mixer, &game);
    assert!(left > 0.3 && right == 0.0, "{left} {right}");
    game.idle(1)?;
    let [left, right] = level(&mut mixer, &game);
    assert!(left == 0.0 && right > 0.3, "{left} {right}");
    Ok(())
}

#[test]
fn an_event_plays_a_sound_and_quits_as_a_bool_does() -> Result<()> {
    let mut game = Game::new(|g| {
        let blow = Key::Space.pressed().then_some(7);
        g.play(steady(), blow);
        g.quit_when(blow);
    })?;
    let mut mixer = Mixer::new(RATE);
    assert_eq!(
        (level(&mut mixer, &game), game.has_quit()),
        ([0.0; 2], false)
    );
    game.tick([Input::press(Key::Space)])?;
    assert_eq!(
        (level(&mut mixer, &game), game.has_quit()),
        ([0.25; 2], true)
    );
    Ok(())
}
