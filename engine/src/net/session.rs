//! A GGRS session, which lasts for as long as its members stay the same.
//!
//! GGRS is never left to disconnect a player. Each machine would choose its own tick for that, and
//! GGRS panics when it is told of one that it can no longer roll back to.

use std::cell::RefCell;
use std::rc::Rc;
use std::time::Duration;

use ggrs::{DesyncDetection, GgrsError, GgrsEvent, GgrsRequest, PlayerType, SessionState};

use super::agreement::Members;
use super::group::Group;
use super::history::{Turn, Turns};
use super::local_input::LocalInput;
use super::timeline::Timeline;
use super::{GUESSES, INPUT_DELAY};
use crate::error::{Error, Result};
use crate::event::Player;
use crate::game::Game;

/// The ticks between two comparisons of hashes.
const CHECK_EVERY: u32 = 30;
/// Ten years. GGRS adds its timeout to an instant, which `Duration::MAX` would overflow.
const NEVER: Duration = Duration::from_secs(10 * 365 * 24 * 60 * 60);

struct Types;

impl ggrs::Config for Types {
    type Input = Turn;
    type InputPredictor = ggrs::PredictRepeatLast;
    /// The timeline keeps the checkpoints, for they outlast a session.
    type State = ();
    type Address = Player;
}

#[derive(Default)]
struct Mail {
    incoming: Vec<(Player, ggrs::Message)>,
    outgoing: Vec<(Player, ggrs::Message)>,
}

/// GGRS owns its socket, so it is given this and the group keeps the transport.
struct Socket(Rc<RefCell<Mail>>);

impl ggrs::NonBlockingSocket<Player> for Socket {
    fn send_to(&mut self, message: &ggrs::Message, to: &Player) {
        self.0.borrow_mut().outgoing.push((*to, message.clone()));
    }

    fn receive_all_messages(&mut self) -> Vec<(Player, ggrs::Message)> {
        std::mem::take(&mut self.0.borrow_mut().incoming)
    }
}

pub(super) struct Session {
    ggrs: ggrs::P2PSession<Types>,
    mail: Rc<RefCell<Mail>>,
    /// GGRS's handles count these in order.
    members: Members,
    players: u8,
    /// The tick that is GGRS's frame 0. Frame n's input turns tick `start + n` into the next.
    start: u64,
    /// The ticks to sit out, so that slower machines catch up.
    rest: u32,
}

impl Session {
    pub(super) fn new(group: &Group, start: u64, tick_rate: u32) -> Result<Self> {
        let mail = Rc::default();
        Ok(Self {
            ggrs: start_ggrs(group, tick_rate, Socket(Rc::clone(&mail))).map_err(Error::net)?,
            mail,
            members: group.members().clone(),
            players: group.players(),
            start,
            rest: 0,
        })
    }

    pub(super) fn members(&self) -> &Members {
        &self.members
    }

    /// Whether GGRS's handshake is done.
    pub(super) fn is_running(&self) -> bool {
        self.ggrs.current_state() == SessionState::Running
    }

    /// The tick that the input given now is for.
    pub(super) fn input_tick(&self) -> u64 {
        self.tick_of(self.ggrs.current_frame() + 1) + INPUT_DELAY as u64
    }

    pub(super) fn poll(&mut self, group: &mut Group) {
        self.mail.borrow_mut().incoming = group.take_messages();
        self.ggrs.poll_remote_clients();
        self.flush(group);
    }

    /// Corrects wrong guesses, and runs the next tick unless it must wait.
    ///
    /// Returns the tick up to which the timeline is known to be right.
    pub(super) fn advance(
        &mut self,
        game: &mut Game,
        timeline: &mut Timeline,
        input: &mut LocalInput,
        group: &mut Group,
    ) -> Result<u64> {
        self.take_events(timeline);
        if !self.is_running() || self.rest > 0 {
            self.rest = self.rest.saturating_sub(1);
            return Ok(timeline.last_confirmed());
        }
        // An earlier session may have left guesses.
        timeline.rewind(game, self.tick_of(self.ggrs.current_frame()))?;
        let certain = timeline.last_confirmed();
        let turn = Turn::Actions(input.packet(self.input_tick(), game.world(), certain));
        for handle in self.ggrs.local_player_handles() {
            let added = self.ggrs.add_local_input(handle, turn);
            added.map_err(Error::net)?;
        }
        let requests = self.ggrs.advance_frame().map_err(Error::net)?;
        self.flush(group);
        for request in requests {
            self.serve(game, timeline, request)?;
        }
        Ok(self.tick_of(self.ggrs.confirmed_frame() + 1))
    }

    fn tick_of(&self, frame: ggrs::Frame) -> u64 {
        self.start.saturating_add_signed(frame.into())
    }

    fn flush(&mut self, group: &mut Group) {
        for (member, message) in self.mail.borrow_mut().outgoing.drain(..) {
            group.send_message(member, message);
        }
    }

    fn take_events(&mut self, timeline: &mut Timeline) {
        for event in self.ggrs.events() {
            match event {
                GgrsEvent::WaitRecommendation { skip_frames } => self.rest = skip_frames,
                GgrsEvent::DesyncDetected { addr, .. } => timeline.mark_diverged(addr),
                _ => {}
            }
        }
    }

    fn serve(
        &self,
        game: &mut Game,
        timeline: &mut Timeline,
        request: GgrsRequest<Types>,
    ) -> Result<()> {
        match request {
            GgrsRequest::SaveGameState { cell, frame } => {
                cell.save(frame, None, timeline.hash().map(|it| it.0.into()));
                Ok(())
            }
            GgrsRequest::LoadGameState { frame, .. } => timeline.rewind(game, self.tick_of(frame)),
            GgrsRequest::AdvanceFrame { inputs } => {
                let is_guess = inputs.iter().any(|it| it.1 == ggrs::InputStatus::Predicted);
                let mut turns: Turns = vec![Turn::Left; self.players.into()];
                for (member, (turn, _)) in self.members.iter().zip(inputs) {
                    turns[usize::from(member.0)] = turn;
                }
                timeline.run(game, turns, is_guess)
            }
        }
    }
}

fn start_ggrs(
    group: &Group,
    tick_rate: u32,
    socket: Socket,
) -> Result<ggrs::P2PSession<Types>, GgrsError> {
    let mut builder = ggrs::SessionBuilder::new()
        .with_num_players(group.members().len())?
        .with_fps(tick_rate as usize)?
        .with_input_delay(INPUT_DELAY)
        .with_max_prediction_window(GUESSES)
        .with_disconnect_timeout(NEVER)
        .with_desync_detection_mode(DesyncDetection::On {
            interval: CHECK_EVERY,
        });
    for (handle, &member) in group.members().iter().enumerate() {
        let place = if member == group.local() {
            PlayerType::Local
        } else {
            PlayerType::Remote(member)
        };
        builder = builder.add_player(place, handle)?;
    }
    builder.start_p2p_session(socket)
}
