//! kira's mix, as samples for whoever asks: a test, or a device on another thread.

use std::convert::Infallible;
use std::sync::{Arc, Mutex, PoisonError};

use kira::backend::{Backend, Renderer};
use kira::track::MainTrackBuilder;
use kira::{AudioManager, AudioManagerSettings};

use super::limiter::Limiter;

/// A back end that mixes only when asked. Clones draw on the same mix.
#[derive(Clone, Default)]
pub(crate) struct Output(Arc<Mutex<Option<Renderer>>>);

impl Output {
    pub(super) fn manager(sample_rate: u32) -> AudioManager<Self> {
        let limiter = Box::new(Limiter::default());
        let Ok(manager) = AudioManager::new(AudioManagerSettings {
            backend_settings: sample_rate,
            main_track_builder: MainTrackBuilder::new().with_built_effect(limiter),
            ..AudioManagerSettings::default()
        });
        manager
    }

    /// Mixes the next samples, with their channels interleaved.
    pub(crate) fn fill(&self, samples: &mut [f32], channels: u16) {
        self.with_renderer(|renderer| {
            renderer.on_start_processing();
            renderer.process(samples, channels);
        });
    }

    pub(crate) fn set_sample_rate(&self, sample_rate: u32) {
        self.with_renderer(|renderer| renderer.on_change_sample_rate(sample_rate));
    }

    fn with_renderer(&self, work: impl FnOnce(&mut Renderer)) {
        if let Some(renderer) = &mut *self.0.lock().unwrap_or_else(PoisonError::into_inner) {
            work(renderer);
        }
    }
}

impl Backend for Output {
    type Settings = u32;
    type Error = Infallible;

    fn setup(sample_rate: u32, _buffer_size: usize) -> Result<(Self, u32), Infallible> {
        Ok((Self::default(), sample_rate))
    }

    fn start(&mut self, renderer: Renderer) -> Result<(), Infallible> {
        self.0 = Arc::new(Mutex::new(Some(renderer)));
        Ok(())
    }
}
