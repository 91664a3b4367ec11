//! Several machines that play one game on a wire, by the wire's clock.

use std::cell::RefCell;
use std::rc::Rc;
use std::time::Duration;

use tidewheel::net::{Confirmed, Peer};
use tidewheel::prelude::*;

use super::wire::{End, Weather, Wire};

/// The turns in a second.
pub(super) const SECOND: u64 = 60;
const JOIN_TIMEOUT: Duration = Duration::from_secs(10);
/// A wait of more turns than this is a hang.
const FOR_GOOD: u64 = 300 * SECOND;

/// Counts each player's taps, and watches their link.
pub(super) fn tapping(players: u8) -> Game {
    let game = Game::new(|g| {
        for player in (0..players).map(Player) {
            let tap = g.action(Action::new("tap").on(Key::Space).player(player));
            g.watch(&format!("taps {}", player.0), g.count(tap.pressed()));
            g.watch(&format!("link {}", player.0), player.link());
        }
    });
    game.unwrap()
}

/// A peer that keeps the wire's time.
pub(super) fn peer(game: &Game, local: u8, players: u8, wire: &Rc<RefCell<Wire>>) -> Peer {
    let end = End(Player(local), wire.clone());
    let wire = wire.clone();
    let clock = move || Duration::from_millis(wire.borrow().now * 1_000 / SECOND);
    let peer = Peer::new(game, Player(local), players, end).unwrap();
    peer.with_clock(clock)
}

/// Gives the input of each turn.
type Hands = Box<dyn FnMut(&Game) -> Vec<Input>>;

pub(super) struct Machine {
    pub(super) game: Game,
    pub(super) peer: Peer,
    pub(super) confirmed: Vec<Confirmed>,
    pub(super) hands: Hands,
}

impl Machine {
    /// A machine whose player taps at random.
    pub(super) fn new(game: Game, local: u8, players: u8, wire: &Rc<RefCell<Wire>>) -> Self {
        let peer = peer(&game, local, players, wire).with_join_timeout(JOIN_TIMEOUT);
        let mut rng = Rng::new(local.into());
        let hands = move |_: &Game| match rng.range(0..6) {
            0 => vec![Input::press(Key::Space)],
            1 => vec![Input::release(Key::Space)],
            _ => Vec::new(),
        };
        Self {
            game,
            peer,
            confirmed: Vec::new(),
            hands: Box::new(hands),
        }
    }

    /// Each player who has left, with the tick at which they did.
    pub(super) fn leavers(&self) -> Vec<(u8, u64)> {
        let mut leavers = Vec::new();
        for confirmed in &self.confirmed {
            for input in &confirmed.input {
                if let Input::Link(player, Link::Left) = input {
                    leavers.push((player.0, confirmed.tick));
                }
            }
        }
        leavers.sort_unstable();
        leavers
    }
}

pub(super) struct Table {
    pub(super) wire: Rc<RefCell<Wire>>,
    pub(super) machines: Vec<Machine>,
    stopped: Vec<u8>,
}

impl Table {
    pub(super) fn new(players: u8) -> Self {
        Self::of(players, Weather::default(), 0, |_| tapping(players))
    }

    pub(super) fn of(players: u8, weather: Weather, seed: u64, game: impl Fn(u8) -> Game) -> Self {
        let wire = Wire::new(weather, seed);
        let machine = |local| Machine::new(game(local), local, players, &wire);
        Self {
            machines: (0..players).map(machine).collect(),
            wire,
            stopped: Vec::new(),
        }
    }

    pub(super) fn machine(&self, player: u8) -> &Machine {
        &self.machines[usize::from(player)]
    }

    pub(super) fn stop(&mut self, player: u8) {
        self.stopped.push(player);
    }

    pub(super) fn resume(&mut self, player: u8) {
        self.stopped.retain(|it| *it != player);
    }

    pub(super) fn cut(&mut self, from: u8, to: u8) {
        self.wire.borrow_mut().cuts.insert((from, to));
    }

    pub(super) fn mend(&mut self, from: u8, to: u8) {
        self.wire.borrow_mut().cuts.remove(&(from, to));
    }

    pub(super) fn play(&mut self, turns: u64) {
        for _ in 0..turns {
            self.turn();
        }
    }

    pub(super) fn play_until(&mut self, done: impl Fn(&Self) -> bool) {
        for _ in 0..FOR_GOOD {
            if done(self) {
                return;
            }
            self.turn();
        }
        panic!("the game is stuck");
    }

    /// Plays until these players have each confirmed more ticks than can be on their way.
    pub(super) fn play_on(&mut self, players: &[u8]) {
        for &player in players {
            let goal = self.machine(player).confirmed.len() + 40;
            self.play_until(|table| table.machine(player).confirmed.len() >= goal);
        }
    }

    /// Checks that these players go on together, and that everyone else has left them once.
    #[track_caller]
    pub(super) fn assert_survivors(&mut self, survivors: &[u8]) {
        self.play_on(survivors);
        let players = self.machines.len() as u8;
        let gone: Vec<_> = (0..players).filter(|it| !survivors.contains(it)).collect();
        for &survivor in survivors {
            let machine = self.machine(survivor);
            let leavers: Vec<_> = machine.leavers().iter().map(|it| it.0).collect();
            assert_eq!(leavers, gone, "those who have left player {survivor}");

            // A machine with no network agrees, given the first survivor's input.
            let mut straight = tapping(players);
            let first = &self.machine(survivors[0]).confirmed;
            for (ours, theirs) in machine.confirmed.iter().zip(first) {
                straight.tick(theirs.input.clone()).unwrap();
                assert_eq!(ours.tick, straight.ticks());
                assert_eq!(ours.input, theirs.input, "tick {}", ours.tick);
                assert_eq!(ours.hash, straight.hash().unwrap(), "tick {}", ours.tick);
            }
        }
    }

    fn turn(&mut self) {
        self.wire.borrow_mut().now += 1;
        let mut is_waiting = false;
        for (player, machine) in (0..).zip(&mut self.machines) {
            if !self.stopped.contains(&player) {
                let before = machine.game.ticks();
                let input = (machine.hands)(&machine.game);
                let confirmed = machine.peer.tick(&mut machine.game, input).unwrap();
                machine.confirmed.extend(confirmed);
                is_waiting |= machine.game.ticks() == before;
            }
        }
        if is_waiting {
            // GGRS sends again by the real clock.
            std::thread::sleep(Duration::from_micros(500));
        }
    }
}
