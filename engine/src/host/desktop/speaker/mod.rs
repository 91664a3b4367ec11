//! Playing a game's sound, if there is any and anything to play it on.

#[cfg(all(feature = "audio", target_os = "linux"))]
mod alsa;
mod connection;
#[cfg(all(feature = "audio", not(target_os = "linux")))]
mod cpal;
mod watcher;

#[cfg(all(feature = "audio", target_os = "linux"))]
use self::alsa::open as open_device;
#[cfg(all(feature = "audio", not(target_os = "linux")))]
use self::cpal::open as open_device;
use crate::audio::{Mixer, Voices};
use crate::game::Game;
use connection::{Connection, IDLE_RATE};
use watcher::Watcher;

#[cfg(not(feature = "audio"))]
fn open_device(
    _: &crate::audio::Output,
) -> Result<Box<dyn connection::Stream>, connection::Silence> {
    let cause = "it was built without the feature `audio`";
    Err(connection::Silence::ForGood(cause.to_owned()))
}

pub(in crate::host) enum Speaker {
    /// The device is left alone until the game first makes a sound.
    Unused,
    Playing {
        mixer: Box<Mixer>,
        watcher: Watcher,
    },
    Silent,
}

impl Speaker {
    pub(in crate::host) fn hear(&mut self, game: &Game) {
        match self {
            Self::Unused if Voices::are_heard(game.world()) => *self = Self::open(game),
            Self::Playing { watcher, .. } if watcher.has_given_up() => *self = Self::Silent,
            Self::Playing { mixer, .. } => mixer.hear(game),
            Self::Unused | Self::Silent => {}
        }
    }

    #[cfg(feature = "inspector")]
    pub(in crate::host) fn pause(&mut self) {
        if let Self::Playing { mixer, .. } = self {
            mixer.pause();
        }
    }

    fn open(game: &Game) -> Self {
        let mut mixer = Box::new(Mixer::new(IDLE_RATE));
        mixer.hear(game);
        let watcher = Watcher::start(Connection::new(mixer.output(), open_device));
        Self::Playing { mixer, watcher }
    }
}
