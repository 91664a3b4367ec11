use std::cell::RefCell;
use std::collections::VecDeque;
use std::net::UdpSocket;
use std::rc::Rc;
use std::time::{Duration, Instant};

use tidewheel::net::{Confirmed, Peer, Transport, Udp};
use tidewheel::prelude::*;
use tidewheel::{Monkey, Result};

use crate::toy;

/// The ticks that a datagram takes: 100 ms.
const DELAY: u64 = 6;

/// Two players' datagrams on their way. Its time is counted in ticks.
struct Wire {
    now: u64,
    rng: Rng,
    lost: u32,
    towards: [VecDeque<(u64, Vec<u8>)>; 2],
}

struct End(Rc<RefCell<Wire>>, u8);

impl Transport for End {
    fn send(&mut self, to: Player, datagram: &[u8]) {
        let wire = &mut *self.0.borrow_mut();
        if wire.rng.chance(0.05) {
            wire.lost += 1;
            let length = wire.rng.range(0..40);
            let junk = (0..length).map(|_| wire.rng.range(0..3)).collect();
            wire.towards[usize::from(to.0)].push_back((wire.now + DELAY, junk));
        } else {
            wire.towards[usize::from(to.0)].push_back((wire.now + DELAY, datagram.to_vec()));
        }
    }

    fn receive(&mut self) -> Option<(Player, Vec<u8>)> {
        let wire = &mut *self.0.borrow_mut();
        let (_, datagram) =
            wire.towards[usize::from(self.1)].pop_front_if(|(due, _)| *due <= wire.now)?;
        Some((Player(1 - self.1), datagram))
    }
}

struct Machine {
    game: Game,
    peer: Peer,
    monkey: Monkey,
    certain: Vec<Confirmed>,
}

fn machines(seeds: [u64; 2]) -> Result<(Rc<RefCell<Wire>>, Vec<Machine>)> {
    let wire = Rc::new(RefCell::new(Wire {
        now: 0,
        rng: Rng::new(1),
        lost: 0,
        towards: Default::default(),
    }));
    let machine = |(number, seed): (u8, u64)| {
        let game = toy::app().with_seed(seed).start(toy::program)?;
        let peer = Peer::new(&game, Player(number), 2, End(wire.clone(), number))?;
        Ok(Machine {
            game,
            peer,
            monkey: Monkey::new(number.into()),
            certain: Vec::new(),
        })
    };
    let machines = (0..).zip(seeds).map(machine).collect::<Result<_>>()?;
    Ok((wire, machines))
}

/// Plays until `done` holds for every machine. GGRS resends by the real clock, so waiting sleeps.
fn play(
    wire: &RefCell<Wire>,
    machines: &mut [Machine],
    done: impl Fn(&Machine) -> bool,
) -> Result<()> {
    let started = Instant::now();
    while !machines.iter().all(&done) {
        assert!(
            started.elapsed() < Duration::from_secs(120),
            "the game is stuck"
        );
        wire.borrow_mut().now += 1;
        for machine in &mut *machines {
            let (before, mut input) = (
                machine.game.ticks(),
                machine.monkey.input(machine.game.world()),
            );
            input.push(Input::Size([100 + before as u32, 100]));
            machine
                .certain
                .extend(machine.peer.tick(&mut machine.game, input)?);
            if machine.game.ticks() == before {
                std::thread::sleep(Duration::from_millis(1));
            }
        }
    }
    Ok(())
}

fn sees(machine: &Machine, link: Link) -> bool {
    ["link 0", "link 1"].iter().any(|name| {
        machine
            .game
            .watched::<Link>(name)
            .is_ok_and(|it| it == link)
    })
}

#[test]
fn two_peers_agree_at_every_tick_through_delay_loss_and_junk() -> Result<()> {
    let (wire, mut machines) = machines([0, 0])?;
    play(&wire, &mut machines, |machine| {
        machine.certain.len() >= 1_800
    })?;
    assert!(wire.borrow().lost > 100);

    // A third machine with no network, given the certain input, agrees with both.
    let mut straight = toy::app().start(toy::program)?;
    let mut moves = [0; 2];
    for (ours, theirs) in machines[0].certain.iter().zip(&machines[1].certain) {
        straight.tick(ours.input.clone())?;
        assert_eq!([ours.tick, theirs.tick], [straight.ticks(); 2]);
        assert_eq!(
            [ours.hash, theirs.hash],
            [straight.hash()?; 2],
            "tick {}",
            ours.tick
        );
        for input in &ours.input {
            let Input::Action(player, ..) = input else {
                panic!("{input:?} reached the game")
            };
            moves[usize::from(player.0)] += 1;
        }
    }
    assert!(moves.iter().all(|&count| count > 100), "{moves:?}");
    Ok(())
}

#[test]
fn a_peer_that_diverges_becomes_a_signal() -> Result<()> {
    let (wire, mut machines) = machines([0, 1])?;
    play(&wire, &mut machines, |machine| {
        sees(machine, Link::Diverged) || machine.game.ticks() > 600
    })?;
    assert!(machines.iter().all(|machine| sees(machine, Link::Diverged)));
    Ok(())
}

#[test]
fn a_peer_that_leaves_becomes_a_signal_and_the_game_goes_on() -> Result<()> {
    let (wire, mut machines) = machines([0, 0])?;
    play(&wire, &mut machines, |machine| machine.certain.len() >= 100)?;
    assert!(!sees(&machines[0], Link::Left));
    play(&wire, &mut machines[..1], |machine| {
        machine.certain.len() >= 200
    })?;
    assert_eq!(machines[0].game.watched::<Link>("link 1")?, Link::Left);
    Ok(())
}

#[test]
fn a_socket_hears_its_players_and_no_stranger() -> std::io::Result<()> {
    let any = || UdpSocket::bind("127.0.0.1:0");
    let (friend, stranger, address) = (any()?, any()?, any()?.local_addr()?);
    let mut socket = Udp::bind(address, [(Player(1), friend.local_addr()?)])?;
    stranger.send_to(b"stray", address)?;
    friend.send_to(b"hello", address)?;
    let heard = (0..5_000).find_map(|_| {
        std::thread::sleep(Duration::from_millis(1));
        socket.receive()
    });
    assert_eq!(heard, Some((Player(1), b"hello".to_vec())));
    Ok(())
}
