//! Animations: their keys, and the values between keys.

use std::hash::{Hash, Hasher};

use nalgebra::Vector4;

use super::transform::{Transform, rotation, slerp};

/// One of a model's animations, from [`Model::clip`](super::Model::clip). It loops.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Clip {
    /// Its place in the model's list, and a digest that tells it from other models' clips.
    key: Option<(usize, u64)>,
    duration: f32,
    loops: bool,
}

impl Clip {
    /// No animation: any model as its file poses it.
    pub const REST: Self = Self {
        key: None,
        duration: 0.0,
        loops: true,
    };

    /// Its length in seconds.
    pub fn duration(self) -> f32 {
        self.duration
    }

    /// The same animation, holding its last pose instead of looping.
    #[must_use]
    pub fn once(self) -> Self {
        let loops = false;
        Self { loops, ..self }
    }

    /// What it plays, if it is one of these.
    pub(super) fn among(self, animations: &[Animation]) -> Option<&Animation> {
        (animations.get(self.key?.0)).filter(|animation| animation.clip.key == self.key)
    }

    /// Where in its keys it is after playing for `time`.
    pub(super) fn position(self, time: f32) -> f32 {
        match self.loops && self.duration > 0.0 {
            true => time.rem_euclid(self.duration),
            false => time,
        }
    }
}

impl Default for Clip {
    fn default() -> Self {
        Self::REST
    }
}

pub(super) struct Animation {
    pub(super) name: String,
    pub(super) clip: Clip,
    pub(super) tracks: Vec<Track>,
}

impl Animation {
    /// It lasts at least `least` seconds, and until its last key.
    pub(super) fn new(index: usize, name: String, tracks: Vec<Track>, least: f32) -> Self {
        let ends = tracks.iter().filter_map(|track| track.times.last());
        let duration = ends.copied().fold(least, f32::max);
        let mut digest = fnv::FnvHasher::default();
        (&name, duration.to_bits()).hash(&mut digest);
        for track in &tracks {
            (track.node, track.property as u8, track.curve as u8).hash(&mut digest);
            let numbers = track.times.iter().chain(track.values.as_flattened());
            numbers.for_each(|number| number.to_bits().hash(&mut digest));
        }
        let key = Some((index, digest.finish()));
        let clip = Clip {
            key,
            duration,
            ..Clip::REST
        };
        Self { name, clip, tracks }
    }
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Property {
    Translation,
    Rotation,
    Scale,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Curve {
    Step,
    Linear,
    /// Each key has three values: the slope before it, its own, and the slope after it.
    Cubic,
}

impl Curve {
    pub(super) fn values_per_key(self) -> usize {
        if self == Self::Cubic { 3 } else { 1 }
    }
}

/// The keys of one property of one node. There is at least one, and their times never fall.
pub(super) struct Track {
    pub(super) node: usize,
    pub(super) property: Property,
    pub(super) curve: Curve,
    pub(super) times: Vec<f32>,
    pub(super) values: Vec<[f32; 4]>,
}

impl Track {
    pub(super) fn apply(&self, time: f32, transform: &mut Transform) {
        let value = self.sample(time);
        match self.property {
            Property::Translation => transform.translation = value.xyz(),
            Property::Rotation => transform.rotation = rotation(value),
            Property::Scale => transform.scale = value.xyz(),
        }
    }

    fn sample(&self, time: f32) -> Vector4<f64> {
        let per_key = self.curve.values_per_key();
        let stored = |index: usize| Vector4::from(self.values[index]).cast::<f64>();
        let value = |key: usize| stored(key * per_key + per_key / 2);
        let next = self.times.partition_point(|&key| key <= time);
        if next == 0 || next == self.times.len() {
            return value(next.saturating_sub(1));
        }
        let [start, end] = [next - 1, next].map(|key| f64::from(self.times[key]));
        let (from, to, span) = (value(next - 1), value(next), end - start);
        let t = (f64::from(time) - start) / span;
        match (self.curve, self.property) {
            (Curve::Step, _) => from,
            (Curve::Linear, Property::Rotation) => slerp(rotation(from), rotation(to), t).coords,
            (Curve::Linear, _) => from.lerp(&to, t),
            (Curve::Cubic, _) => {
                let (leaving, arriving) = (stored(3 * next - 1), stored(3 * next));
                let bend = (leaving * (1.0 - t) - arriving * t) * (t * (1.0 - t) * span);
                from.lerp(&to, t * t * (3.0 - 2.0 * t)) + bend
            }
        }
    }
}
