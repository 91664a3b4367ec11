//! Groups on a network that breaks at random. A model stands in for GGRS and its real clock, so a
//! seed repeats exactly.

use std::cell::RefCell;
use std::collections::{BTreeMap, BTreeSet};
use std::rc::Rc;
use std::time::Duration;

use tidewheel_frp::Rng;

use super::Group;
use crate::event::Player;
use crate::net::Transport;
use crate::net::agreement::Members;
use crate::net::history::{LEAD, Turn, Turns};

const STEP: Duration = Duration::from_millis(100);

#[derive(Default)]
struct Wire {
    rng: Rng,
    cuts: BTreeSet<(Player, Player)>,
    towards: BTreeMap<Player, Vec<(Player, Vec<u8>)>>,
}

struct End(Player, Rc<RefCell<Wire>>);

impl Transport for End {
    fn send(&mut self, to: Player, datagram: &[u8]) {
        let wire = &mut *self.1.borrow_mut();
        if !wire.cuts.contains(&(self.0, to)) && wire.rng.chance(0.8) {
            let queue = wire.towards.entry(to).or_default();
            queue.push((self.0, datagram.to_vec()));
        }
    }

    fn receive(&mut self) -> Option<(Player, Vec<u8>)> {
        let wire = &mut *self.1.borrow_mut();
        let queue = wire.towards.get_mut(&self.0)?;
        let index = wire.rng.range(0..=queue.len());
        (index < queue.len()).then(|| queue.swap_remove(index))
    }
}

/// What a GGRS session comes to: a tick can be confirmed once every member has given input for it.
struct Session {
    /// The history of the first member to start it.
    before: Vec<Turns>,
    input_until: BTreeMap<Player, usize>,
}

struct Machine {
    group: Group,
    confirmed: Vec<Turns>,
    sleeps_until: u32,
}

impl Machine {
    fn step(&mut self, sessions: &mut BTreeMap<Members, Session>, rng: &mut Rng, seed: u64) {
        self.group.poll(STEP);
        let history = self.group.agreement().history();
        for tick in self.confirmed.len() as u64 + 1..=history.last_tick() {
            self.confirmed.push(history.get(tick).unwrap().clone());
        }
        if self.group.agreement().start().is_none() {
            return;
        }
        let members = self.group.members().clone();
        let session = sessions.entry(members.clone()).or_insert_with(|| Session {
            before: self.confirmed.clone(),
            input_until: BTreeMap::new(),
        });
        let until = self.confirmed.len() + LEAD;
        if session
            .input_until
            .insert(self.group.local(), until)
            .is_none()
        {
            let agrees = session.before == self.confirmed;
            assert!(
                agrees,
                "seed {seed}: {members:?} start from different pasts"
            );
        }
        let given = members.iter().map(|it| session.input_until.get(it));
        let possible = given.min().flatten().copied().unwrap_or(0);
        let turn = |player| match members.contains(&Player(player)) {
            true => Turn::Unchanged,
            false => Turn::Left,
        };
        let turns: Turns = (0..self.group.players()).map(turn).collect();
        for _ in 0..rng.range(0..=possible.saturating_sub(self.confirmed.len())) {
            self.group.confirm(turns.clone());
            self.confirmed.push(turns.clone());
        }
    }
}

fn play(seed: u64) {
    let mut rng = Rng::new(seed);
    let players = rng.range(3..=6);
    let wire = Rc::new(RefCell::new(Wire {
        rng: Rng::new(rng.next_u64()),
        ..Wire::default()
    }));
    let machine = |player| Machine {
        group: Group::new(player, players, End(player, wire.clone())),
        confirmed: Vec::new(),
        sleeps_until: 0,
    };
    let mut machines: Vec<_> = (0..players).map(Player).map(machine).collect();
    for machine in &mut machines {
        machine.group.set_join_timeout(Duration::from_secs(10));
    }
    let mut sessions = BTreeMap::new();
    let mut lengths = Vec::new();
    for step in 0..600 {
        if step < 150 && rng.chance(0.04) {
            let one = rng.range(0..players);
            if rng.chance(0.5) {
                machines[usize::from(one)].sleeps_until = step + rng.range(30..120);
            } else {
                let other = rng.range(0..players);
                wire.borrow_mut().cuts.insert((Player(one), Player(other)));
            }
        }
        if step == 550 {
            lengths = machines.iter().map(|it| it.confirmed.len()).collect();
        }
        for machine in machines.iter_mut().filter(|it| it.sleeps_until <= step) {
            let before = machine.group.agreement().start();
            machine.step(&mut sessions, &mut rng, seed);
            // The worst moment to stall is just as an agreement begins or ends.
            if step < 200 && machine.group.agreement().start() != before && rng.chance(0.15) {
                machine.sleeps_until = step + rng.range(30..120);
            }
        }
    }
    for (machine, length) in machines.iter().zip(lengths) {
        if !machine.group.has_had_company {
            continue;
        }
        let local = machine.group.local();
        assert!(
            machine.confirmed.len() > length,
            "seed {seed}: {local:?} is stuck"
        );
        for member in machine.group.members() {
            let other = &machines[usize::from(member.0)];
            assert_eq!(
                machine.group.members(),
                other.group.members(),
                "seed {seed}"
            );
            let mut pairs = machine.confirmed.iter().zip(&other.confirmed);
            assert!(pairs.all(|(ours, theirs)| ours == theirs), "seed {seed}");
        }
    }
}

#[test]
fn machines_that_stay_together_share_one_history_whatever_breaks() {
    (0..200).for_each(play);
}
