//! Playing a game's sound, if there is any and anything to play it on.

use crate::audio::{Mixer, Voices};
use crate::game::Game;
use crate::host::log::tell;

pub(super) enum Speaker {
    /// The device is left alone until the game first makes a sound.
    Unused,
    Playing(Box<Mixer>),
    Silent,
}

impl Speaker {
    pub(super) fn hear(&mut self, game: &Game) {
        if matches!(self, Self::Unused) && game.world().get::<Voices>().is_some() {
            *self = match Mixer::on_device() {
                Ok(mixer) => Self::Playing(Box::new(mixer)),
                Err(cause) => {
                    tell(format_args!("note: the game is silent, since {cause}"));
                    Self::Silent
                }
            };
        }
        if let Self::Playing(mixer) = self {
            mixer.hear(game);
        }
    }

    #[cfg(feature = "inspector")]
    pub(super) fn pause(&mut self) {
        if let Self::Playing(mixer) = self {
            mixer.pause();
        }
    }
}
