//! Playing a game's sound, if there is any and anything to play it on.

mod connection;
#[cfg(feature = "audio")]
mod device;

use std::thread;

use crossbeam_channel::{RecvTimeoutError, Sender, bounded};

use crate::audio::{Mixer, Voices};
use crate::game::Game;
use crate::host::desktop::console::tell;
use connection::{Connection, PERIOD};

#[cfg(not(feature = "audio"))]
mod device {
    use super::connection::Stream;
    use crate::audio::Output;

    pub(super) fn open(_: &Output) -> Result<Box<dyn Stream>, String> {
        Err("it was built without the feature `audio`".to_owned())
    }
}

pub(in crate::host) enum Speaker {
    /// The device is left alone until the game first makes a sound.
    Unused,
    Playing {
        mixer: Box<Mixer>,
        /// Dropping it ends the thread that keeps the device open.
        _alive: Sender<()>,
    },
    Silent,
}

impl Speaker {
    pub(in crate::host) fn hear(&mut self, game: &Game) {
        if matches!(self, Self::Unused) && Voices::are_heard(game.world()) {
            *self = Self::open().unwrap_or_else(|cause| {
                tell(format_args!("note: the game is silent, since {cause}"));
                Self::Silent
            });
        }
        if let Self::Playing { mixer, .. } = self {
            mixer.hear(game);
        }
    }

    #[cfg(feature = "inspector")]
    pub(in crate::host) fn pause(&mut self) {
        if let Self::Playing { mixer, .. } = self {
            mixer.pause();
        }
    }

    /// Asking the system about devices can take longer than a frame, so a thread does that.
    fn open() -> Result<Self, String> {
        let mut mixer = Box::new(Mixer::new(connection::IDLE_RATE));
        let mut connection = Connection::open(mixer.output(), device::open)?;
        let (alive, dropped) = bounded::<()>(0);
        let watch = move || {
            while dropped.recv_timeout(PERIOD) == Err(RecvTimeoutError::Timeout) {
                connection.check();
            }
        };
        let spawned = thread::Builder::new().name("sound".into()).spawn(watch);
        spawned.map_err(|cause| format!("no thread can be started ({cause})"))?;
        Ok(Self::Playing {
            mixer,
            _alive: alive,
        })
    }
}
