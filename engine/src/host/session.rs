//! A game together with all that its options ask for, with or without a window.

use tidewheel_render::{Gpu, Quality, Scene, Shadows};

use super::log::{self, Reader, tell};
use super::painter::Painter;
use super::screenshot;
use crate::error::Result;
use crate::game::Game;
use crate::input::{Inbox, InputState};
use crate::options::Options;

pub(crate) struct Session {
    pub(super) game: Game,
    pub(super) options: Options,
    pub(super) inbox: Inbox,
    quality: Option<Quality>,
    reader: Reader,
}

impl Session {
    pub(crate) fn new(
        game: Game,
        options: Options,
        quality: Option<Quality>,
        inbox: Inbox,
    ) -> Result<Self> {
        if let Some(path) = &options.screenshot {
            screenshot::check(path)?;
        }
        let mut session = Self {
            game,
            options,
            inbox,
            quality,
            reader: Reader::Present,
        };
        session.pass_on_warnings();
        Ok(session)
    }

    pub(super) fn is_over(&self) -> bool {
        let done = (self.options.ticks).is_some_and(|ticks| self.game.ticks() >= ticks);
        done || self.game.has_quit() || self.reader == Reader::Gone
    }

    /// Runs one tick, on what is in the inbox.
    pub(super) fn tick(&mut self) -> Result<()> {
        self.game.tick(self.inbox.take())?;
        self.pass_on_warnings();
        if self.options.log {
            self.reader = log::print(&self.game)?;
        }
        Ok(())
    }

    fn pass_on_warnings(&mut self) {
        for warning in self.game.take_warnings() {
            tell(format_args!("warning: {warning}"));
        }
    }

    pub(super) fn painter(&self, gpu: &Gpu) -> Painter {
        Painter::new(gpu, self.quality.clone())
    }

    /// The game's scene, as the options alter it.
    pub(super) fn scene(&self, blend: f32) -> Scene {
        let mut scene = self.game.scene(blend);
        if let Some(technique) = self.options.shadows {
            let casting = (scene.lights.iter_mut()).filter(|light| light.shadows != Shadows::Off);
            casting.for_each(|light| light.shadows = technique);
        }
        scene
    }

    /// Saves the screenshot and reports the statistics, if they were asked for.
    pub(super) fn finish(&self, mut painter: Option<&mut Painter>) -> Result<()> {
        let rate = painter.as_ref().map_or(0.0, |it| it.frames_per_second());
        if let (Some(path), Some(painter)) = (&self.options.screenshot, &mut painter) {
            let size = InputState::of(self.game.world()).size;
            screenshot::save(path, &painter.picture(&self.scene(1.0), size)?)?;
        }
        if self.options.stats {
            tell(serde_json::json!({
                "ticks": self.game.ticks(),
                "frames_per_second": (rate * 10.0).round() / 10.0,
                "alive": self.game.census(),
                "gl_objects": painter.map_or(0, |painter| painter.gl_objects()),
            }));
        }
        Ok(())
    }
}
