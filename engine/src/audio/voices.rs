//! The world's resource of what is sounding.

use nalgebra::{Isometry3, Point3};
use slotmap::{SlotMap, new_key_type};
use tidewheel_frp::World;

use super::sound::Sound;

/// For how many ticks a one-shot stays listed. It is longer than any rollback, so that a sound
/// which only the re-run of a tick makes is still played.
pub(super) const RECENT: u64 = 16;
/// A sound is at full volume within this distance of the camera.
const NEAR: f32 = 10.0;

new_key_type! {
    pub(super) struct LoopKey;
}

#[derive(Clone)]
pub(super) struct Voice {
    pub(super) sound: Sound,
    pub(super) volume: f32,
    pub(super) speed: f32,
    pub(super) position: Option<Point3<f32>>,
}

impl Voice {
    pub(super) fn new(sound: Sound, position: Option<Point3<f32>>) -> Self {
        Self {
            sound,
            volume: 1.0,
            speed: 1.0,
            position,
        }
    }

    /// Its amplitude, and its place from -1 (left) to 1 (right), for a camera at `ear`.
    pub(super) fn heard_from(&self, ear: &Isometry3<f32>) -> (f32, f32) {
        let offset = self
            .position
            .map(|it| ear.inverse_transform_point(&it).coords);
        let offset = offset.unwrap_or_default();
        let distance = offset.norm();
        let amplitude = self.volume * self.sound.volume * NEAR / distance.max(NEAR);
        (amplitude, offset.x / distance.max(1.0))
    }
}

/// What makes a one-shot the same as another when its tick is run again.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct ShotId {
    pub(super) tick: u64,
    fingerprint: u64,
    /// How many of that sound came before it in its tick.
    repeat: usize,
}

#[derive(Clone, Default)]
pub(crate) struct Voices {
    pub(super) loops: SlotMap<LoopKey, Voice>,
    pub(super) shots: Vec<(ShotId, Voice)>,
}

impl Voices {
    pub(super) fn fire(world: &mut World, voice: Voice) {
        let tick = world.step_number();
        let fingerprint = voice.sound.fingerprint;
        let shots = &mut world.get_or_default::<Self>().shots;
        shots.retain(|(id, _)| id.tick + RECENT > tick);
        let twins = shots
            .iter()
            .filter(|(id, _)| (id.tick, id.fingerprint) == (tick, fingerprint));
        let repeat = twins.count();
        shots.push((
            ShotId {
                tick,
                fingerprint,
                repeat,
            },
            voice,
        ));
    }
}
