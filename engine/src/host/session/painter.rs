//! Drawing a session's frames, and keeping count of them.

use std::time::Instant;

use tidewheel_render::{Gpu, Picture, Quality, Renderer, Scene};

use crate::error::Result;
use crate::host::log::tell;

pub(in crate::host) struct Painter {
    pub(in crate::host) renderer: Renderer,
    gpu: Gpu,
    frames: u64,
    started: Instant,
}

impl Painter {
    pub(in crate::host) fn new(gpu: &Gpu, quality: Option<Quality>) -> Self {
        Self {
            renderer: Renderer::new(gpu, quality.unwrap_or_else(|| Quality::for_gpu(gpu))),
            gpu: gpu.clone(),
            frames: 0,
            started: Instant::now(),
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
