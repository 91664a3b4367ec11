//! The handle to one of a model's animations.

use std::hash::{Hash, Hasher};

use tidewheel_assets::Animation;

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

    pub(super) fn new(index: usize, animation: &Animation) -> Self {
        let mut digest = fnv::FnvHasher::default();
        animation.hash(&mut digest);
        Self {
            key: Some((index, digest.finish())),
            duration: animation.duration(),
            loops: true,
        }
    }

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

    /// Its place among a model's clips, if it is one of them.
    pub(super) fn index_in(self, clips: &[Self]) -> Option<usize> {
        let (index, _) = self.key?;
        (clips.get(index)?.key == self.key).then_some(index)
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
