//! A session's part in a game over the network.

use std::net::SocketAddr;
use std::time::Duration;

use super::outputs::Outputs;
use crate::error::{Error, Result};
use crate::event::{Input, Key, Link, Player};
use crate::game::Game;
use crate::host::options::Options;
use crate::host::platform::console::tell;
use crate::net::{Peer, Udp};
use crate::state_hash::StateHash;

/// How many times, 10 ms apart, a machine that is done still answers the others.
const FAREWELLS: u32 = 50;

pub(super) struct Netplay {
    peer: Peer,
    /// The latest tick that is certain, and its hash.
    pub(super) certain: (u64, Option<StateHash>),
    pub(super) is_over: bool,
}

impl Netplay {
    pub(super) fn join(game: &Game, local: SocketAddr, options: &Options) -> Result<Self> {
        let players = u8::try_from(options.peers.len() + 1).unwrap_or(u8::MAX);
        let others = (0..players)
            .map(Player)
            .filter(|&player| player != options.player);
        let socket = Udp::bind(local, others.zip(options.peers.iter().copied())).map_err(|cause| {
            Error::net(format_args!("cannot listen on {local} ({cause}); give one of this machine's addresses, and a free port"))
        })?;
        let peer = Peer::new(game, options.player, players, socket)?;
        tell(format_args!(
            "note: waiting for {:?} to join",
            options.peers
        ));
        Ok(Self {
            peer,
            certain: (0, None),
            is_over: options.ticks == Some(0),
        })
    }

    /// Runs a tick if it can, and writes those that have become certain, up to `last`.
    pub(super) fn tick(
        &mut self,
        game: &mut Game,
        input: Vec<Input>,
        outputs: &mut Outputs,
        last: Option<u64>,
    ) -> Result<()> {
        // The game sees no keys, so it cannot tell when this player wants to leave.
        self.is_over |= input.contains(&Input::press(Key::Escape));
        for tick in self.peer.tick(game, input)? {
            if self.is_over {
                break;
            }
            tick.input.iter().for_each(tell_of_link);
            outputs.tick(tick.tick, &tick.input, || {
                Ok((tick.hash, tick.readings.clone()))
            })?;
            self.certain = (tick.tick, Some(tick.hash));
            self.is_over = tick.has_quit || Some(tick.tick) == last;
        }
        Ok(())
    }

    pub(super) fn leave(&mut self) {
        for _ in 0..FAREWELLS {
            self.peer.poll();
            std::thread::sleep(Duration::from_millis(10));
        }
    }
}

fn tell_of_link(input: &Input) {
    match input {
        Input::Link(Player(number), Link::Left) => {
            tell(format_args!("note: player {number} has left"))
        }
        Input::Link(Player(number), Link::Diverged) => tell(format_args!(
            "warning: player {number}'s game differs from this one; run the same build with the same --seed"
        )),
        _ => {}
    }
}
