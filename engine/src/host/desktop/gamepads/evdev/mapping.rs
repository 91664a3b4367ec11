//! Which of a device's keys and axes work which of a pad's buttons and sticks.

use std::collections::BTreeMap;

use evdevil::event::{Abs, Key};

use crate::event::{PadAxis, PadButton};

/// A stretch of an axis whose whole travel is from -1 to 1. As in evdev, down is positive.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Span {
    from: f32,
    to: f32,
}

impl Span {
    pub(super) const WHOLE: Self = Self {
        from: -1.0,
        to: 1.0,
    };
    pub(super) const POSITIVE: Self = Self { from: 0.0, to: 1.0 };
    pub(super) const NEGATIVE: Self = Self {
        from: 0.0,
        to: -1.0,
    };

    pub(super) fn reversed(self) -> Self {
        Self {
            from: self.to,
            to: self.from,
        }
    }

    /// How far along it a tilt is, from 0 to 1.
    fn share_at(self, tilt: f32) -> f32 {
        ((tilt - self.from) / (self.to - self.from)).clamp(0.0, 1.0)
    }

    fn tilt_at(self, share: f32) -> f32 {
        self.from + share * (self.to - self.from)
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Source {
    Key(Key),
    Axis(Abs, Span),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Target {
    Button(PadButton),
    Stick(PadAxis, Span),
}

/// What a device has reported. Until then an axis is left out, since the kernel gives it as 0,
/// which for many sticks is hard left.
#[derive(Default)]
pub(super) struct Readings {
    pub(super) keys: BTreeMap<Key, bool>,
    pub(super) tilts: BTreeMap<Abs, f32>,
}

impl Readings {
    fn share(&self, source: Source) -> Option<f32> {
        match source {
            Source::Key(key) => self.keys.get(&key).map(|&is_down| is_down.into()),
            Source::Axis(axis, span) => self.tilts.get(&axis).map(|&tilt| span.share_at(tilt)),
        }
    }
}

/// Several sources may work one target.
#[derive(Debug, Default)]
pub(super) struct Mapping(Vec<(Source, Target)>);

/// Where a pad's controls are. Any that has not been reported is left out.
#[derive(Default)]
pub(super) struct Levels {
    /// From 0 to 1.
    pub(super) buttons: BTreeMap<PadButton, f32>,
    /// Right and up are positive.
    pub(super) sticks: BTreeMap<PadAxis, f32>,
}

impl Mapping {
    pub(super) fn bind(&mut self, source: Source, target: Target) {
        self.0.push((source, target));
    }

    pub(super) fn levels(&self, readings: &Readings) -> Levels {
        let mut levels = Levels::default();
        for &(source, target) in &self.0 {
            let Some(share) = readings.share(source) else {
                continue;
            };
            match target {
                Target::Button(button) => {
                    let level = levels.buttons.entry(button).or_default();
                    *level = level.max(share);
                }
                Target::Stick(axis, span) => {
                    let is_upright = matches!(axis, PadAxis::LeftY | PadAxis::RightY);
                    let sign = if is_upright { -1.0 } else { 1.0 };
                    let level = levels.sticks.entry(axis).or_default();
                    *level = (*level + sign * span.tilt_at(share)).clamp(-1.0, 1.0);
                }
            }
        }
        levels
    }
}
