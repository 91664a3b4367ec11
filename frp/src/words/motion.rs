//! Values that move through local time: integrals, tweens and springs.

use std::f32::consts::TAU;
use std::ops::{Add, Mul, Sub};

use crate::expr::{Signal, SignalExpr};
use crate::signal_gen::SignalGen;

/// A value that can move along a line: an `f32`, a vector or a point. For anything else, move an
/// `f32` from 0 to 1 and `map` it.
pub trait Linear: Clone + Mul<f32> + 'static {
    /// The way from one to another: for a point a vector, and otherwise the type itself.
    type Difference: Clone
        + Add<Output = Self::Difference>
        + Mul<f32, Output = Self::Difference>
        + 'static;

    /// The way from `origin` to this.
    fn relative_to(self, origin: Self) -> Self::Difference;

    /// This, moved by `offset`.
    fn moved_by(self, offset: Self::Difference) -> Self;
}

impl<T, D> Linear for T
where
    T: Clone + Sub<Output = D> + Add<D, Output = T> + Mul<f32> + 'static,
    D: Clone + Add<Output = D> + Mul<f32, Output = D> + 'static,
{
    type Difference = D;

    fn relative_to(self, origin: T) -> D {
        self - origin
    }

    fn moved_by(self, offset: D) -> T {
        self + offset
    }
}

/// How a [`tween`](SignalGen::tween) spends its time.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Ease {
    /// At one speed.
    Linear,
    /// Starting slowly.
    In,
    /// Stopping slowly.
    Out,
    /// Starting and stopping slowly.
    #[default]
    InOut,
}

impl Ease {
    /// The share of the way covered after the share `t` of the time, which is clamped to 0..=1.
    pub fn at(self, t: f32) -> f32 {
        let t = t.clamp(0.0, 1.0);
        match self {
            Self::Linear => t,
            Self::In => t * t,
            Self::Out => t * (2.0 - t),
            Self::InOut => t * t * (3.0 - 2.0 * t),
        }
    }
}

/// The feel of a [`spring`](SignalGen::spring).
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Spring {
    hertz: f32,
    damping: f32,
}

impl Spring {
    /// A spring that would swing `hertz` times a second if nothing damped it. It is damped just
    /// enough never to overshoot, and settles in about `1 / hertz` seconds.
    pub fn new(hertz: f32) -> Self {
        let hertz = sensible(hertz);
        let damping = 1.0;
        Self { hertz, damping }
    }

    /// Sets the damping ratio: 0 swings for ever, 1 just fails to overshoot, and more is sluggish.
    #[must_use]
    pub fn damping_ratio(self, ratio: f32) -> Self {
        let damping = sensible(ratio);
        Self { damping, ..self }
    }

    /// The exact solution over `dt`, as the matrix that acts on (offset, velocity). `libm` gives the
    /// same bits on every platform.
    fn transition(self, dt: f32) -> [[f32; 2]; 2] {
        let omega = f64::from(self.hertz * TAU);
        let dt = f64::from(dt);
        let decay = f64::from(self.damping) * omega;
        let discriminant = decay * decay - omega * omega;
        let rate = discriminant.abs().sqrt();
        let (even, odd) = if rate * dt.abs() < 1e-6 {
            let fade = libm::exp(-decay * dt);
            (fade, fade * dt)
        } else if discriminant < 0.0 {
            let fade = libm::exp(-decay * dt);
            let (sin, cos) = libm::sincos(rate * dt);
            (fade * cos, fade * sin / rate)
        } else {
            let slow = libm::exp((rate - decay) * dt);
            let fast = libm::exp((-rate - decay) * dt);
            ((slow + fast) / 2.0, (slow - fast) / (2.0 * rate))
        };
        [
            [even + decay * odd, odd],
            [-omega * omega * odd, even - decay * odd],
        ]
        .map(|row| row.map(|entry| entry as f32))
    }
}

