//! WAV and Ogg Vorbis sounds.

use std::error::Error;
use std::io::Cursor;
use std::path::Path;

use symphonia::core::codecs::CodecParameters;
use symphonia::core::formats::TrackType;
use symphonia::core::io::MediaSourceStream;
use symphonia::default::{get_codecs, get_probe};

use crate::files::FileSystem;

/// The largest file that is read, in bytes.
const LARGEST: u64 = 1 << 30;

/// Why a sound could not be loaded.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("cannot load the sound {name}: {cause}; give a WAV or Ogg Vorbis file of up to 1 GiB")]
pub struct SoundError {
    name: String,
    cause: String,
}

/// The samples of a sound.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct SoundData {
    /// The samples in a second.
    pub rate: u32,
    /// `[left, right]`, from -1 to 1.
    pub samples: Vec<[f32; 2]>,
}

impl SoundData {
    /// Reads a WAV or Ogg Vorbis file.
    ///
    /// # Errors
    /// If it cannot be read, or is neither.
    pub fn load(path: &Path, system: &dyn FileSystem) -> Result<Self, SoundError> {
        let read = || match system.size(path)? {
            size @ ..=LARGEST => decode(&system.read(path, size)?),
            _ => Err("it is too large".into()),
        };
        read().map_err(|cause| SoundError {
            name: path.display().to_string(),
            cause: cause.to_string(),
        })
    }

    /// Decodes the bytes of a WAV or Ogg Vorbis file.
    ///
    /// # Errors
    /// If they are neither.
    pub fn from_bytes(bytes: &[u8]) -> Result<Self, SoundError> {
        decode(bytes).map_err(|cause| SoundError {
            name: "in memory".to_owned(),
            cause: cause.to_string(),
        })
    }
}

fn decode(bytes: &[u8]) -> Result<SoundData, Box<dyn Error>> {
    const NO_TRACK: &str = "it has no track of sound";
    let stream = MediaSourceStream::new(Box::new(Cursor::new(bytes)), Default::default());
    let no_hint = Default::default();
    let mut reader = get_probe().probe(&no_hint, stream, Default::default(), Default::default())?;
    let track = reader.default_track(TrackType::Audio).ok_or(NO_TRACK)?;
    let track_id = track.id;
    let Some(CodecParameters::Audio(parameters)) = &track.codec_params else {
        return Err(NO_TRACK.into());
    };
    let rate = parameters.sample_rate.ok_or("it gives no sample rate")?;
    let mut decoder = get_codecs().make_audio_decoder(parameters, &Default::default())?;

    let mut samples = Vec::new();
    let mut interleaved = Vec::<f32>::new();
    while let Some(packet) = reader.next_packet()? {
        if packet.track_id != track_id {
            continue;
        }
        let decoded = decoder.decode(&packet)?;
        decoded.copy_to_vec_interleaved(&mut interleaved);
        match decoded.num_planes() {
            1 => samples.extend(interleaved.iter().map(|&sample| [sample; 2])),
            2 => samples.extend_from_slice(interleaved.as_chunks().0),
            channels => return Err(format!("it has {channels} channels, not 1 or 2").into()),
        }
    }
    Ok(SoundData { rate, samples })
}
