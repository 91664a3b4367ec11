//! When a window asks for a frame, and when it reads the clock.

use std::time::Duration;

use web_time::Instant;

use crate::host::clock::Clock;

/// Frames are asked for at this share of the screen's period: often enough to leave the timing to
/// vertical sync where there is any, and seldom enough not to spin where there is none.
const PACE: f32 = 0.9;
/// No screen refreshes more slowly, in millihertz. Windows reports 0 or 1 Hz for "the default".
const SLOWEST: u32 = 20_000;
/// The time between requests without vertical sync.
const UNSYNCED: Duration = Duration::from_millis(1);

/// The clock is read when a frame is drawn, and not when it is asked for, since Wayland holds a
/// redraw back until the screen is ready for it.
pub(super) struct Pacer {
    clock: Clock,
    period: Duration,
    vsync: bool,
    clock_read: Instant,
    last_request: Instant,
    is_waiting: bool,
}

impl Pacer {
    pub(super) fn new(tick: Duration, now: Instant) -> Self {
        Self {
            clock: Clock::new(tick),
            period: period(None),
            vsync: true,
            clock_read: now,
            last_request: now,
            is_waiting: false,
        }
    }

    pub(super) fn set_refresh_rate(&mut self, millihertz: Option<u32>) {
        self.period = period(millihertz);
    }

    pub(super) fn set_vsync(&mut self, vsync: bool) {
        self.vsync = vsync;
    }

    pub(super) fn next_request(&self) -> Instant {
        self.last_request + if self.vsync { self.period } else { UNSYNCED }
    }

    /// Owes no ticks for the time until `now`.
    pub(super) fn skip_to(&mut self, now: Instant) {
        self.clock_read = now;
    }

    /// If it is time to ask for a frame, the ticks to run first. There are some only if the last
    /// frame never came, as in a hidden window.
    pub(super) fn request(&mut self, now: Instant) -> Option<u32> {
        if now < self.next_request() {
            return None;
        }
        self.last_request = now;
        let is_overdue = std::mem::replace(&mut self.is_waiting, true);
        Some(if is_overdue { self.advance(now) } else { 0 })
    }

    /// The ticks to run before a frame is drawn.
    pub(super) fn frame(&mut self, now: Instant) -> u32 {
        self.is_waiting = false;
        self.advance(now)
    }

    pub(super) fn blend(&self) -> f32 {
        self.clock.blend()
    }

    fn advance(&mut self, now: Instant) -> u32 {
        let elapsed = now - std::mem::replace(&mut self.clock_read, now);
        self.clock.advance(elapsed)
    }
}

fn period(millihertz: Option<u32>) -> Duration {
    let millihertz = millihertz.filter(|&rate| rate >= SLOWEST);
    (Duration::from_secs(1_000) / millihertz.unwrap_or(60_000)).mul_f32(PACE)
}

#[cfg(test)]
mod tests {
    use super::*;

    const TICK: Duration = Duration::from_millis(10);

    /// Polls every millisecond for a second, with a frame in those that `is_drawn` names. Returns
    /// the ticks that ran, and for each frame its millisecond and the game's that it shows.
    fn run(millihertz: u32, is_drawn: fn(u32) -> bool) -> (u32, Vec<(f32, f32)>) {
        let start = Instant::now();
        let mut pacer = Pacer::new(TICK, start);
        pacer.set_refresh_rate(Some(millihertz));
        let mut ticks = 0;
        let mut frames = Vec::new();
        for millisecond in 1..=1_000 {
            let now = start + Duration::from_millis(millisecond.into());
            ticks += pacer.request(now).unwrap_or(0);
            if is_drawn(millisecond) {
                ticks += pacer.frame(now);
                frames.push((millisecond as f32, 10.0 * (ticks as f32 + pacer.blend())));
            }
        }
        (ticks, frames)
    }

    #[test]
    fn a_frame_that_is_held_back_shows_the_time_at_which_it_is_drawn() {
        let (_, frames) = run(60_000, |millisecond| millisecond % 17 == 0);
        assert_eq!(frames.len(), 58);
        for (real, shown) in frames {
            assert!((real - shown).abs() < 0.01, "{shown} ms at {real} ms");
        }
    }

    #[test]
    fn a_window_that_gets_no_frames_keeps_time_whatever_rate_its_screen_claims() {
        for millihertz in [0, 1_000, 24_000, 60_000, 240_000] {
            let (ticks, _) = run(millihertz, |_| false);
            assert!((95..=100).contains(&ticks), "{ticks} at {millihertz}");
        }
    }
}
