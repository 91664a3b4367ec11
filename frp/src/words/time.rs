//! Local time, and timers.

use std::collections::VecDeque;

use crate::expr::{Event, IntoEvent, Signal, SignalExpr, Trigger};
use crate::signal_gen::SignalGen;

/// Covers the rounding of a step's length and of a duration to `f32`, so that fifty steps of
/// 0.02 s make a second.
const ROUNDING: f64 = 1.0 + 2.0 * f32::EPSILON as f64;

impl SignalGen<'_> {
    /// The seconds from this step to the next, in local time: the network's step length, unless
    /// an [`embed`](Self::embed) has replaced it.
    ///
    /// ```text
    /// dt()  1/60  1/60
    /// ```
    /// ```
    /// # use tidewheel_frp::{prelude::*, testing::run_for};
    /// assert_eq!(run_for(2, |g| g.dt())?, [1.0 / 60.0; 2]);
    /// # Ok::<(), tidewheel_frp::Error>(())
    /// ```
    #[track_caller]
    pub fn dt(&self) -> Signal<f32> {
        self.builder().dt
    }

    /// Runs `build` with another [`dt`](Self::dt), in seconds: `g.dt() * 0.5` is slow motion. The
    /// signals that it makes, now or later, keep that time, and still advance once a step.
    ///
    /// Bodies do not; `at_speed`, of the physics crate, slows both.
    ///
    /// ```text
    /// dt               1  1  0  1
    /// embed(dt, time)  0  1  2  2
    /// ```
    /// ```
    /// # use tidewheel_frp::{prelude::*, testing::run};
    /// assert_eq!(run([1.0, 1.0, 0.0, 1.0], |g, dt| g.embed(dt, |g| g.time()))?, [0.0, 1.0, 2.0, 2.0]);
    /// # Ok::<(), tidewheel_frp::Error>(())
    /// ```
    #[track_caller]
    pub fn embed<R>(&self, dt: impl SignalExpr<Value = f32>, build: impl FnOnce(&Self) -> R) -> R {
        let inner = self.memo(dt);
        let outer = std::mem::replace(&mut self.builder().dt, inner);
        let result = build(self);
        self.builder().dt = outer;
        result
    }

    /// The local seconds since the start time.
    ///
    /// ```text
    /// dt      0.5  0.5  0.5
    /// time()  0    0.5  1
    /// ```
    /// ```
    /// # use tidewheel_frp::{prelude::*, testing::run};
    /// assert_eq!(run([0.5; 3], |g, dt| g.embed(dt, |g| g.time()))?, [0.0, 0.5, 1.0]);
    /// # Ok::<(), tidewheel_frp::Error>(())
    /// ```
    #[track_caller]
    pub fn time(&self) -> Signal<f32> {
        self.clock((), (), |time, (), ()| time as f32)
    }

    /// True once: in the first step that is at least `seconds` after the start time.
    ///
    /// ```text
    /// time        0  0.5  1  1.5
    /// after(1.0)  F  F    T  F
    /// ```
    /// ```
    /// # use tidewheel_frp::{prelude::*, testing::run};
    /// let rings = run([0.5; 4], |g, dt| g.embed(dt, |g| g.after(1.0)))?;
    /// assert_eq!(rings, [false, false, true, false]);
    /// # Ok::<(), tidewheel_frp::Error>(())
    /// ```
    #[track_caller]
    pub fn after(&self, seconds: f32) -> Signal<bool> {
        self.clock(false, (), move |time, (), rung| {
            time * ROUNDING >= seconds.into() && !std::mem::replace(rung, true)
        })
    }

    /// True whenever another `seconds` have passed since the start time. It does not drift. A
    /// period shorter than a step is true in every step but the first.
    ///
    /// ```text
    /// time        0  0.5  1  1.5  2
    /// every(1.0)  F  F    T  F    T
    /// ```
    /// ```
    /// # use tidewheel_frp::{prelude::*, testing::run};
    /// let beats = run([0.5; 5], |g, dt| g.embed(dt, |g| g.every(1.0)))?;
    /// assert_eq!(beats, [false, false, true, false, true]);
    /// # Ok::<(), tidewheel_frp::Error>(())
    /// ```
    #[track_caller]
    pub fn every(&self, seconds: f32) -> Signal<bool> {
        let period = f64::from(seconds.max(f32::MIN_POSITIVE));
        self.clock(0.0, (), move |time, (), beats| {
            let due = (time * ROUNDING / period).floor();
            std::mem::replace(beats, due) < due
        })
    }

    /// True when `trigger` [fires](Trigger), but then not again for `seconds`.
    ///
    /// ```text
    /// time                 0  0.5  1  1.5
    /// fire                 T  T    T  T
    /// throttle(1.0, fire)  T  F    T  F
    /// ```
    /// ```
    /// # use tidewheel_frp::{prelude::*, testing::run};
    /// let shots = run([true; 4], |g, fire| g.embed(constant(0.5), |g| g.throttle(1.0, fire)))?;
    /// assert_eq!(shots, [true, false, true, false]);
    /// # Ok::<(), tidewheel_frp::Error>(())
    /// ```
    #[track_caller]
    pub fn throttle(&self, seconds: f32, trigger: impl Trigger) -> Signal<bool> {
        let trigger = trigger.fires();
        self.clock(f64::NEG_INFINITY, trigger, move |time, trigger, last| {
            let fires = trigger && (time - *last) * ROUNDING >= seconds.into();
            if fires {
                *last = time;
            }
            fires
        })
    }

    /// Jumps to 1 whenever `trigger` [fires](Trigger), and falls evenly to 0 in `seconds`: a flash.
    ///
    /// ```text
    /// trigger (dt = 1)  F  T  F    F  F
    /// pulse(2)          0  1  0.5  0  0
    /// ```
    /// ```
    /// # use tidewheel_frp::{prelude::*, testing::run};
    /// let flash = run([false, true, false, false, false], |g, hit| {
    ///     g.embed(constant(1.0), |g| g.pulse(2.0, hit))
    /// })?;
    /// assert_eq!(flash, [0.0, 1.0, 0.5, 0.0, 0.0]);
    /// # Ok::<(), tidewheel_frp::Error>(())
    /// ```
    #[track_caller]
    pub fn pulse(&self, seconds: f32, trigger: impl Trigger) -> Signal<f32> {
        let seconds = f64::from(seconds.max(f32::MIN_POSITIVE));
        let trigger = trigger.fires();
        self.clock(f64::NEG_INFINITY, trigger, move |time, trigger, last| {
            if trigger {
                *last = time;
            }
            (1.0 - (time - *last) / seconds).max(0.0) as f32
        })
    }

    /// Gives each event again, `seconds` later. Events that fall due together come one a step.
    ///
    /// ```text
    /// events (dt = 1)  a  b  -  -
    /// later(2)         -  -  a  b
    /// ```
    /// ```
    /// # use tidewheel_frp::{prelude::*, testing::run};
    /// let echo = run([Some('a'), Some('b'), None, None], |g, events| {
    ///     g.embed(constant(1.0), |g| g.later(2.0, events))
    /// })?;
    /// assert_eq!(echo, [None, None, Some('a'), Some('b')]);
    /// # Ok::<(), tidewheel_frp::Error>(())
    /// ```
    #[track_caller]
    pub fn later<T: Clone + 'static>(&self, seconds: f32, events: impl IntoEvent<T>) -> Event<T> {
        let events = events.into_event();
        self.clock(VecDeque::new(), events, move |time, event, waiting| {
            waiting.extend(event.map(|event| (time + f64::from(seconds.max(0.0)), event)));
            let due = waiting.pop_front_if(|(due, _)| time * ROUNDING >= *due);
            due.map(|(_, event)| event)
        })
    }

    /// The seconds for which `level` has been true. It keeps its value through the step in which
    /// `level` turns false, so that a shot which is charged and then released knows its power.
    ///
    /// ```text
    /// level (dt = 1)  F  T  T  F  F
    /// held_for        0  0  1  2  0
    /// ```
    /// ```
    /// # use tidewheel_frp::{prelude::*, testing::run};
    /// let charge = run([false, true, true, false, false], |g, down| {
    ///     g.embed(constant(1.0), |g| g.held_for(down))
    /// })?;
    /// assert_eq!(charge, [0.0, 0.0, 1.0, 2.0, 0.0]);
    /// # Ok::<(), tidewheel_frp::Error>(())
    /// ```
    #[track_caller]
    pub fn held_for(&self, level: impl SignalExpr<Value = bool>) -> Signal<f32> {
        self.clock(None, level, |time, level, since| {
            let start = since.unwrap_or(time);
            *since = level.then_some(start);
            (time - start) as f32
        })
    }

    /// The share of `seconds` that will have passed once this step is over, up to exactly 1.
    #[track_caller]
    pub(crate) fn share_spent(&self, seconds: f32) -> Signal<f32> {
        self.clock((), self.dt(), move |time, dt, ()| {
            let spent = time + f64::from(dt);
            match spent * ROUNDING < seconds.into() {
                true => (spent as f32 / seconds).min(1.0_f32.next_down()),
                false => 1.0,
            }
        })
    }

    /// A `scan` that is also told the local time, which it sums in double precision.
    #[track_caller]
    pub(super) fn clock<State, S, T>(
        &self,
        initial: State,
        input: S,
        f: impl Fn(f64, S::Value, &mut State) -> T + 'static,
    ) -> Signal<T>
    where
        State: Clone + 'static,
        S: SignalExpr,
        T: Clone + 'static,
    {
        self.scan(
            (0.0, initial),
            (self.dt(), input),
            move |(dt, input), (time, state)| {
                let value = f(*time, input, state);
                *time += f64::from(dt);
                value
            },
        )
    }
}
