//! Real time, and turning it into ticks.

use std::sync::LazyLock;
use std::time::Duration;

use web_time::Instant;

/// The time since the first call.
pub(crate) fn uptime() -> Duration {
    static START: LazyLock<Instant> = LazyLock::new(Instant::now);
    START.elapsed()
}

/// After a longer stall than this the game falls behind, instead of racing to catch up.
const CATCH_UP: Duration = Duration::from_millis(250);

/// Says how many fixed ticks each frame owes, and how far it stands between the last two.
///
/// [`App::run`](crate::App::run) keeps one. Use your own to host a [`Game`](crate::Game) in
/// another loop.
///
/// ```
/// # use std::time::Duration;
/// let mut clock = tidewheel::Clock::new(Duration::from_millis(20));
/// assert_eq!(clock.advance(Duration::from_millis(50)), 2);
/// assert_eq!(clock.blend(), 0.5);
/// ```
#[derive(Clone, Debug)]
pub struct Clock {
    tick: Duration,
    owed: Duration,
}

impl Clock {
    /// A clock for ticks of the given length.
    pub fn new(tick: Duration) -> Self {
        let tick = tick.max(Duration::from_nanos(1));
        let owed = Duration::ZERO;
        Self { tick, owed }
    }

    /// Lets time pass, a quarter of a second at most, and returns the number of ticks now due.
    pub fn advance(&mut self, elapsed: Duration) -> u32 {
        self.owed += elapsed.min(CATCH_UP.max(self.tick));
        let due = (self.owed.as_nanos() / self.tick.as_nanos()) as u32;
        self.owed -= self.tick * due;
        due
    }

    /// The share of the next tick that has passed, for [`Game::scene`](crate::Game::scene).
    pub fn blend(&self) -> f32 {
        self.owed.div_duration_f32(self.tick)
    }
}
