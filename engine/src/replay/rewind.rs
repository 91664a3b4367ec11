//! Going back and forth through the recent past of a game.

use std::collections::VecDeque;
use std::fmt;
use std::ops::RangeInclusive;
use std::time::Duration;

use tidewheel_frp::Checkpoint;

use crate::error::Result;
use crate::event::Input;
use crate::game::Game;

/// The segments into which the span is cut. Each starts with a checkpoint.
const SEGMENTS: usize = 30;

/// The recent past of a game, through which it can be moved either way.
///
/// It keeps at most 31 checkpoints, evenly spread, and the input since the oldest, so its memory is
/// some 31 times the game's own state however long the game runs. Any tick between two checkpoints
/// is reached by running again from the earlier.
///
/// ```
/// use std::time::Duration;
/// use tidewheel::{Rewind, prelude::*};
///
/// let mut game = Game::new(|g| {
///     let age = g.stateful(0, |age| age + 1);
///     g.watch("age", age);
/// })?;
/// let mut rewind = Rewind::new(&game, Duration::from_secs(30));
/// for _ in 0..100 {
///     rewind.tick(&mut game, Vec::new())?;
/// }
/// rewind.seek(&mut game, 42)?;
/// assert_eq!(game.watched::<u32>("age")?, 42);
/// # Ok::<(), tidewheel::Error>(())
/// ```
pub struct Rewind {
    /// Oldest first, and never empty.
    segments: VecDeque<Segment>,
    /// The ticks in a full segment.
    stride: usize,
}

struct Segment {
    start: Checkpoint,
    /// The tick after which the checkpoint was taken.
    tick: u64,
    /// For each of the ticks that follow it.
    input: Vec<Vec<Input>>,
}

impl Segment {
    fn from(game: &Game) -> Self {
        Self {
            start: game.checkpoint(),
            tick: game.ticks(),
            input: Vec::new(),
        }
    }
}

impl Rewind {
    /// Starts to keep at least the last `span` of a game's time, from its latest tick on.
    pub fn new(game: &Game, span: Duration) -> Self {
        let ticks = (span.as_secs_f64() * f64::from(game.tick_rate().get())).ceil();
        Self {
            segments: VecDeque::from([Segment::from(game)]),
            stride: (ticks as usize).div_ceil(SEGMENTS).max(1),
        }
    }

    /// The ticks that it can reach.
    pub fn range(&self) -> RangeInclusive<u64> {
        let oldest = &self.segments[0];
        let newest = &self.segments[self.segments.len() - 1];
        oldest.tick..=newest.tick + newest.input.len() as u64
    }

    /// Runs a tick and keeps it. If the game had been taken back, play goes on from there, and the
    /// ticks after it are forgotten.
    ///
    /// # Errors
    /// As for [`Game::tick`]. The game can then still be taken back.
    pub fn tick(&mut self, game: &mut Game, input: impl IntoIterator<Item = Input>) -> Result<()> {
        let now = game.ticks();
        let mut input = Vec::from_iter(input);
        if now < *self.range().end() {
            game.forget_future();
        }
        if !self.range().contains(&now) {
            self.segments = VecDeque::from([Segment::from(game)]);
        }
        game.tick(input.iter().cloned())?;
        input.extend_from_slice(game.heard());

        let current = self.holding(now);
        self.segments.truncate(current + 1);
        let segment = &mut self.segments[current];
        segment.input.truncate((now - segment.tick) as usize);
        segment.input.push(input);
        if segment.input.len() == self.stride {
            if self.segments.len() > SEGMENTS {
                self.segments.pop_front();
            }
            self.segments.push_back(Segment::from(game));
        }
        Ok(())
    }

    /// Takes the game to a tick, or to the nearest in [`range`](Self::range).
    ///
    /// # Errors
    /// If the game is not the one that it has kept.
    pub fn seek(&self, game: &mut Game, tick: u64) -> Result<()> {
        let tick = tick.clamp(*self.range().start(), *self.range().end());
        let segment = &self.segments[self.holding(tick)];
        game.restore(&segment.start)?;
        let input = &segment.input[..(tick - segment.tick) as usize];
        input
            .iter()
            .try_for_each(|input| game.tick(input.iter().cloned()))
    }

    /// The last segment that starts no later than a tick within range.
    fn holding(&self, tick: u64) -> usize {
        self.segments
            .partition_point(|segment| segment.tick <= tick)
            - 1
    }
}

impl fmt::Debug for Rewind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Rewind").field(&self.range()).finish()
    }
}
