//! The words with which a game speaks to whatever runs it.

use serde::Serialize;
use tidewheel_frp::{SignalExpr, SignalGen, Trigger};

use super::watch;
use crate::sealed::Sealed;

/// The methods of a [`SignalGen`] that speak to whatever runs the game.
pub trait Hosting: Sealed {
    /// Names a signal, until this scope ends, for `--log`, for the hash and for
    /// [`Game::watched`](crate::Game::watched). Of two with one name, the later-made shows.
    fn watch(&self, name: &str, signal: impl SignalExpr<Value: Serialize>);

    /// Ends the game after the first tick in which `quit` fires.
    fn quit_when(&self, quit: impl Trigger);
}

/// The world holds this resource once the game has quit.
#[derive(Clone)]
pub(super) struct Quit;

impl Hosting for SignalGen<'_> {
    #[track_caller]
    fn watch(&self, name: &str, signal: impl SignalExpr<Value: Serialize>) {
        watch::add(self, name, signal);
    }

    #[track_caller]
    fn quit_when(&self, quit: impl Trigger) {
        self.effectful(quit.fires(), |world, quit| {
            if quit {
                world.insert(Quit);
            }
        });
    }
}
