//! A network in memory, whose time is counted in turns.

use std::cell::RefCell;
use std::collections::{BTreeMap, BTreeSet};
use std::rc::Rc;

use tidewheel::net::Transport;
use tidewheel::prelude::*;

/// What happens to datagrams. The default is nothing.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Weather {
    /// The turns that every datagram takes.
    pub(super) delay: u64,
    /// The most turns that one takes beyond that, which reorders them.
    pub(super) jitter: u64,
    /// The chance that one is lost. Another is as likely to come twice, and another with junk.
    pub(super) trouble: f32,
}

struct Letter {
    due: u64,
    from: Player,
    bytes: Vec<u8>,
}

#[derive(Default)]
pub(super) struct Wire {
    pub(super) now: u64,
    pub(super) lost: u32,
    /// The ways, from one player to another, that carry nothing.
    pub(super) cuts: BTreeSet<(u8, u8)>,
    weather: Weather,
    rng: Rng,
    towards: BTreeMap<Player, Vec<Letter>>,
}

impl Wire {
    pub(super) fn new(weather: Weather, seed: u64) -> Rc<RefCell<Self>> {
        Rc::new(RefCell::new(Self {
            weather,
            rng: Rng::new(seed),
            ..Self::default()
        }))
    }

    fn post(&mut self, from: Player, to: Player, bytes: Vec<u8>) {
        let due = self.now + self.weather.delay + self.rng.range(0..=self.weather.jitter);
        let letter = Letter { due, from, bytes };
        self.towards.entry(to).or_default().push(letter);
    }

    /// A datagram that is cut short, or has a bit flipped, or is noise.
    fn junk(&mut self, datagram: &[u8]) -> Vec<u8> {
        let mut junk = datagram.to_vec();
        let place = self.rng.range(0..junk.len());
        match self.rng.range(0..3) {
            0 => junk.truncate(place),
            1 => junk[place] ^= 1 << self.rng.range(0..8),
            _ => junk.fill_with(|| self.rng.range(0..3)),
        }
        junk
    }
}

pub(super) struct End(pub(super) Player, pub(super) Rc<RefCell<Wire>>);

impl Transport for End {
    fn send(&mut self, to: Player, datagram: &[u8]) {
        let from = self.0;
        let wire = &mut *self.1.borrow_mut();
        if wire.cuts.contains(&(from.0, to.0)) {
            return;
        }
        let trouble = wire.weather.trouble;
        if wire.rng.chance(trouble) {
            let junk = wire.junk(datagram);
            wire.post(from, to, junk);
        }
        if wire.rng.chance(trouble) {
            wire.lost += 1;
            return;
        }
        wire.post(from, to, datagram.to_vec());
        if wire.rng.chance(trouble) {
            wire.post(from, to, datagram.to_vec());
        }
    }

    fn receive(&mut self) -> Option<(Player, Vec<u8>)> {
        let wire = &mut *self.1.borrow_mut();
        let queue = wire.towards.get_mut(&self.0)?;
        let letter = queue.remove(queue.iter().position(|it| it.due <= wire.now)?);
        Some((letter.from, letter.bytes))
    }
}
