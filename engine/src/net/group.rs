//! Keeping in touch with the other members, over a transport.

use std::collections::BTreeMap;
use std::time::Duration;

use super::agreement::{Agreement, Members, Report};
use super::contact::{self, Contact};
use super::datagram::{Body, Datagram, Heartbeat, Incarnation, Route};
use super::history::Turns;
use super::transport::Transport;
use crate::event::Player;

#[cfg(test)]
mod tests;

/// The time between two heartbeats.
const HEARTBEAT: Duration = Duration::from_millis(50);
/// The most datagrams that are read at once, so that a flood does not hold up the game.
const MOST_DATAGRAMS: usize = 1_000;

pub(super) struct Group {
    transport: Box<dyn Transport>,
    local: Player,
    players: u8,
    incarnation: Incarnation,
    agreement: Agreement,
    /// One for each other member.
    contacts: BTreeMap<Player, Contact>,
    /// Whether any other machine has ever been heard. Until then no time runs out.
    has_had_company: bool,
    join_timeout: Duration,
    /// The serial of the latest heartbeat.
    serial: u64,
    until_heartbeat: Duration,
    /// The messages for the session of the present members, which may not have started here yet.
    inbox: Vec<(Player, ggrs::Message)>,
}

impl Group {
    pub(super) fn new(local: Player, players: u8, transport: impl Transport) -> Self {
        let others = (0..players).map(Player).filter(|it| *it != local);
        Self {
            transport: Box::new(transport),
            local,
            players,
            incarnation: Incarnation::random(),
            agreement: Agreement::new(local, players),
            contacts: others.map(|it| (it, Contact::default())).collect(),
            has_had_company: false,
            join_timeout: Duration::MAX,
            serial: 0,
            until_heartbeat: Duration::ZERO,
            inbox: Vec::new(),
        }
    }

    pub(super) fn set_join_timeout(&mut self, timeout: Duration) {
        self.join_timeout = timeout;
    }

    pub(super) fn local(&self) -> Player {
        self.local
    }

    pub(super) fn players(&self) -> u8 {
        self.players
    }

    pub(super) fn members(&self) -> &Members {
        self.agreement.members()
    }

    pub(super) fn agreement(&self) -> &Agreement {
        &self.agreement
    }

    /// Adds the next tick that the session has confirmed.
    pub(super) fn confirm(&mut self, turns: Turns) {
        self.agreement.confirm(turns);
    }

    /// Reads what has arrived, drops the silent, and sends heartbeats when they are due.
    pub(super) fn poll(&mut self, elapsed: Duration) {
        self.wait(elapsed);
        for _ in 0..MOST_DATAGRAMS {
            let Some((player, bytes)) = self.transport.receive() else {
                break;
            };
            self.receive(player, &bytes);
        }
        let overdue = contact::overdue(self.local, &self.contacts, self.join_timeout);
        self.agreement.retain(|it| !overdue.contains(it));
        self.forget_leavers();
        if self.until_heartbeat.is_zero() {
            self.send_heartbeats();
        }
    }

    pub(super) fn take_messages(&mut self) -> Vec<(Player, ggrs::Message)> {
        std::mem::take(&mut self.inbox)
    }

    pub(super) fn send_message(&mut self, member: Player, message: ggrs::Message) {
        let to = self.contacts.get(&member).and_then(Contact::incarnation);
        let body = Body::Session(self.members().clone(), message);
        self.send(member, to, body);
    }

    fn wait(&mut self, elapsed: Duration) {
        self.until_heartbeat = self.until_heartbeat.saturating_sub(elapsed);
        if !self.has_had_company {
            return;
        }
        for contact in self.contacts.values_mut() {
            contact.wait(elapsed);
        }
    }

    fn restart_join_timeout(&mut self) {
        for contact in self.contacts.values_mut() {
            contact.restart_join_timeout();
        }
    }

    fn receive(&mut self, player: Player, bytes: &[u8]) {
        let route = Route {
            from: player,
            to: self.local,
            players: self.players,
        };
        let Some(datagram) = Datagram::decode(route, bytes) else {
            return;
        };
        let contact = self.contacts.get_mut(&player);
        let Some(contact) = contact.filter(|it| it.admits(datagram.from)) else {
            self.refuse(player, &datagram);
            return;
        };
        let is_newcomer = contact.incarnation().is_none();
        match datagram.body {
            _ if datagram.to != Some(self.incarnation) => contact.hear_hello(datagram.from),
            Body::Heartbeat(heartbeat) => {
                if contact.hear(datagram.from, &heartbeat) {
                    self.agreement.hear(player, heartbeat.report);
                    self.forget_leavers();
                }
            }
            Body::Session(members, message) => {
                if members == *self.members() {
                    self.inbox.push((player, message));
                }
            }
        }
        if is_newcomer {
            self.has_had_company = true;
            self.restart_join_timeout();
        }
    }

    fn forget_leavers(&mut self) {
        let members = self.agreement.members();
        let before = self.contacts.len();
        self.contacts.retain(|player, _| members.contains(player));
        if self.contacts.len() == before {
            return;
        }
        self.inbox.clear();
        self.until_heartbeat = Duration::ZERO;
        if self.contacts.values().all(|it| it.incarnation().is_none()) {
            // A game alone is the last resort, so the unheard get another chance.
            self.restart_join_timeout();
        }
    }

    /// Answers a machine that is not a member, if it thinks that it is. A refusal gets no answer.
    fn refuse(&mut self, player: Player, datagram: &Datagram) {
        if let Body::Heartbeat(heartbeat) = &datagram.body
            && heartbeat.report.members.contains(&self.local)
        {
            let refusal = self.heartbeat(heartbeat.serial, self.agreement.refusal_for(player));
            self.send(player, Some(datagram.from), refusal);
        }
    }

    fn send_heartbeats(&mut self) {
        self.until_heartbeat = HEARTBEAT;
        for member in self.members().clone() {
            if let Some(contact) = self.contacts.get(&member) {
                let to = contact.incarnation();
                let body = self.heartbeat(contact.serial(), self.agreement.report_for(member));
                self.send(member, to, body);
            }
        }
    }

    fn heartbeat(&mut self, echo: u64, report: Report) -> Body {
        self.serial += 1;
        Body::Heartbeat(Heartbeat {
            serial: self.serial,
            echo,
            report,
        })
    }

    fn send(&mut self, player: Player, to: Option<Incarnation>, body: Body) {
        let route = Route {
            from: self.local,
            to: player,
            players: self.players,
        };
        let from = self.incarnation;
        let datagram = Datagram { from, to, body };
        if let Some(bytes) = datagram.encode(route) {
            self.transport.send(player, &bytes);
        }
    }
}
