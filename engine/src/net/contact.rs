//! Deciding who has been silent for too long.

use std::collections::BTreeMap;
use std::time::Duration;

use super::datagram::{Heartbeat, Incarnation};
use crate::event::Player;

/// A player who is silent for this long has left.
const SILENCE: Duration = Duration::from_secs(5);
/// A player who is silent for this long is counted as out of reach, though not yet dropped.
const OUT_OF_REACH: Duration = Duration::from_millis(2_500);
/// How long they still count as that once they are heard again, for links do not all mend at once.
const RECOVERY: Duration = Duration::from_secs(1);
/// The time that one machine's verdict is given to spread, before the next machine gives its own.
const STAGGER: Duration = Duration::from_millis(500);
/// The most staggers that a machine waits.
const MOST_STAGGERS: usize = 5;

#[derive(Clone, Copy, Default, PartialEq)]
enum Handshake {
    #[default]
    Unheard,
    Heard(Incarnation),
    /// Each has heard the other. No other incarnation is this player from now on.
    Met(Incarnation),
}

/// What this machine has heard from another.
#[derive(Default)]
pub(super) struct Contact {
    handshake: Handshake,
    /// The serial of their latest heartbeat.
    serial: u64,
    /// The latest of this machine's serials that they have sent back.
    echo: u64,
    /// The time since `echo` grew. So a cut in one direction is silence at both ends.
    silence: Duration,
    /// How much longer they count as out of reach.
    recovery: Duration,
}

impl Contact {
    pub(super) fn incarnation(&self) -> Option<Incarnation> {
        match self.handshake {
            Handshake::Unheard => None,
            Handshake::Heard(it) | Handshake::Met(it) => Some(it),
        }
    }

    pub(super) fn serial(&self) -> u64 {
        self.serial
    }

    /// Whether a datagram from this incarnation counts as the player's.
    pub(super) fn admits(&self, from: Incarnation) -> bool {
        !matches!(self.handshake, Handshake::Met(it) if it != from)
    }

    /// Takes in a datagram from a machine that has not heard from this one.
    pub(super) fn hear_hello(&mut self, from: Incarnation) {
        if self.handshake == Handshake::Unheard {
            self.silence = Duration::ZERO;
        }
        if !matches!(self.handshake, Handshake::Met(_)) {
            self.handshake = Handshake::Heard(from);
        }
    }

    /// Takes in a heartbeat that is addressed to this machine. Returns whether it is the newest.
    pub(super) fn hear(&mut self, from: Incarnation, heartbeat: &Heartbeat) -> bool {
        if heartbeat.serial <= self.serial {
            return false;
        }
        if self.handshake != Handshake::Met(from) || heartbeat.echo > self.echo {
            self.silence = Duration::ZERO;
        }
        self.handshake = Handshake::Met(from);
        self.serial = heartbeat.serial;
        self.echo = heartbeat.echo;
        true
    }

    pub(super) fn wait(&mut self, elapsed: Duration) {
        self.silence = self.silence.saturating_add(elapsed);
        self.recovery = if self.silence > OUT_OF_REACH {
            RECOVERY
        } else {
            self.recovery.saturating_sub(elapsed)
        };
    }

    /// Gives a player who has yet to be heard from the whole of their time to join.
    pub(super) fn restart_join_timeout(&mut self) {
        if self.handshake == Handshake::Unheard {
            self.silence = Duration::ZERO;
        }
    }

    fn is_overdue(&self, join_timeout: Duration, grace: Duration) -> bool {
        let limit = match self.handshake {
            Handshake::Unheard => join_timeout,
            Handshake::Heard(_) | Handshake::Met(_) => SILENCE,
        };
        self.silence > limit.saturating_add(grace)
    }
}

/// Those of the other members whom `local` should drop now.
///
/// Both ends of a cut want to drop each other, and the rest follow whoever says so first. So the
/// ends take turns: first the one that can reach more members, and then the lower number.
pub(super) fn overdue(
    local: Player,
    others: &BTreeMap<Player, Contact>,
    join_timeout: Duration,
) -> Vec<Player> {
    let past = |grace| -> Vec<Player> {
        let late = others
            .iter()
            .filter(|(_, contact)| contact.is_overdue(join_timeout, grace));
        late.map(|(player, _)| *player).collect()
    };
    let silent = past(Duration::ZERO);
    if silent.is_empty() || silent.len() == others.len() {
        return silent;
    }
    let lost = others.values().filter(|it| !it.recovery.is_zero());
    let for_reach = 2 * lost.count().saturating_sub(1);
    let for_number = usize::from(silent.iter().any(|it| *it < local));
    let staggers = (for_reach + for_number).min(MOST_STAGGERS);
    past(STAGGER * staggers as u32)
}
