//! The time by which silence is measured.

use std::time::Duration;

/// The most that one lap counts for. A machine that was not listening cannot blame the others.
const LONGEST_LAP: Duration = Duration::from_secs(1);

pub(super) struct Clock {
    now: Box<dyn FnMut() -> Duration>,
    last: Option<Duration>,
}

impl Clock {
    pub(super) fn new(now: impl FnMut() -> Duration + 'static) -> Self {
        Self {
            now: Box::new(now),
            last: None,
        }
    }

    /// The time since the last call.
    pub(super) fn lap(&mut self) -> Duration {
        let now = (self.now)();
        let last = self.last.replace(now).unwrap_or(now);
        now.saturating_sub(last).min(LONGEST_LAP)
    }
}
