//! Keeps many sounds at once from clipping.

use kira::Frame;
use kira::effect::Effect;
use kira::info::Info;

/// The greatest amplitude that gets through.
const CEILING: f32 = 0.999;
/// The seconds for which the gain stays down after a peak. It is longer than a period of the
/// lowest notes, so the gain does not follow their waves and distort them.
const HOLD: f32 = 0.05;
/// The seconds in which the gain then makes up 63% of what it lost.
const RELEASE: f32 = 0.2;

/// Turns the whole mix down, at once, by as much as a peak needs. Below the ceiling it does nothing.
pub(super) struct Limiter {
    gain: f32,
    /// The seconds until the gain may rise.
    held: f32,
}

impl Default for Limiter {
    fn default() -> Self {
        Self {
            gain: 1.0,
            held: 0.0,
        }
    }
}

impl Effect for Limiter {
    fn process(&mut self, frames: &mut [Frame], dt: f64, _: &Info<'_>) {
        let dt = dt as f32;
        for frame in frames {
            self.held = (self.held - dt).max(0.0);
            if self.held == 0.0 {
                self.gain += (1.0 - self.gain) * (dt / RELEASE).min(1.0);
            }
            let peak = frame.left.abs().max(frame.right.abs());
            if peak * self.gain > CEILING {
                self.gain = CEILING / peak;
                self.held = HOLD;
            }
            *frame *= self.gain;
        }
    }
}
