//! Samples in memory.

use std::f32::consts::TAU;
use std::fmt;
use std::hash::Hasher;
use std::sync::Arc;
use std::time::Duration;

use kira::Frame;
use kira::sound::static_sound::{StaticSoundData, StaticSoundSettings};
use tidewheel_assets::{SoundData, SoundError};
use tidewheel_frp::{Rng, portable};

/// The sample rate of the sounds that are made here, in hertz.
const RATE: u32 = 44_100;
/// The longest sound that is made here, in seconds.
const LONGEST: f32 = 60.0;
/// How long a made sound takes to swell, so that it does not click, in seconds.
const ATTACK: f32 = 0.003;

/// A sound, whole in memory. Clones share its samples.
///
/// ```
/// use tidewheel::prelude::*;
///
/// let coin = Sound::beep(880.0, 0.05).then(&Sound::beep(1320.0, 0.2)).with_volume(0.5);
/// assert_eq!(coin.duration().as_millis(), 250);
/// ```
#[derive(Clone)]
pub struct Sound {
    rate: u32,
    frames: Arc<[Frame]>,
    pub(super) volume: f32,
    /// Tells sounds apart by their samples, so one that a re-run tick makes anew is known again.
    pub(super) fingerprint: u64,
}

impl Sound {
    /// Decodes the bytes of a WAV or Ogg Vorbis file.
    ///
    /// # Errors
    /// If they are neither.
    pub fn from_bytes(bytes: &[u8]) -> Result<Self, SoundError> {
        let data = SoundData::from_bytes(bytes)?;
        Ok(Self::from_samples(data.rate, data.samples))
    }

    /// A sound of `[left, right]` samples from -1 to 1, `rate` of them a second. Any that is not
    /// finite is silent.
    pub fn from_samples(rate: u32, samples: impl IntoIterator<Item = [f32; 2]>) -> Self {
        let mut hasher = fnv::FnvHasher::with_key(rate.into());
        let frames = samples.into_iter().map(|pair| {
            let [left, right] = pair.map(|sample| if sample.is_finite() { sample } else { 0.0 });
            hasher.write_u32(left.to_bits() ^ right.to_bits().rotate_left(16));
            Frame { left, right }
        });
        Self {
            rate: rate.max(1),
            frames: frames.collect(),
            volume: 1.0,
            fingerprint: hasher.finish(),
        }
    }

    /// A tone that dies away over `seconds`, a minute at most.
    pub fn beep(hertz: f32, seconds: f32) -> Self {
        Self::sweep(hertz, hertz, seconds)
    }

    /// A [`beep`](Self::beep) that slides from one pitch to another.
    pub fn sweep(from_hertz: f32, to_hertz: f32, seconds: f32) -> Self {
        let mut turns = 0.0_f32;
        Self::fading(seconds, |share| {
            turns = (turns + (from_hertz + (to_hertz - from_hertz) * share) / RATE as f32).fract();
            0.8 * portable::sin(turns * TAU) + 0.2 * portable::sin(turns * 3.0 * TAU)
        })
    }

    /// A burst of noise below about `hertz`, which dies away: a thud when low, a hiss when high.
    pub fn noise(hertz: f32, seconds: f32) -> Self {
        let pull = (hertz * TAU / RATE as f32).clamp(0.001, 1.0);
        let mut rng = Rng::new(0);
        let mut level = 0.0;
        Self::fading(seconds, |_| {
            level += (rng.range(-1.0..1.0_f32) - level) * pull;
            (level * 0.6 / pull.sqrt()).clamp(-1.0, 1.0)
        })
    }

    /// Shapes a wave, which is given the share of the time that has passed.
    fn fading(seconds: f32, mut wave: impl FnMut(f32) -> f32) -> Self {
        let length = (seconds.clamp(0.0, LONGEST) * RATE as f32).round();
        let samples = (0..length as u32).map(|index| {
            let share = index as f32 / length;
            let time = index as f32 / RATE as f32;
            [0.5 * wave(share) * (time / ATTACK).min(1.0) * portable::powi(1.0 - share, 2); 2]
        });
        Self::from_samples(RATE, samples)
    }

    /// This sound, and after it another.
    #[must_use]
    pub fn then(&self, next: &Self) -> Self {
        let rate = self.rate.max(next.rate);
        Self::from_samples(rate, self.samples(rate).chain(next.samples(rate)))
    }

    /// Its samples at its volume, each repeated as often as a higher `rate` needs.
    fn samples(&self, rate: u32) -> impl Iterator<Item = [f32; 2]> {
        let from = u64::from(self.rate);
        let to = u64::from(rate);
        (0..self.frames.len() as u64 * to / from).map(move |index| {
            let frame = self.frames[(index * from / to) as usize] * self.volume;
            [frame.left, frame.right]
        })
    }

    /// The same sound, with its amplitude multiplied by `volume`.
    #[must_use]
    pub fn with_volume(self, volume: f32) -> Self {
        let volume = self.volume * volume.max(0.0);
        Self { volume, ..self }
    }

    /// How long it lasts.
    pub fn duration(&self) -> Duration {
        Duration::from_secs(self.frames.len() as u64) / self.rate
    }

    /// The samples for kira, unless there are none.
    pub(super) fn data(&self) -> Option<StaticSoundData> {
        (!self.frames.is_empty()).then(|| StaticSoundData {
            sample_rate: self.rate,
            frames: self.frames.clone(),
            settings: StaticSoundSettings::default(),
            slice: None,
        })
    }
}

impl fmt::Debug for Sound {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Sound({:?})", self.duration())
    }
}
