//! Playing what a game's world says is sounding.

use std::fmt;

use kira::sound::static_sound::StaticSoundHandle;
use kira::{Decibels, Panning, PlaybackRate, Tween};
use nalgebra::Isometry3;

use super::output::Output;
use super::voices::{LoopKey, RECENT, ShotId, Voice, Voices};
use crate::game::Game;
use crate::scene::Stage;

/// Turns a game's sounds into samples. [`App::run`](crate::App::run) keeps one that plays them;
/// make your own to test them.
///
/// A tick that is run again, after a [restore](Game::restore), plays only what it did not play the
/// first time. At most 128 sounds play at once.
///
/// ```
/// use tidewheel::{Mixer, prelude::*};
///
/// let game = Game::new(|g| g.play_now(Sound::beep(440.0, 0.1)))?;
/// let mut mixer = Mixer::new(48_000);
/// mixer.hear(&game);
/// assert!(mixer.render(800).iter().any(|[left, _]| *left > 0.1));
/// # Ok::<(), tidewheel::Error>(())
/// ```
pub struct Mixer {
    output: Output,
    loops: Vec<Playing>,
    played: Vec<ShotId>,
    /// The game's branch when it was last heard, and the latest tick heard in that.
    heard: (u64, u64),
}

struct Playing {
    key: LoopKey,
    fingerprint: u64,
    handle: StaticSoundHandle,
}

impl Mixer {
    /// A mixer of `sample_rate` samples a second, which it keeps for [`render`](Self::render).
    pub fn new(sample_rate: u32) -> Self {
        Self::onto(Output::memory(sample_rate.max(1)))
    }

    /// A mixer that plays on the default device, or the reason why there is none.
    pub(crate) fn on_device() -> Result<Self, String> {
        Output::device().map(Self::onto)
    }

    fn onto(output: Output) -> Self {
        Self {
            output,
            loops: Vec::new(),
            played: Vec::new(),
            heard: (0, 0),
        }
    }

    /// Starts, changes and stops sounds to match the game. Call it after each tick.
    pub fn hear(&mut self, game: &Game) {
        let silence = Voices::default();
        let voices = game.world().get().unwrap_or(&silence);
        let ear = Stage::camera(game.world()).pose;
        self.play_shots(game, voices, &ear);
        self.match_loops(voices, &ear);
    }

    /// Stops the loops until the game is next heard.
    #[cfg(feature = "inspector")]
    pub(crate) fn pause(&mut self) {
        self.match_loops(&Voices::default(), &Isometry3::identity());
    }

    /// Mixes the next `[left, right]` samples.
    pub fn render(&mut self, count: usize) -> Vec<[f32; 2]> {
        let mut samples = vec![[0.0; 2]; count];
        self.output.render(&mut samples);
        samples
    }

    fn play_shots(&mut self, game: &Game, voices: &Voices, ear: &Isometry3<f32>) {
        let branch = game.branch();
        let tick = game.ticks();
        if branch != self.heard.0 {
            // Play goes on from an earlier tick: what led up to it is past, and the rest is new.
            let ids = voices.shots.iter().map(|(id, _)| *id);
            self.played = ids.filter(|id| id.tick < tick).collect();
            self.heard = (branch, tick);
        }
        self.heard.1 = self.heard.1.max(tick);
        let is_recent = |id: &ShotId| id.tick + RECENT > self.heard.1;
        self.played.retain(is_recent);
        for (id, voice) in &voices.shots {
            if is_recent(id) && !self.played.contains(id) {
                self.played.push(*id);
                start(&mut self.output, voice, ear, Repeat::Once);
            }
        }
    }

    fn match_loops(&mut self, voices: &Voices, ear: &Isometry3<f32>) {
        let smoothly = Tween::default();
        self.loops.retain_mut(|playing| {
            let voice = voices.loops.get(playing.key);
            let Some(voice) = voice.filter(|it| it.sound.fingerprint == playing.fingerprint) else {
                playing.handle.stop(smoothly);
                return false;
            };
            let (volume, panning, rate) = settings(voice, ear);
            playing.handle.set_volume(volume, smoothly);
            playing.handle.set_panning(panning, smoothly);
            playing.handle.set_playback_rate(rate, smoothly);
            true
        });
        for (key, voice) in &voices.loops {
            if !self.loops.iter().any(|playing| playing.key == key)
                && let Some(handle) = start(&mut self.output, voice, ear, Repeat::Forever)
            {
                let fingerprint = voice.sound.fingerprint;
                self.loops.push(Playing {
                    key,
                    fingerprint,
                    handle,
                });
            }
        }
    }
}

enum Repeat {
    Once,
    Forever,
}

fn start(
    output: &mut Output,
    voice: &Voice,
    ear: &Isometry3<f32>,
    repeat: Repeat,
) -> Option<StaticSoundHandle> {
    let (volume, panning, rate) = settings(voice, ear);
    let data = voice
        .sound
        .data()?
        .volume(volume)
        .panning(panning)
        .playback_rate(rate);
    output.play(match repeat {
        Repeat::Once => data,
        Repeat::Forever => data.loop_region(..),
    })
}

fn settings(voice: &Voice, ear: &Isometry3<f32>) -> (Decibels, Panning, PlaybackRate) {
    let (amplitude, side) = voice.heard_from(ear);
    let decibels = (20.0 * amplitude.log10()).clamp(Decibels::SILENCE.0, 40.0);
    (
        Decibels(decibels),
        Panning(side),
        PlaybackRate(voice.speed.into()),
    )
}

impl fmt::Debug for Mixer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Mixer")
            .field("loops", &self.loops.len())
            .finish_non_exhaustive()
    }
}
