//! Agreeing on who still plays, and from which tick.
//!
//! Each machine has a set of *members*, which only shrinks, and plays at most one session with each
//! such set. When the set shrinks, the machine ends its session, so its history stands still. It
//! reports its members and its last tick, and takes the ticks that it lacks from those who report
//! the same members. It starts the next session when every member has reported the same members
//! and the same last tick.
//!
//! ```text
//!             player 2 is dropped       0 sends 1 ticks 99 and 100
//! machine 0   {0, 1} at 100             {0, 1} at 100, starts
//! machine 1   {0, 1} at 98              {0, 1} at 100, starts      2 has left at tick 101
//! ```
//!
//! Machines that play on together never contradict a confirmed tick:
//!
//! 1. A session confirms a tick only with input from all its members, so all have started it.
//! 2. All start it from the longest of their histories. No history grows past that until they have.
//! 3. So two machines with the same members draw on the same sessions, which begin at the same
//!    ticks, and one's history is the beginning of the other's.
//!
//! None of this depends on time, or on whether a player was dropped rightly. It also ends: members
//! that differ shrink to those in common, and a member that does not answer is dropped.

use std::collections::{BTreeMap, BTreeSet};

use serde::{Deserialize, Serialize};

use super::history::{History, Turns};
use crate::event::Player;

/// How many turns go in one report, so that it is not split on its way. One tick always does.
const TURNS_IN_A_REPORT: usize = 16;

/// The players who have not left, as one machine sees it. That machine's own player is among them.
pub(super) type Members = BTreeSet<Player>;

/// What one machine tells another, again and again.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(super) struct Report {
    pub(super) members: Members,
    /// The sender's last tick before the session of these members.
    last_tick: u64,
    /// Confirmed ticks that the receiver lacks, in order.
    missing: Vec<(u64, Turns)>,
}

#[derive(Clone, Copy, PartialEq)]
enum Stage {
    Agreeing,
    Playing { after: u64 },
}

pub(super) struct Agreement {
    local: Player,
    members: Members,
    history: History,
    stage: Stage,
    /// The last tick of each other member who has reported the same members.
    last_ticks: BTreeMap<Player, u64>,
}

impl Agreement {
    pub(super) fn new(local: Player, players: u8) -> Self {
        Self {
            local,
            members: (0..players).map(Player).collect(),
            history: History::default(),
            stage: Stage::Agreeing,
            last_ticks: BTreeMap::new(),
        }
    }

    pub(super) fn members(&self) -> &Members {
        &self.members
    }

    pub(super) fn history(&self) -> &History {
        &self.history
    }

    /// The last tick before these members' session, once all agree on it.
    pub(super) fn start(&self) -> Option<u64> {
        match self.stage {
            Stage::Agreeing => None,
            Stage::Playing { after } => Some(after),
        }
    }

    /// Adds the next tick that the session has confirmed.
    pub(super) fn confirm(&mut self, turns: Turns) {
        self.history.push(turns);
    }

    /// Drops the other members for whom `stays` is false.
    pub(super) fn retain(&mut self, stays: impl Fn(&Player) -> bool) {
        let before = self.members.len();
        self.members.retain(|it| *it == self.local || stays(it));
        if self.members.len() < before {
            self.stage = Stage::Agreeing;
            self.last_ticks.clear();
            self.start_if_agreed();
        }
    }

    pub(super) fn report_for(&self, member: Player) -> Report {
        let last_tick = self.start().unwrap_or(self.history.last_tick());
        let theirs = self.last_ticks.get(&member).copied().unwrap_or(last_tick);
        let mut missing = Vec::new();
        for tick in (theirs..last_tick).map(|before| before + 1) {
            let Some(turns) = self.history.get(tick) else {
                break;
            };
            missing.push((tick, turns.clone()));
            if (missing.len() + 1) * turns.len() > TURNS_IN_A_REPORT {
                break;
            }
        }
        Report {
            members: self.members.clone(),
            last_tick,
            missing,
        }
    }

    /// The report that tells a player that the game goes on without them.
    pub(super) fn refusal_for(&self, player: Player) -> Report {
        let mut members = self.members.clone();
        members.remove(&player);
        Report {
            members,
            last_tick: 0,
            missing: Vec::new(),
        }
    }

    /// Takes in a member's report. Reports may be lost, but must not come out of order.
    pub(super) fn hear(&mut self, member: Player, report: Report) {
        if !report.members.contains(&self.local) {
            // The sender's members will all follow it. To drop the sender alone would be to ask
            // them to follow this machine instead.
            self.retain(|it| !report.members.contains(it));
            return;
        }
        self.retain(|it| report.members.contains(it));
        if report.members != self.members {
            return;
        }
        self.last_ticks.insert(member, report.last_tick);
        if self.stage == Stage::Agreeing {
            for (tick, turns) in report.missing {
                if tick == self.history.last_tick() + 1 {
                    self.history.push(turns);
                }
            }
            self.start_if_agreed();
        }
    }

    fn start_if_agreed(&mut self) {
        let after = self.history.last_tick();
        let mut others = self.members.iter().filter(|it| **it != self.local);
        if others.all(|it| self.last_ticks.get(it) == Some(&after)) {
            self.stage = Stage::Playing { after };
        }
    }
}
