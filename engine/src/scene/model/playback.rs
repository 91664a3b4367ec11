//! Where a model is in its animation at the last two ticks, for frames to blend.

use super::posing::{AnimationState, ClipTime};

#[derive(Clone, Copy)]
pub(crate) struct Playback {
    /// What the attributes say.
    pub(crate) wanted: ClipTime,
    /// The seconds that a change of clip takes.
    pub(crate) fade: f32,
    /// The length of a tick, in seconds.
    tick: f32,
    /// `None` before the first tick has ended.
    latest: Option<ClipTime>,
    time_before: f32,
    running_backwards: bool,
    /// The last moment of the clip before, and the share of it left at the last two ticks.
    leaving: Option<(ClipTime, [f32; 2])>,
}

impl Playback {
    pub(crate) fn new(tick: f32) -> Self {
        Self {
            wanted: ClipTime::default(),
            fade: 0.0,
            tick,
            latest: None,
            time_before: 0.0,
            running_backwards: false,
            leaving: None,
        }
    }

    pub(super) fn has_been_shown(&self) -> bool {
        self.latest.is_some()
    }

    pub(super) fn begin_tick(&mut self) {
        self.time_before = self.latest.unwrap_or(self.wanted).time;
        if let Some((_, [before, now])) = &mut self.leaving {
            *before = *now;
        }
    }

    /// Holds the last tick's pose for good, even in the middle of a fade.
    pub(super) fn freeze(&mut self) {
        self.wanted = self.latest.unwrap_or(self.wanted);
        self.tick = 0.0;
    }

    pub(crate) fn end_tick(&mut self) {
        let now = self.wanted;
        let before = self.latest.replace(now).unwrap_or(now);
        let changed = before.clip != now.clip;
        let backwards = now.time < before.time;
        // A lone step back is a restart, and frames must not rush through the clip to get there.
        let restarted = !std::mem::replace(&mut self.running_backwards, backwards) && backwards;
        self.time_before = if changed || restarted {
            now.time
        } else {
            before.time
        };
        if changed {
            // Going back to the clip that is fading out starts from the mix that is shown.
            let back = self.leaving.filter(|(old, _)| old.clip == now.clip);
            let left = 1.0 - back.map_or(0.0, |(_, [_, left])| left.max(0.0));
            self.leaving = Some((before, [left; 2]));
        }
        let fading = self
            .leaving
            .filter(|(_, [_, left])| *left > 0.0 && self.fade > 0.0);
        self.leaving =
            fading.map(|(moment, [_, left])| (moment, [left, left - self.tick / self.fade]));
    }

    /// The state a share `blend` of the way from the tick before to the latest.
    pub(crate) fn at(&self, blend: f32) -> AnimationState {
        let mix = |from: f32, to: f32| {
            if blend < 1.0 {
                from + (to - from) * blend
            } else {
                to
            }
        };
        let ClipTime { clip, time } = self.latest.unwrap_or(self.wanted);
        let time = mix(self.time_before, time);
        AnimationState {
            moment: ClipTime { clip, time },
            leaving: self
                .leaving
                .map(|(moment, [before, now])| (moment, mix(before, now).max(0.0))),
        }
    }
}
