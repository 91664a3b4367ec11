//! A game together with all that its options ask for, with or without a window.

#[cfg(feature = "net")]
mod netplay;
mod outputs;
mod painter;
mod source;

pub(super) use painter::Painter;
pub(crate) use source::InputSource;

use std::path::Path;

use tidewheel_render::{Gpu, Quality, Scene, Shadows};

use crate::error::{Error, Result};
use crate::game::Game;
use crate::host::files::screenshot;
use crate::host::options::Options;
use crate::host::platform::console::tell;
use crate::host::platform::output;
use crate::input::{InputState, WindowSettings};
use crate::replay::Rewind;
use crate::scene::lend_scene;
use crate::setup::Setup;
use crate::storage::Storage;
#[cfg(feature = "net")]
use netplay::Netplay;
use outputs::Outputs;

pub(crate) struct Session {
    pub(super) name: String,
    pub(super) game: Game,
    pub(super) options: Options,
    pub(super) source: InputSource,
    /// The recent past, if anybody can go back to it.
    pub(super) rewind: Option<Rewind>,
    quality: Option<Quality>,
    outputs: Outputs,
    #[cfg(feature = "net")]
    netplay: Option<Netplay>,
}

impl Session {
    pub(crate) fn new(
        name: String,
        game: Game,
        source: InputSource,
        options: Options,
        quality: Option<Quality>,
    ) -> Result<Self> {
        if let Some(path) = &options.screenshot {
            screenshot::check(path)?;
        }
        if options.listen.is_some() && cfg!(target_family = "wasm") {
            return Err(Error::net(
                "a browser has no UDP; leave out --listen, or play the desktop's program",
            ));
        }
        if options.listen.is_some() && !cfg!(feature = "net") {
            return Err(Error::net(
                "this program was built without the feature `net`; build it with that",
            ));
        }
        Ok(Self {
            outputs: Outputs::new(Setup::of(&game), options.log),
            name,
            game,
            options,
            source,
            rewind: None,
            quality,
            #[cfg(feature = "net")]
            netplay: None,
        })
    }

    /// Opens the socket and the recording. It comes last, so that a run which cannot start leaves
    /// no file in the way of the next.
    pub(super) fn begin(&mut self) -> Result<()> {
        #[cfg(feature = "net")]
        if let Some(local) = self.options.listen {
            self.netplay = Some(Netplay::join(&self.game, local, &self.options)?);
        }
        if let Some(path) = &self.options.record {
            self.outputs.start_recording(path, &self.name, &self.game)?;
        }
        self.source.begin();
        self.pass_on_warnings();
        Ok(())
    }

    pub(super) fn is_over(&self) -> bool {
        #[cfg(feature = "net")]
        if let Some(netplay) = &self.netplay {
            return netplay.is_over || self.outputs.is_unread();
        }
        let mut limits = [self.options.ticks, self.source.last_tick()]
            .into_iter()
            .flatten();
        limits.any(|last| self.game.ticks() >= last)
            || self.game.has_quit()
            || self.outputs.is_unread()
    }

    /// Runs one tick, unless it must wait for another player.
    pub(super) fn tick(&mut self) -> Result<()> {
        let outcome = self.run_tick();
        self.pass_on_warnings();
        outcome
    }

    fn run_tick(&mut self) -> Result<()> {
        let game = &mut self.game;
        let outputs = &mut self.outputs;
        let tick = game.ticks() + 1;
        let mut input = self.source.next(game);
        #[cfg(feature = "net")]
        if let Some(netplay) = &mut self.netplay {
            return netplay.tick(game, input, outputs, self.options.ticks);
        }
        let outcome = match &mut self.rewind {
            Some(rewind) => rewind.tick(game, input.clone()),
            None => game.tick(input.iter().cloned()),
        };
        input.extend_from_slice(game.heard());
        outcome.inspect_err(|_| outputs.fail(tick, &input))?;
        outputs.tick(tick, &input, || {
            game.readings().map(|watch| (game.hash_with(&watch), watch))
        })?;
        self.source.verify(game)
    }

    fn pass_on_warnings(&mut self) {
        for warning in self.game.take_warnings() {
            tell(format_args!("warning: {warning}"));
        }
    }

    pub(super) fn painter(&self, gpu: &Gpu) -> Painter {
        Painter::new(gpu, self.quality())
    }

    /// The quality that is asked for, if any: by the options, or else by the game.
    pub(super) fn quality(&self) -> Option<Quality> {
        // A headless run draws one frame, so even a software renderer has time to draw it well.
        let finest = self.options.headless.then(Quality::default);
        let wished = &WindowSettings::of(self.game.world()).quality;
        let asked = [&self.options.quality, wished, &self.quality];
        asked.into_iter().find_map(Option::clone).or(finest)
    }

    /// Lends the game's scene, as the options alter it, for a frame of a size and a scale.
    pub(super) fn with_scene<R>(
        &self,
        blend: f32,
        viewport: ([u32; 2], f32),
        look: impl FnOnce(&Scene) -> R,
    ) -> R {
        let mut frame = self.game.frame(blend);
        frame.viewport = Some(viewport);
        lend_scene(frame, |scene| {
            if let Some(technique) = self.options.shadows {
                let lights = scene.lights.iter_mut();
                let casting = lights.filter(|light| light.shadows != Shadows::Off);
                casting.for_each(|light| light.shadows = technique);
            }
            look(scene)
        })
    }

    pub(super) fn save_graph(&self, path: &Path) -> Result<()> {
        output::write(path, self.game.network().to_graphviz().into_bytes()).map_err(|cause| {
            let path = path.to_owned();
            Error::Graph { path, cause }
        })
    }

    /// Ends the recording, and saves and reports what else was asked for.
    pub(super) fn finish(&mut self, mut painter: Option<&mut Painter>) -> Result<()> {
        let rate = painter.as_ref().map_or(0.0, |it| it.frames_per_second());
        #[cfg(feature = "net")]
        if let Some(netplay) = &mut self.netplay {
            self.outputs.finish(netplay.certain.0, netplay.certain.1);
            netplay.leave();
        }
        self.outputs
            .finish(self.game.ticks(), self.game.hash().ok());
        if let Some(failure) = Storage::flush(self.game.world()) {
            tell(format_args!("warning: {failure}"));
        }
        if let (Some(path), Some(painter)) = (&self.options.screenshot, &mut painter) {
            let size = self.picture_size();
            let scale = InputState::of(self.game.world()).scale;
            let picture = self.with_scene(1.0, (size, scale), |it| painter.picture(it, size))?;
            screenshot::save(path, &picture)?;
        }
        if let Some(path) = &self.options.graph {
            self.save_graph(path)?;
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

    /// The game's own window's, unless that is a recorded or a shared one and `--size` says otherwise.
    fn picture_size(&self) -> [u32; 2] {
        let is_detached = self.source.recording.is_some() || self.options.listen.is_some();
        self.options
            .size
            .filter(|_| is_detached)
            .unwrap_or(InputState::of(self.game.world()).size)
    }
}
