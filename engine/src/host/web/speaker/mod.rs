//! Playing a game's sound, if it has any.

#[cfg(feature = "audio")]
mod stream;

use crate::audio::{Mixer, Voices};
use crate::game::Game;
use crate::host::web::console::tell;
use stream::Stream;

#[cfg(not(feature = "audio"))]
mod stream {
    pub(in crate::host) struct Stream;

    impl Stream {
        pub(super) fn start(_: crate::audio::Output) -> Result<Self, &'static str> {
            Err("it was built without the feature `audio`")
        }
    }
}

/// The sample rate of the mix until the browser lets it be heard.
const IDLE_RATE: u32 = 8_000;

pub(in crate::host) enum Speaker {
    /// The browser is asked for nothing until the game first makes a sound.
    Unused,
    Playing {
        mixer: Box<Mixer>,
        _stream: Stream,
    },
    Silent,
}

impl Speaker {
    pub(in crate::host) fn hear(&mut self, game: &Game) {
        if matches!(self, Self::Unused) && Voices::are_heard(game.world()) {
            let mut mixer = Box::new(Mixer::new(IDLE_RATE));
            *self = match Stream::start(mixer.output()) {
                Ok(_stream) => Self::Playing { mixer, _stream },
                Err(cause) => {
                    tell(format_args!("note: the game is silent, since {cause}"));
                    Self::Silent
                }
            };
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
}
