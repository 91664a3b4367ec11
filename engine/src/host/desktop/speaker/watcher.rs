//! The thread that opens and closes devices, either of which can take longer than a frame.

use std::thread;
use std::time::Duration;

use crossbeam_channel::{Receiver, RecvTimeoutError, Sender, TryRecvError, bounded};

use super::connection::{Connection, PERIOD, Silence, Stream};
use crate::audio::Output;
use crate::host::desktop::console::tell;

/// How long a game that ends waits for its device to close. A sound server may never answer.
const CLOSING_TIME: Duration = Duration::from_millis(250);

/// Checks a connection until it is dropped.
pub(in crate::host) struct Watcher {
    stop: Sender<()>,
    /// Nothing is sent: it disconnects once the device is closed.
    ended: Receiver<()>,
}

impl Watcher {
    pub(super) fn start<Open>(connection: Connection<Open>) -> Self
    where
        Open: FnMut(&Output) -> Result<Box<dyn Stream>, Silence> + Send + 'static,
    {
        let (stop, stopped) = bounded(1);
        let (running, ended) = bounded(0);
        let work = move || {
            watch(connection, &stopped);
            drop(running);
        };
        if let Err(cause) = thread::Builder::new().name("sound".into()).spawn(work) {
            tell(format_args!(
                "note: the game is silent, since no thread can be started ({cause})"
            ));
        }
        Self { stop, ended }
    }

    pub(super) fn has_given_up(&self) -> bool {
        self.ended.try_recv() == Err(TryRecvError::Disconnected)
    }
}

impl Drop for Watcher {
    fn drop(&mut self) {
        let _ = self.stop.send(());
        let _ = self.ended.recv_timeout(CLOSING_TIME);
    }
}

fn watch<Open>(mut connection: Connection<Open>, stopped: &Receiver<()>)
where
    Open: FnMut(&Output) -> Result<Box<dyn Stream>, Silence>,
{
    let mut has_told = false;
    loop {
        if let Err(silence) = connection.check() {
            if !has_told {
                tell(format_args!("note: the game is silent, since {silence}"));
                has_told = true;
            }
            if let Silence::ForGood(_) = silence {
                return;
            }
        }
        if stopped.recv_timeout(PERIOD) != Err(RecvTimeoutError::Timeout) {
            return;
        }
    }
}
