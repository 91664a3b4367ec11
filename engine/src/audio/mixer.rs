//! Playing what a game's world says is sounding.

use std::fmt;

use kira::AudioManager;
use nalgebra::Isometry3;

use super::output::Output;
use super::playing::{Level, Playing, Repeat};
use super::voices::{Loop, RECENT, ShotId, TimeScale, Voices};
use crate::game::Game;
use crate::plugin::Id;
use crate::scene::{Poses, Stage};

/// Turns a game's sounds into samples. [`App::run`](crate::App::run) keeps one that plays them;
/// make your own to test them.
///
/// A tick that is run again, after a [restore](Game::restore), plays only what it did not play the
/// first time. At most 128 sounds play at once, and a limiter turns the mix down where it would clip.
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
    manager: AudioManager<Output>,
    /// Each with its sound's fingerprint, since a rollback may give its id to another.
    loops: Vec<(Id<Loop>, u64, Playing)>,
    /// The one-shots that still sound, each with the time that it keeps.
    ringing: Vec<(Id<TimeScale>, Playing)>,
    played: Vec<ShotId>,
    /// The game's branch when it was last heard, and the latest tick heard in that.
    branch: u64,
    latest_tick: u64,
}

impl Mixer {
    /// A mixer of `sample_rate` samples a second, which it keeps for [`render`](Self::render).
    pub fn new(sample_rate: u32) -> Self {
        Self {
            manager: Output::manager(sample_rate.max(1)),
            loops: Vec::new(),
            ringing: Vec::new(),
            played: Vec::new(),
            branch: 0,
            latest_tick: 0,
        }
    }

    /// Starts, changes and stops sounds to match the game. Call it after each tick.
    pub fn hear(&mut self, game: &Game) {
        let silence = Voices::default();
        let voices = game.world().get().unwrap_or(&silence);
        let ear = Stage::camera(game.world()).pose;
        self.ringing.retain_mut(|(time_scale, playing)| {
            playing.set_rate(voices.time_scale(*time_scale));
            !playing.has_stopped()
        });
        self.play_shots(game, voices, &ear);
        self.match_loops(voices, &mut Poses::new(game.world(), 1.0), &ear);
    }

    /// Pauses the loops until the game is next heard.
    #[cfg(feature = "inspector")]
    pub(crate) fn pause(&mut self) {
        for (.., playing) in &mut self.loops {
            playing.set_rate(0.0);
        }
    }

    /// Mixes the next `[left, right]` samples.
    pub fn render(&mut self, count: usize) -> Vec<[f32; 2]> {
        let mut samples = vec![[0.0; 2]; count];
        self.output().fill(samples.as_flattened_mut(), 2);
        samples
    }

    /// The mix, for a device to draw on.
    pub(crate) fn output(&mut self) -> Output {
        self.manager.backend_mut().clone()
    }

    fn play_shots(&mut self, game: &Game, voices: &Voices, ear: &Isometry3<f32>) {
        let tick = game.ticks();
        if game.branch() != self.branch {
            // Play goes on from an earlier tick: what led up to it is past, and the rest is new.
            let ids = voices.shots.iter().map(|shot| shot.id);
            self.played = ids.filter(|id| id.tick < tick).collect();
            self.branch = game.branch();
            self.latest_tick = tick;
        }
        self.latest_tick = self.latest_tick.max(tick);
        let is_recent = |id: &ShotId| id.tick + RECENT > self.latest_tick;
        self.played.retain(is_recent);
        for shot in &voices.shots {
            if !is_recent(&shot.id) || self.played.contains(&shot.id) {
                continue;
            }
            self.played.push(shot.id);
            // One that starts in a pause, such as a menu's click, keeps the game's time.
            let is_paused = voices.time_scale(shot.time_scale) == 0.0;
            let time_scale = if is_paused {
                Id::default()
            } else {
                shot.time_scale
            };
            let rate = voices.time_scale(time_scale);
            let level = Level::new(shot.sound.volume, shot.position, ear);
            let playing = Playing::start(&mut self.manager, &shot.sound, level, rate, Repeat::Once);
            self.ringing.extend(playing.map(|it| (time_scale, it)));
        }
    }

    fn match_loops(&mut self, voices: &Voices, poses: &mut Poses<'_>, ear: &Isometry3<f32>) {
        self.loops.retain_mut(|(id, fingerprint, playing)| {
            let state = voices.loops.get(*id);
            let is_live = state.is_some_and(|it| it.sound.fingerprint == *fingerprint);
            if !is_live {
                playing.stop();
            }
            is_live
        });
        for (id, state) in voices.loops.iter() {
            let pose = state.pivot.map(|pivot| poses.pose(pivot));
            let is_nowhere = pose == Some(None);
            let volume = if is_nowhere { 0.0 } else { state.volume };
            let position = pose.flatten().map(|it| it.translation.vector.into());
            let level = Level::new(volume * state.sound.volume, position, ear);
            let rate = state.speed * voices.time_scale(state.time_scale);
            if let Some((.., playing)) = self.loops.iter_mut().find(|(other, ..)| *other == id) {
                playing.set_level(level);
                playing.set_rate(rate);
            } else if rate > 0.0 {
                let sound = &state.sound;
                let playing =
                    Playing::start(&mut self.manager, sound, level, rate, Repeat::Forever);
                self.loops
                    .extend(playing.map(|it| (id, sound.fingerprint, it)));
            }
        }
    }
}

impl fmt::Debug for Mixer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Mixer")
            .field("loops", &self.loops.len())
            .finish_non_exhaustive()
    }
}
