//! One sound in kira's mix.

use kira::sound::PlaybackState;
use kira::sound::static_sound::StaticSoundHandle;
use kira::{AudioManager, Decibels, Panning, PlaybackRate, Tween};
use nalgebra::{Isometry3, Point3};
use tidewheel_frp::portable;

use super::looping::FASTEST;
use super::output::Output;
use super::sound::Sound;

/// A sound is at full volume within this distance of the camera.
const NEAR: f32 = 10.0;

/// How loud a sound is, and on which side.
#[derive(Clone, Copy)]
pub(super) struct Level {
    volume: Decibels,
    side: Panning,
}

impl Level {
    /// For a camera at `ear`. A sound with no position is heard in the middle.
    pub(super) fn new(amplitude: f32, position: Option<Point3<f32>>, ear: &Isometry3<f32>) -> Self {
        let offset = position.map(|it| ear.inverse_transform_point(&it).coords);
        let offset = offset.unwrap_or_default();
        let distance = offset.norm();
        let amplitude = amplitude * NEAR / distance.max(NEAR);
        Self {
            volume: Decibels((20.0 * portable::log10(amplitude)).clamp(Decibels::SILENCE.0, 40.0)),
            side: Panning(offset.x / distance.max(1.0)),
        }
    }
}

pub(super) enum Repeat {
    Once,
    Forever,
}

pub(super) struct Playing {
    handle: StaticSoundHandle,
    rate: f32,
}

impl Playing {
    /// Starts a sound at a rate above 0, unless it is empty or too many are playing.
    pub(super) fn start(
        manager: &mut AudioManager<Output>,
        sound: &Sound,
        level: Level,
        rate: f32,
        repeat: Repeat,
    ) -> Option<Self> {
        let data = sound.data()?.volume(level.volume).panning(level.side);
        let data = data.playback_rate(playback_rate(rate));
        let data = match repeat {
            Repeat::Once => data,
            Repeat::Forever => data.loop_region(..),
        };
        let handle = manager.play(data).ok()?;
        Some(Self { handle, rate })
    }

    pub(super) fn set_level(&mut self, level: Level) {
        self.handle.set_volume(level.volume, Tween::default());
        self.handle.set_panning(level.side, Tween::default());
    }

    /// At 0 it pauses. To play at that rate would hold one sample, which is not silence.
    pub(super) fn set_rate(&mut self, rate: f32) {
        let before = std::mem::replace(&mut self.rate, rate);
        let smoothly = Tween::default();
        if rate == before {
            return;
        }
        if rate == 0.0 {
            return self.handle.pause(smoothly);
        }
        self.handle.set_playback_rate(playback_rate(rate), smoothly);
        if before == 0.0 {
            self.handle.resume(smoothly);
        }
    }

    pub(super) fn stop(&mut self) {
        self.handle.stop(Tween::default());
    }

    pub(super) fn has_stopped(&self) -> bool {
        self.handle.state() == PlaybackState::Stopped
    }
}

fn playback_rate(rate: f32) -> PlaybackRate {
    PlaybackRate(rate.min(FASTEST).into())
}
