//! Drawing a session's frames, and keeping count of them.

use tidewheel_render::{Gpu, Picture, Quality, Renderer, Scene};
use web_time::Instant;

use crate::error::Result;
use crate::host::platform::console::tell;

pub(in crate::host) struct Painter {
    pub(in crate::host) renderer: Renderer,
    gpu: Gpu,
    /// What was last asked for. `None` is what suits the GPU.
    quality: Option<Quality>,
    frames: u64,
    started: Instant,
}

impl Painter {
    pub(in crate::host) fn new(gpu: &Gpu, quality: Option<Quality>) -> Self {
        Self {
            renderer: Renderer::new(gpu, or_suitable(quality.clone(), gpu)),
            gpu: gpu.clone(),
            quality,
            frames: 0,
            started: Instant::now(),
        }
    }

    pub(in crate::host) fn set_quality(&mut self, quality: Option<Quality>) {
        if quality != self.quality {
            self.quality.clone_from(&quality);
            self.renderer.set_quality(or_suitable(quality, &self.gpu));
        }
    }

    /// Draws into the window.
    pub(in crate::host) fn paint(&mut self, scene: &Scene, size: [u32; 2]) -> Result<()> {
        self.renderer.draw(scene, size)?;
        self.frames += 1;
        self.pass_on_notices();
        Ok(())
    }

    pub(in crate::host) fn picture(&mut self, scene: &Scene, size: [u32; 2]) -> Result<Picture> {
        let picture = self.renderer.picture(scene, size)?;
        self.pass_on_notices();
        Ok(picture)
    }

    fn pass_on_notices(&mut self) {
        for notice in self.renderer.take_notices() {
            tell(format_args!("note: {notice}"));
        }
        if cfg!(debug_assertions) {
            for error in self.gpu.take_debug_errors() {
                tell(format_args!("warning: OpenGL reports: {error}"));
            }
        }
    }

    pub(in crate::host) fn frames_per_second(&self) -> f64 {
        self.frames as f64 / self.started.elapsed().as_secs_f64()
    }

    pub(in crate::host) fn gl_objects(&self) -> usize {
        self.gpu.live_objects()
    }
}

fn or_suitable(quality: Option<Quality>, gpu: &Gpu) -> Quality {
    quality.unwrap_or_else(|| Quality::for_gpu(gpu))
}
