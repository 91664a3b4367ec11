//! The ticks that have run on guesses, and the way back to each.

use std::collections::{BTreeSet, VecDeque};

use tidewheel_frp::Checkpoint;

use super::history::{Turn, Turns};
use super::packet::Packet;
use crate::error::{Error, Result};
use crate::event::{Input, Link, Player};
use crate::game::{Game, Readings};
use crate::input::InputState;
use crate::loading::Assets;
use crate::state_hash::StateHash;
use crate::storage::Storage;

/// A tick that ran on every player's real input, and will not be run again.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Confirmed {
    /// Its number.
    pub tick: u64,
    /// All that the game was given for it, which a recording can replay with no network.
    pub input: Vec<Input>,
    /// The game's hash after it.
    pub hash: StateHash,
    /// Whether the game had quit by then.
    pub has_quit: bool,
    pub(crate) readings: Readings,
}

/// The game after a tick.
struct Snapshot {
    tick: u64,
    checkpoint: Checkpoint,
    /// Tick 0 is not hashed.
    hash: Option<StateHash>,
}

struct Guess {
    turns: Turns,
    outcome: Confirmed,
    storage: Storage,
    after: Snapshot,
}

pub(super) struct Timeline {
    confirmed: Snapshot,
    /// Oldest first.
    guesses: VecDeque<Guess>,
    diverged: BTreeSet<Player>,
}

impl Timeline {
    pub(super) fn new(game: &Game) -> Self {
        Self {
            confirmed: Snapshot {
                tick: game.ticks(),
                checkpoint: game.checkpoint(),
                hash: None,
            },
            guesses: VecDeque::new(),
            diverged: BTreeSet::new(),
        }
    }

    pub(super) fn last_confirmed(&self) -> u64 {
        self.confirmed.tick
    }

    /// The hash after the latest tick that has run.
    pub(super) fn hash(&self) -> Option<StateHash> {
        self.latest().hash
    }

    pub(super) fn mark_diverged(&mut self, player: Player) {
        self.diverged.insert(player);
    }

    /// Undoes the guesses after a tick, if there are any.
    pub(super) fn rewind(&mut self, game: &mut Game, tick: u64) -> Result<()> {
        let latest = self.latest().tick;
        if !(self.confirmed.tick..=latest).contains(&tick) {
            return Err(Error::net(format_args!(
                "there is no tick {tick} to go on from; a shared game cannot go on once it has failed"
            )));
        }
        if tick < latest {
            self.guesses.retain(|guess| guess.after.tick <= tick);
            game.restore(&self.latest().checkpoint)?;
        }
        Ok(())
    }

    /// Runs the next tick.
    pub(super) fn run(&mut self, game: &mut Game, turns: Turns, is_guess: bool) -> Result<()> {
        let mut input = self.input(game, &turns);
        game.tick_shared(&input, is_guess)?;
        input.extend_from_slice(game.heard());
        let tick = game.ticks();
        let readings = game.readings()?;
        let hash = game.hash_with(&readings);
        self.guesses.push_back(Guess {
            turns,
            storage: game.world().get().cloned().unwrap_or_default(),
            outcome: Confirmed {
                tick,
                input,
                hash,
                has_quit: game.has_quit(),
                readings,
            },
            after: Snapshot {
                tick,
                checkpoint: game.checkpoint(),
                hash: Some(hash),
            },
        });
        Ok(())
    }

    /// Makes the oldest guess final, unless it is later than `tick`.
    pub(super) fn confirm_next(&mut self, tick: u64) -> Option<(Turns, Confirmed)> {
        let guess = self.guesses.pop_front_if(|it| it.after.tick <= tick)?;
        guess.storage.commit();
        self.confirmed = guess.after;
        Some((guess.turns, guess.outcome))
    }

    fn latest(&self) -> &Snapshot {
        self.guesses.back().map_or(&self.confirmed, |it| &it.after)
    }

    fn input(&self, game: &Game, turns: &[Turn]) -> Vec<Input> {
        let world = game.world();
        let mut input = Vec::new();
        for (player, turn) in (0..=u8::MAX).map(Player).zip(turns) {
            match turn {
                Turn::Unchanged => {}
                Turn::Actions(packet) => input.extend(packet.input(world, player)),
                Turn::Left => input.extend(Packet::default().input(world, player)),
            }
            let link = match turn {
                Turn::Left => Link::Left,
                _ if self.diverged.contains(&player) => Link::Diverged,
                _ => Link::Present,
            };
            if link != InputState::of(world).link(player) {
                input.push(Input::Link(player, link));
            }
        }
        let loaded_before = turns.iter().map(Turn::loaded_before).min();
        input.extend(Assets::arrivals(world, loaded_before.unwrap_or(0)));
        input
    }
}
