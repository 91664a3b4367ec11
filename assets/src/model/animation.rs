//! Animations: their keys, and the values between keys.

use std::fmt;
use std::hash::{Hash, Hasher};

use nalgebra::Vector4;

use super::transform::{Transform, rotation, slerp};

/// Keys that move a model's nodes over time.
pub struct Animation {
    name: String,
    duration: f32,
    tracks: Vec<Track>,
}

impl Animation {
    /// It lasts at least `least` seconds, and until its last key.
    pub(super) fn new(name: String, tracks: Vec<Track>, least: f32) -> Self {
        let ends = tracks.iter().filter_map(|track| track.times.last());
        let duration = ends.copied().fold(least, f32::max);
        Self {
            name,
            duration,
            tracks,
        }
    }

    /// Its name, or else its number.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// Its length in seconds.
    pub fn duration(&self) -> f32 {
        self.duration
    }

    /// Sets what it animates of each node's transform, as at `time` seconds.
    pub fn apply(&self, time: f32, locals: &mut [Transform]) {
        for track in &self.tracks {
            if let Some(local) = locals.get_mut(track.node) {
                track.apply(time, local);
            }
        }
    }
}

/// All its keys count.
impl Hash for Animation {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        (&self.name, self.duration.to_bits()).hash(hasher);
        for track in &self.tracks {
            (track.node, track.property as u8, track.curve as u8).hash(hasher);
            for number in track.times.iter().chain(track.values.as_flattened()) {
                number.to_bits().hash(hasher);
            }
        }
    }
}

impl fmt::Debug for Animation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Animation")
            .field("name", &self.name)
            .field("duration", &self.duration)
            .finish_non_exhaustive()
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
    fn apply(&self, time: f32, transform: &mut Transform) {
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
        let from = value(next - 1);
        let to = value(next);
        let span = end - start;
        let t = (f64::from(time) - start) / span;
        match (self.curve, self.property) {
            (Curve::Step, _) => from,
            (Curve::Linear, Property::Rotation) => slerp(rotation(from), rotation(to), t).coords,
            (Curve::Linear, _) => from.lerp(&to, t),
            (Curve::Cubic, _) => {
                let leaving = stored(3 * next - 1);
                let arriving = stored(3 * next);
                let bend = (leaving * (1.0 - t) - arriving * t) * (t * (1.0 - t) * span);
                from.lerp(&to, t * t * (3.0 - 2.0 * t)) + bend
            }
        }
    }
}
