//! The plugin that lists what is sounding.

use nalgebra::Point3;
use tidewheel_frp::{SignalGen, World};

use super::sound::Sound;
use crate::plugin::{Id, Plugin, Report, Store};
use crate::scene::PivotId;

/// For how many ticks a one-shot stays listed. It is longer than any rollback, so that a sound
/// which only the re-run of a tick makes is still played.
pub(super) const RECENT: u64 = 16;

#[derive(Clone, Default)]
pub(crate) struct Voices {
    pub(super) loops: Store<Loop>,
    pub(super) shots: Vec<Shot>,
    time_scales: Store<TimeScale>,
}

/// How fast the local time of a word that makes sound runs. It is 0 in a pause.
#[derive(Clone)]
pub(super) struct TimeScale(f32);

#[derive(Clone)]
pub(super) struct Loop {
    pub(super) sound: Sound,
    pub(super) volume: f32,
    pub(super) speed: f32,
    pub(super) time_scale: Id<TimeScale>,
    /// `None` until it is given a place.
    pub(super) pivot: Option<PivotId>,
}

#[derive(Clone)]
pub(super) struct Shot {
    pub(super) id: ShotId,
    pub(super) sound: Sound,
    pub(super) position: Option<Point3<f32>>,
    pub(super) time_scale: Id<TimeScale>,
}

/// What makes a one-shot the same as another when its tick is run again.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct ShotId {
    pub(super) tick: u64,
    fingerprint: u64,
    /// How many of that sound came before it in its tick.
    repeat: usize,
}

impl Plugin for Voices {
    fn end_tick(&mut self, world: &mut World) {
        let next_tick = world.step_number();
        self.shots.retain(|shot| shot.id.tick + RECENT >= next_tick);
    }

    fn inspect(&self, _: &World, report: &mut Report) {
        report.add("loops", self.loops.len());
        report.add("recent sounds", self.shots.len());
    }
}

impl Voices {
    /// Whether the game has anything to be heard.
    pub(crate) fn are_heard(world: &World) -> bool {
        let has_any = |it: &Self| !(it.loops.is_empty() && it.shots.is_empty());
        world.get().is_some_and(has_any)
    }

    /// Follows the local time of `g` until its scope ends.
    #[track_caller]
    pub(super) fn follow_time(g: &SignalGen<'_>) -> Id<TimeScale> {
        let id = Store::add(g, |it: &mut Self| &mut it.time_scales, TimeScale(1.0));
        g.effectful(g.dt(), move |world, dt| {
            let scale = (dt / world.dt()).max(0.0);
            world.get_or_default::<Self>().time_scales[id] = TimeScale(scale);
        });
        id
    }

    /// Once its scope has ended, a sound keeps the game's time.
    pub(super) fn time_scale(&self, id: Id<TimeScale>) -> f32 {
        self.time_scales.get(id).map_or(1.0, |scale| scale.0)
    }

    pub(super) fn fire(
        world: &mut World,
        sound: Sound,
        position: Option<Point3<f32>>,
        time_scale: Id<TimeScale>,
    ) {
        let tick = world.step_number();
        let fingerprint = sound.fingerprint;
        let shots = &mut world.get_or_default::<Self>().shots;
        let of_this_tick = shots.iter().rev().take_while(|it| it.id.tick == tick);
        let twins = of_this_tick.filter(|it| it.id.fingerprint == fingerprint);
        let id = ShotId {
            tick,
            fingerprint,
            repeat: twins.count(),
        };
        shots.push(Shot {
            id,
            sound,
            position,
            time_scale,
        });
    }
}