/// NaN counts as 0, and infinity as more than any step can show.
fn sensible(setting: f32) -> f32 {
    if setting > 0.0 { setting.min(1e9) } else { 0.0 }
}

impl SignalGen<'_> {
    /// `initial` at the start time, plus the sum of `rate × dt` over the steps before this one.
    ///
    /// Since this step's rate does not count yet, an integral can close a loop, and one that starts
    /// from a snapshot of another takes over without a seam.
    ///
    /// ```text
    /// dt                   0.5  0.5  0.5
    /// speed                2    4    0
    /// integral(10, speed)  10   11   13
    /// ```
    /// ```
    /// # use tidewheel_frp::{prelude::*, testing::run};
    /// let x = run([2.0, 4.0, 0.0], |g, speed| g.embed(constant(0.5), |g| g.integral(10.0_f32, speed)))?;
    /// assert_eq!(x, [10.0, 11.0, 13.0]);
    /// # Ok::<(), tidewheel_frp::Error>(())
    /// ```
    #[track_caller]
    pub fn integral<T: Linear>(
        &self,
        initial: T,
        rate: impl SignalExpr<Value = T::Difference>,
    ) -> Signal<T> {
        let gain = (rate, self.dt()).map(|(rate, dt)| Some(rate * dt));
        let gain = self.delay(None, gain);
        self.transfer(initial, gain, |gain, total| match gain {
            Some(gain) => total.moved_by(gain),
            None => total,
        })
    }

    /// Goes from `from` to `to` in `seconds`, and stays there.
    ///
    /// ```text
    /// time                        0  0.5  1   1.5
    /// tween(0, 10, 1.0, Linear)   0  5    10  10
    /// ```
    /// ```
    /// # use tidewheel_frp::{prelude::*, testing::run};
    /// let x = run([0.5; 4], |g, dt| g.embed(dt, |g| g.tween(0.0_f32, 10.0, 1.0, Ease::Linear)))?;
    /// assert_eq!(x, [0.0, 5.0, 10.0, 10.0]);
    /// # Ok::<(), tidewheel_frp::Error>(())
    /// ```
    #[track_caller]
    pub fn tween<T: Linear>(&self, from: T, to: T, seconds: f32, ease: Ease) -> Signal<T> {
        self.clock((), (), move |time, (), ()| {
            if time < seconds.into() {
                let way = to.clone().relative_to(from.clone());
                from.clone().moved_by(way * ease.at(time as f32 / seconds))
            } else {
                to.clone()
            }
        })
    }

    /// Starts at rest on `target`, and follows it as if tied to it by a spring. It is stable at
    /// any stiffness and step length.
    ///
    /// ```text
    /// target                   0  1     1     1
    /// spring(target, 10 hertz) 0  0.28  0.62  0.82
    /// ```
    /// ```
    /// # use tidewheel_frp::{prelude::*, testing::run};
    /// let x = run([0.0_f32, 1.0, 1.0, 1.0], |g, target| g.spring(Spring::new(10.0), target))?;
    /// assert_eq!(x.iter().map(|x| (x * 100.0).round()).collect::<Vec<_>>(), [0.0, 28.0, 62.0, 82.0]);
    /// # Ok::<(), tidewheel_frp::Error>(())
    /// ```
    #[track_caller]
    pub fn spring<T: Linear>(
        &self,
        spring: Spring,
        target: impl SignalExpr<Value = T>,
    ) -> Signal<T> {
        self.scan(None, (target, self.dt()), move |(target, dt), state| {
            let at_rest = || {
                (
                    target.clone(),
                    target.clone().relative_to(target.clone()) * 0.0,
                )
            };
            let (position, velocity): (T, T::Difference) = state.take().unwrap_or_else(at_rest);
            let offset = position.relative_to(target.clone());
            let [offset, velocity] = spring
                .transition(dt)
                .map(|[a, b]| offset.clone() * a + velocity.clone() * b);
            state.insert((target.moved_by(offset), velocity)).0.clone()
        })
    }
}
