//! One machine's part in a shared game.

use std::collections::VecDeque;
use std::fmt;
use std::rc::Rc;
use std::time::Duration;

use ggrs::{DesyncDetection, GgrsEvent, GgrsRequest, InputStatus, PlayerType, SessionState};
use tidewheel_frp::Checkpoint;

use super::packet::Packet;
use super::transport::{Socket, Transport};
use crate::error::{Error, Result};
use crate::game::Game;
use crate::hash::{Readings, StateHash};
use crate::input::{Input, InputState, Link, Player};

/// The ticks by which local input is held back, so that most of it arrives in time.
const INPUT_DELAY: usize = 2;
/// How many ticks a machine may run on guesses before it waits.
const GUESSES: usize = 12;
/// The ticks between two comparisons of hashes.
const CHECK_EVERY: u32 = 30;
/// A player who is silent for this long has left.
const SILENCE: Duration = Duration::from_secs(5);

struct Types;

impl ggrs::Config for Types {
    type Input = Packet;
    type InputPredictor = ggrs::PredictRepeatLast;
    type State = Rc<Checkpoint>;
    type Address = Player;
}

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

/// One machine's part in a game that several share. The others are trusted.
pub struct Peer {
    session: ggrs::P2PSession<Types>,
    local: Player,
    /// This machine's devices, which the game never sees.
    devices: InputState,
    /// Input that has come since the devices were last latched.
    arrived: Vec<Input>,
    /// Whether the devices' last state has gone into a tick.
    spent: bool,
    diverged: Vec<Player>,
    /// The ticks to sit out, so that slower machines catch up.
    rest: u32,
    /// The ticks that have run on guesses, oldest first.
    guessed: VecDeque<Confirmed>,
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
        let start = || {
            let mut builder = ggrs::SessionBuilder::<Types>::new()
                .with_num_players(players.into())?
                .with_fps(game.setup().tick_rate.get() as usize)?
                .with_input_delay(INPUT_DELAY)
                .with_max_prediction_window(GUESSES)
                .with_disconnect_timeout(SILENCE)
                .with_desync_detection_mode(DesyncDetection::On {
                    interval: CHECK_EVERY,
                });
            for player in (0..players).map(Player) {
                let place = if player == local {
                    PlayerType::Local
                } else {
                    PlayerType::Remote(player)
                };
                builder = builder.add_player(place, player.0.into())?;
            }
            builder.start_p2p_session(Socket(transport))
        };
        Ok(Self {
            session: start().map_err(Error::net)?,
            local,
            devices: InputState::default(),
            arrived: Vec::new(),
            spent: true,
            diverged: Vec::new(),
            rest: 0,
            guessed: VecDeque::new(),
        })
    }

    /// Whether every player has been heard from, so that ticks run.
    pub fn is_playing(&self) -> bool {
        self.session.current_state() == SessionState::Running
    }

    /// Exchanges datagrams, and runs nothing. Do this for a moment before leaving, so that the
    /// others get the last of this player's input.
    pub fn poll(&mut self) {
        self.session.poll_remote_clients();
    }

    /// Call this once a tick, in place of [`Game::tick`], with this machine's input. It corrects
    /// wrong guesses, and runs the next tick unless it must wait for the others.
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
        self.poll();
        self.take_events();
        self.arrived.extend(input);
        if !self.is_playing() || self.rest > 0 {
            self.rest = self.rest.saturating_sub(1);
            return Ok(Vec::new());
        }
        if self.spent {
            self.devices.latch(self.arrived.drain(..));
        }
        let packet = Packet::read(game.world(), &self.devices.now);
        (self.session.add_local_input(self.local.0.into(), packet)).map_err(Error::net)?;
        let before = game.ticks();
        for request in self.session.advance_frame().map_err(Error::net)? {
            self.serve(game, request)?;
        }
        self.spent = game.ticks() > before;

        // GGRS's frame n is the input that turns tick n into tick n + 1.
        let certain = u64::try_from(self.session.confirmed_frame() + 1).unwrap_or(0);
        let count = self.guessed.partition_point(|tick| tick.tick <= certain);
        Ok(self.guessed.drain(..count).collect())
    }

    fn take_events(&mut self) {
        for event in self.session.events() {
            match event {
                GgrsEvent::WaitRecommendation { skip_frames } => self.rest = skip_frames,
                GgrsEvent::DesyncDetected { addr, .. } if !self.diverged.contains(&addr) => {
                    self.diverged.push(addr);
                }
                _ => {}
            }
        }
    }

    fn serve(&mut self, game: &mut Game, request: GgrsRequest<Types>) -> Result<()> {
        match request {
            GgrsRequest::SaveGameState { cell, frame } => {
                let known = self.guessed.back().filter(|it| it.tick == game.ticks());
                let hash = known.map_or_else(|| game.hash(), |it| Ok(it.hash))?;
                let checksum = hash.bits().into();
                cell.save(frame, Some(Rc::new(game.checkpoint())), Some(checksum));
            }
            GgrsRequest::LoadGameState { cell, .. } => {
                game.restore(
                    &*cell
                        .load()
                        .ok_or_else(|| Error::net("a checkpoint was lost"))?,
                )?;
                self.guessed.retain(|tick| tick.tick <= game.ticks());
            }
            GgrsRequest::AdvanceFrame { inputs } => {
                let mut input = Vec::new();
                for (player, (packet, status)) in (0..).map(Player).zip(inputs) {
                    input.extend(packet.input(game.world(), player));
                    let link = self.link(player, status);
                    if link != InputState::of(game.world()).link(player) {
                        input.push(Input::Link(player, link));
                    }
                }
                game.tick(input.iter().cloned())?;
                let readings = game.readings()?;
                self.guessed.push_back(Confirmed {
                    tick: game.ticks(),
                    input,
                    hash: game.hash_with(&readings),
                    has_quit: game.has_quit(),
                    readings,
                });
            }
        }
        Ok(())
    }

    fn link(&self, player: Player, status: InputStatus) -> Link {
        match status {
            InputStatus::Disconnected => Link::Left,
            _ if self.diverged.contains(&player) => Link::Diverged,
            _ => Link::Present,
        }
    }
}

impl fmt::Debug for Peer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Peer")
            .field("local", &self.local)
            .field("playing", &self.is_playing())
            .finish_non_exhaustive()
    }
}
