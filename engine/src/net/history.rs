//! What every player did at the latest confirmed ticks.

use std::collections::VecDeque;

use serde::{Deserialize, Serialize};

use super::packet::Packet;
use super::{GUESSES, INPUT_DELAY};

/// How far past its own history a machine gives input. A tick needs every member's input, so no
/// member lacks more ticks than this.
pub(super) const LEAD: usize = GUESSES + INPUT_DELAY + 1;
/// How many ticks are kept, with some to spare.
const KEPT: usize = 2 * LEAD;

/// What one player did at one tick.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(super) enum Turn {
    /// Their actions stay as they were. GGRS fills the input delay at the start of a session with
    /// the default, and that must not let go of what is held.
    #[default]
    Unchanged,
    Actions(Packet),
    Left,
}

impl Turn {
    /// All that was asked for before this tick may arrive, as far as this player goes.
    pub(super) fn loaded_before(&self) -> u64 {
        match self {
            Self::Unchanged => 0,
            Self::Actions(packet) => packet.loaded_before.into(),
            Self::Left => u64::MAX,
        }
    }
}

/// Every player's turn at one tick, in the order of their numbers.
pub(super) type Turns = Vec<Turn>;

#[derive(Default)]
pub(super) struct History {
    last_tick: u64,
    /// Oldest first.
    recent: VecDeque<Turns>,
}

impl History {
    pub(super) fn last_tick(&self) -> u64 {
        self.last_tick
    }

    pub(super) fn get(&self, tick: u64) -> Option<&Turns> {
        let age = usize::try_from(self.last_tick.checked_sub(tick)?).ok()?;
        self.recent.iter().nth_back(age)
    }

    pub(super) fn push(&mut self, turns: Turns) {
        if self.recent.len() == KEPT {
            self.recent.pop_front();
        }
        self.recent.push_back(turns);
        self.last_tick += 1;
    }
}
