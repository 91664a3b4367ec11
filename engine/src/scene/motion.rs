//! A pose at the last two ticks, for frames to blend.

use nalgebra::{Isometry3, UnitQuaternion};

/// The cosine of half the least turn that is blended along its arc. For less, single precision gives
/// a chord more exactly.
const LEAST_ARC: f32 = 0.9995;

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Motion {
    pub(crate) now: Isometry3<f32>,
    /// `None` if there is nothing to blend from: the thing is new, or has jumped.
    before: Option<Isometry3<f32>>,
}

impl Motion {
    pub(crate) fn new(now: Isometry3<f32>) -> Self {
        Self { now, before: None }
    }

    #[inline]
    pub(crate) fn begin_tick(&mut self) {
        self.before = Some(self.now);
    }

    /// Has this tick's frames show where it ends, and no pose on the way there.
    pub(crate) fn cut(&mut self) {
        self.before = None;
    }

    /// Whether it differs from frame to frame of this tick.
    #[inline]
    pub(crate) fn is_under_way(&self) -> bool {
        self.before.is_some_and(|before| before != self.now)
    }

    /// The pose a share `blend` of the way from the tick before to the latest.
    #[inline]
    pub(crate) fn at(&self, blend: f32) -> Isometry3<f32> {
        match self.before {
            Some(before) if blend < 1.0 && before != self.now => {
                let from = before.translation.vector;
                let position = from.lerp(&self.now.translation.vector, blend);
                let rotation = match before.rotation.coords == self.now.rotation.coords {
                    true => self.now.rotation,
                    false => turn(before.rotation, self.now.rotation, blend),
                };
                Isometry3::from_parts(position.into(), rotation)
            }
            _ => self.now,
        }
    }
}

/// The rotation a share `blend` along the shorter way.
fn turn(from: UnitQuaternion<f32>, to: UnitQuaternion<f32>, blend: f32) -> UnitQuaternion<f32> {
    let cosine = from.dot(&to);
    let between = match cosine.abs() < LEAST_ARC {
        true => from.slerp(&to, blend).into_inner(),
        false => from.lerp(&UnitQuaternion::new_unchecked(*to * cosine.signum()), blend),
    };
    UnitQuaternion::new_normalize(between)
}
