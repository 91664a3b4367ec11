//! Input on its way to a running game.

use crossbeam_channel::{Receiver, Sender, unbounded};

use super::input::Input;

/// Sends input to a running game from any thread. Unlike a bare
/// [`external`](tidewheel_frp::SignalGen::external), what goes through here is recorded and
/// replayed.
#[derive(Clone, Debug)]
pub struct Inbox(Sender<Input>);

impl Inbox {
    /// Has the game's next tick see `input`. Once the game has ended, this does nothing.
    pub fn send(&self, input: Input) {
        let _ = self.0.send(input);
    }
}

/// The game's end of an inbox.
#[derive(Debug)]
pub(crate) struct InboxReceiver {
    pub(crate) inbox: Inbox,
    receiver: Receiver<Input>,
}

impl InboxReceiver {
    pub(crate) fn new() -> Self {
        let (sender, receiver) = unbounded();
        let inbox = Inbox(sender);
        Self { inbox, receiver }
    }

    /// What has arrived by now.
    pub(crate) fn take(&self) -> impl Iterator<Item = Input> {
        self.receiver.try_iter().take(self.receiver.len())
    }
}
