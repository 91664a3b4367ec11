//! Timing the passes of a frame.

use std::time::Duration;
#[cfg(not(target_arch = "wasm32"))]
use std::time::Instant;

#[cfg(target_arch = "wasm32")]
use web_time::Instant;

use crate::backend::Gpu;

#[derive(Default)]
pub(super) struct PassTimer {
    /// When the last pass ended, while passes are being timed.
    since: Option<Instant>,
    pub(super) laps: Vec<(&'static str, Duration)>,
}

impl PassTimer {
    pub(super) fn switch(&mut self, on: bool) {
        self.since = on.then(Instant::now);
    }

    pub(super) fn begin_frame(&mut self, gpu: &Gpu) {
        self.lap(gpu, "the frame before");
        self.laps.clear();
    }

    /// Notes that the commands of a pass have been given, and waits for the GPU to carry them out.
    pub(super) fn lap(&mut self, gpu: &Gpu, pass: &'static str) {
        if let Some(since) = &mut self.since {
            gpu.finish();
            let now = Instant::now();
            self.laps.push((pass, now - std::mem::replace(since, now)));
        }
    }
}
