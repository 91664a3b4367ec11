//! Running a game as a program.

use std::num::NonZeroU32;

use tidewheel_frp::SignalGen;
use tidewheel_render::Quality;

use crate::error::{Error, Result};
use crate::game::{Game, Setup};
use crate::host::{self, Session};
use crate::input::Inbox;
use crate::options::Options;

/// A game's name and settings, and the means to run it.
///
/// ```no_run
/// use tidewheel::prelude::*;
///
/// fn main() -> tidewheel::Result<()> {
///     App::new("Ball").run(|g| {
///         let floor = g.make(Body::fixed(Shape::cuboid(9.0, 0.5, 9.0)), attrs![]);
///         let ball = g.make(Body::dynamic(Shape::ball(1.0)).at(0.0, 6.0, 0.0), attrs![]);
///         g.show(floor, Color::GRAY);
///         g.show(ball, Color::RED);
///     })
/// }
/// ```
#[derive(Debug)]
#[must_use = "an app does nothing until it is run"]
pub struct App {
    name: String,
    setup: Setup,
    quality: Option<Quality>,
    options: Option<Options>,
    inbox: Inbox,
}

impl App {
    /// A game of that name, which titles its window.
    pub fn new(name: impl Into<String>) -> Self {
        Self {
            name: name.into(),
            setup: Setup::default(),
            quality: None,
            options: None,
            inbox: Inbox::new(),
        }
    }

    /// Sets the number of ticks in a second, which is otherwise 60. Zero counts as one.
    pub fn with_tick_rate(mut self, ticks_per_second: u32) -> Self {
        self.setup.tick_rate = NonZeroU32::new(ticks_per_second).unwrap_or(NonZeroU32::MIN);
        self
    }

    /// Sets the seed of the game's random numbers, which is otherwise 0. `--seed` overrides it.
    pub fn with_seed(mut self, seed: u64) -> Self {
        self.setup.seed = seed;
        self
    }

    /// Sets the window's first size, in points, which is otherwise 1280×720. `--size` overrides it.
    pub fn with_size(mut self, width: u32, height: u32) -> Self {
        self.setup.size = [width.max(1), height.max(1)];
        self
    }

    /// Sets the quality of the picture, which otherwise suits the graphics driver.
    pub fn with_quality(mut self, quality: Quality) -> Self {
        self.quality = Some(quality);
        self
    }

    /// Uses these options, and leaves the command line to the caller.
    pub fn with_options(mut self, options: Options) -> Self {
        self.options = Some(options);
        self
    }

    /// The means to send input to the game, from any thread, once it [runs](Self::run).
    pub fn inbox(&self) -> Inbox {
        self.inbox.clone()
    }

    /// Runs tick 0 of `program` with these settings, and hands over the game to be stepped.
    ///
    /// # Errors
    /// As for [`Game::new`].
    #[track_caller]
    pub fn start(self, program: impl FnOnce(&mut SignalGen<'_>)) -> Result<Game> {
        let options = self.options.unwrap_or_default();
        Game::start(overridden(self.setup, &options), program)
    }

    /// Runs `program` as the command line says, by default in a window, until it quits.
    ///
    /// # Errors
    /// If the command line makes no sense, a window or a file cannot be opened, or the game fails.
    #[track_caller]
    pub fn run(self, program: impl FnOnce(&mut SignalGen<'_>)) -> Result<()> {
        let options = self.options.map_or_else(own_options, Ok)?;
        if options.help {
            print!("{}\n\n{}", self.name, Options::help_text());
            return Ok(());
        }
        let setup = overridden(self.setup, &options);
        let game = Game::start(setup, program)?;
        let session = Session::new(game, options, self.quality, self.inbox)?;
        host::run(session, &self.name, setup.size)
    }
}

/// The command line of a game that takes options alone.
fn own_options() -> Result<Options> {
    let options = Options::from_env()?;
    match options.arguments.first() {
        Some(stray) => Err(Error::usage(format!("unexpected argument {stray:?}"))),
        None => Ok(options),
    }
}

fn overridden(setup: Setup, options: &Options) -> Setup {
    Setup {
        seed: options.seed.unwrap_or(setup.seed),
        size: options.size.unwrap_or(setup.size),
        ..setup
    }
}
