//! What can be wrong with a sound's file.

/// Why a sound could not be loaded.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("cannot load the sound {name}: {cause}; give a WAV or Ogg Vorbis file of up to 1 GiB")]
pub struct SoundError {
    pub(crate) name: String,
    pub(crate) cause: String,
}
