//! One machine's part in a shared game.

use std::fmt;
use std::time::Duration;

use super::clock::Clock;
use super::group::Group;
use super::local_input::LocalInput;
use super::session::Session;
use super::timeline::{Confirmed, Timeline};
use super::transport::Transport;
use crate::error::{Error, Result};
use crate::event::{Input, Player};
use crate::game::Game;

/// One machine's part in a game that several share. The others are trusted.
///
/// A player who is silent for 5 seconds is dropped. The machines that stay confirm the same ticks,
/// and get [`Link::Left`](crate::Link::Left) for that player once, at the same tick. A machine that
/// was dropped and still runs sees those others leave, and plays on without them.
pub struct Peer {
    group: Group,
    /// `None` while the members have yet to agree.
    session: Option<Session>,
    timeline: Timeline,
    input: LocalInput,
    clock: Clock,
    tick_rate: u32,
    has_begun: bool,
}

impl Peer {
    /// Joins a game of `players` as `local`. Each machine's game must be at tick 0 of the same
    /// program, with the same settings.
    ///
    /// # Errors
    /// If `local` is not one of at least two players, or the game has ticked.
    pub fn new(game: &Game, local: Player, players: u8, transport: impl Transport) -> Result<Self> {
        if players < 2 || local.0 >= players || game.ticks() > 0 {
            return Err(Error::net(format_args!(
                "player {} of {players} cannot join at tick {}; number two or more players from 0, \
                 and join at tick 0",
                local.0,
                game.ticks()
            )));
        }
        Ok(Self {
            group: Group::new(local, players, transport),
            session: None,
            timeline: Timeline::new(game),
            input: LocalInput::default(),
            clock: Clock::new(game.stopwatch()),
            tick_rate: game.tick_rate().get(),
            has_begun: false,
        })
    }

    /// Sets how long those who have joined wait for the next player, before they begin without the
    /// rest, who have then left at tick 1. By default they wait for everyone. A machine that has
    /// heard from nobody waits in any case.
    ///
    /// Give every machine the same: the shortest decides.
    #[must_use]
    pub fn with_join_timeout(mut self, timeout: Duration) -> Self {
        self.group.set_join_timeout(timeout);
        self
    }

    /// Measures silence and the join timeout by `now`, which gives the time since any fixed moment.
    /// With a simulated [`Transport`], a test of a dropout then need not take 5 seconds.
    ///
    /// GGRS still sends a lost message again by the real clock, after 200 ms, so a loop that is
    /// faster than real time should sleep a little while no tick runs.
    #[must_use]
    pub fn with_clock(mut self, now: impl FnMut() -> Duration + 'static) -> Self {
        self.clock = Clock::new(now);
        self
    }

    /// Whether every player has been heard from or given up on, so that the game has begun.
    pub fn is_playing(&self) -> bool {
        self.has_begun
    }

    /// Exchanges datagrams, and runs nothing. Do this for a moment before leaving, so that the
    /// others get the last of this player's input.
    pub fn poll(&mut self) {
        // A session that cannot start is tried again by `tick`, which reports it.
        let _ = self.exchange();
    }

    /// Call this once a tick, in place of [`Game::tick`], with this machine's input. It corrects
    /// wrong guesses, and runs the next tick unless it must wait for the others. After a player has
    /// left, the game goes back to the last tick that is certain, and on from there.
    ///
    /// Returns the ticks that have become certain, in order.
    ///
    /// # Errors
    /// If the game fails.
    pub fn tick(
        &mut self,
        game: &mut Game,
        input: impl IntoIterator<Item = Input>,
    ) -> Result<Vec<Confirmed>> {
        self.exchange()?;
        self.input.extend(input);
        self.input
            .extend(game.inbox().into_iter().flat_map(|it| it.take()));
        let mut confirmed = self.catch_up(game)?;
        if let Some(session) = &mut self.session {
            let certain =
                session.advance(game, &mut self.timeline, &mut self.input, &mut self.group)?;
            while let Some((turns, tick)) = self.timeline.confirm_next(certain) {
                self.group.confirm(turns);
                confirmed.push(tick);
            }
            self.input.confirm(self.timeline.last_confirmed());
        }
        Ok(confirmed)
    }

    fn exchange(&mut self) -> Result<()> {
        self.group.poll(self.clock.lap());
        let members = self.group.members();
        self.session.take_if(|it| it.members() != members);
        if self.session.is_none()
            && let Some(start) = self.group.agreement().start()
        {
            let session = Session::new(&self.group, start, self.tick_rate)?;
            self.input.confirm(start);
            self.input.postpone(session.input_tick());
            self.session = Some(session);
        }
        if let Some(session) = &mut self.session {
            session.poll(&mut self.group);
            self.has_begun |= session.is_running();
        }
        Ok(())
    }

    /// Runs the ticks that other members confirmed, and that this machine has had from them.
    fn catch_up(&mut self, game: &mut Game) -> Result<Vec<Confirmed>> {
        let history = self.group.agreement().history();
        let mut confirmed = Vec::new();
        while let Some(turns) = history.get(self.timeline.last_confirmed() + 1) {
            self.timeline.rewind(game, self.timeline.last_confirmed())?;
            self.timeline.run(game, turns.clone(), false)?;
            let next = self.timeline.confirm_next(game.ticks());
            confirmed.extend(next.map(|(_, tick)| tick));
        }
        Ok(confirmed)
    }
}

impl fmt::Debug for Peer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Peer")
            .field("local", &self.group.local())
            .field("playing", &self.is_playing())
            .finish_non_exhaustive()
    }
}
