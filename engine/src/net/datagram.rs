//! What crosses the network, and its form in bytes.

use std::hash::{BuildHasher, Hasher, RandomState};

use bincode::Options;
use serde::{Deserialize, Serialize};

use super::agreement::{Members, Report};
use crate::event::Player;

/// No datagram is longer, in bytes. One tick of 255 players fits.
pub(super) const LONGEST: usize = 20_000;

/// Tells a machine from an earlier or later one that plays as the same player.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(super) struct Incarnation(u64);

impl Incarnation {
    pub(super) fn random() -> Self {
        Self(RandomState::new().hash_one(()))
    }
}

#[derive(Serialize, Deserialize)]
pub(super) struct Datagram {
    pub(super) from: Incarnation,
    /// `None` until the sender has heard from the receiver.
    pub(super) to: Option<Incarnation>,
    pub(super) body: Body,
}

#[derive(Serialize, Deserialize)]
pub(super) enum Body {
    Heartbeat(Heartbeat),
    /// A message within the session of these members.
    Session(Members, ggrs::Message),
}

#[derive(Serialize, Deserialize)]
pub(super) struct Heartbeat {
    /// Counts the sender's heartbeats, from 1.
    pub(super) serial: u64,
    /// The latest serial that the sender has had from the receiver.
    pub(super) echo: u64,
    pub(super) report: Report,
}

/// Who sends to whom, in a game of how many.
#[derive(Clone, Copy)]
pub(super) struct Route {
    pub(super) from: Player,
    pub(super) to: Player,
    pub(super) players: u8,
}

impl Datagram {
    pub(super) fn encode(&self, route: Route) -> Option<Vec<u8>> {
        let mut bytes = encoding().serialize(self).ok()?;
        bytes.extend(checksum(route, &bytes));
        Some(bytes)
    }

    /// `None` for what is damaged, or was meant for another route. GGRS trusts its messages, and
    /// can panic on one that is damaged.
    pub(super) fn decode(route: Route, bytes: &[u8]) -> Option<Self> {
        let (content, sum) = bytes.split_last_chunk()?;
        if *sum != checksum(route, content) {
            return None;
        }
        encoding().deserialize(content).ok()
    }
}

fn encoding() -> impl Options {
    bincode::options()
        .with_fixint_encoding()
        .with_limit(LONGEST as u64)
}

fn checksum(route: Route, content: &[u8]) -> [u8; 8] {
    let mut hasher = fnv::FnvHasher::default();
    hasher.write(&[route.from.0, route.to.0, route.players]);
    hasher.write(content);
    hasher.finish().to_le_bytes()
}
