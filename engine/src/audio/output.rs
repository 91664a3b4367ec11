//! Where kira's mix goes: into memory, or to a device.

use std::convert::Infallible;

use kira::backend::{Backend, Renderer};
use kira::sound::static_sound::{StaticSoundData, StaticSoundHandle};
use kira::{AudioManager, AudioManagerSettings};

pub(super) enum Output {
    Memory(Box<AudioManager<Memory>>),
    #[cfg(feature = "audio")]
    Device(Box<AudioManager<kira::backend::cpal::CpalBackend>>),
}

impl Output {
    pub(super) fn memory(sample_rate: u32) -> Self {
        let settings = AudioManagerSettings {
            backend_settings: sample_rate,
            ..AudioManagerSettings::default()
        };
        let Ok(manager) = AudioManager::new(settings);
        Self::Memory(Box::new(manager))
    }

    #[cfg(feature = "audio")]
    pub(super) fn device() -> Result<Self, String> {
        let manager = AudioManager::new(AudioManagerSettings::default());
        manager
            .map(Box::new)
            .map(Self::Device)
            .map_err(|cause| format!("no audio device can be opened ({cause})"))
    }

    #[cfg(not(feature = "audio"))]
    pub(super) fn device() -> Result<Self, String> {
        Err("it was built without the feature `audio`".to_owned())
    }

    /// Starts a sound, unless too many are playing.
    pub(super) fn play(&mut self, data: StaticSoundData) -> Option<StaticSoundHandle> {
        match self {
            Self::Memory(manager) => manager.play(data).ok(),
            #[cfg(feature = "audio")]
            Self::Device(manager) => manager.play(data).ok(),
        }
    }

    /// Mixes the next samples, if they go into memory.
    pub(super) fn render(&mut self, samples: &mut [[f32; 2]]) {
        let renderer = match self {
            Self::Memory(manager) => manager.backend_mut().0.as_mut(),
            #[cfg(feature = "audio")]
            Self::Device(_) => None,
        };
        if let Some(renderer) = renderer {
            renderer.on_start_processing();
            renderer.process(samples.as_flattened_mut(), 2);
        }
    }
}

/// A back end that mixes only when asked.
pub(super) struct Memory(Option<Renderer>);

impl Backend for Memory {
    type Settings = u32;
    type Error = Infallible;

    fn setup(sample_rate: u32, _buffer_size: usize) -> Result<(Self, u32), Infallible> {
        Ok((Self(None), sample_rate))
    }

    fn start(&mut self, renderer: Renderer) -> Result<(), Infallible> {
        self.0 = Some(renderer);
        Ok(())
    }
}
