//! Running a game as a program.

use std::num::NonZeroU32;
use std::path::Path;

use tidewheel_frp::{Network, SignalGen};
use tidewheel_render::Quality;

use crate::error::{Error, Result};
use crate::event::{Inbox, InboxReceiver, Input, MAX_SIDE};
use crate::game::Game;
use crate::host::{self, InputSource, Options, Session, console};
use crate::loading::Pace;
use crate::replay::{Recorder, Recording};
use crate::setup::{Setup, Surroundings};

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
    title: Option<String>,
    setup: Setup,
    quality: Option<Quality>,
    options: Option<Options>,
    receiver: InboxReceiver,
}

impl App {
    /// A game of that name, which its recordings and its saves bear.
    pub fn new(name: impl Into<String>) -> Self {
        console::prepare();
        Self {
            name: name.into(),
            title: None,
            setup: Setup::default(),
            quality: None,
            options: None,
            receiver: InboxReceiver::new(),
        }
    }

    /// Sets the window's title, which is otherwise the game's name.
    pub fn with_title(mut self, title: impl Into<String>) -> Self {
        self.title = Some(title.into());
        self
    }

    /// Sets the number of ticks in a second, from 1 to 10,000, which is otherwise 60.
    pub fn with_tick_rate(mut self, ticks_per_second: u32) -> Self {
        let rate = NonZeroU32::new(ticks_per_second).unwrap_or(NonZeroU32::MIN);
        self.setup.tick_rate = rate.min(Setup::FASTEST);
        self
    }

    /// Sets the seed of the game's random numbers, which is otherwise 0. `--seed` overrides it.
    pub fn with_seed(mut self, seed: u64) -> Self {
        self.setup.seed = seed;
        self
    }

    /// Sets the window's first size, in points, which is otherwise 1280×720. `--size` overrides it.
    pub fn with_size(mut self, width: u32, height: u32) -> Self {
        self.setup.size = possible([width, height]);
        self
    }

    /// Sets the quality of the picture, which otherwise suits the graphics driver.
    pub fn with_quality(mut self, quality: Quality) -> Self {
        self.quality = Some(quality);
        self
    }

    /// Uses these options, and leaves the command line to the caller.
    pub fn with_options(mut self, mut options: Options) -> Self {
        options.size = options.size.map(possible);
        self.options = Some(options);
        self
    }

    /// The means to send input to the game, from any thread, once it [runs](Self::run) or is
    /// [started](Self::start).
    pub fn inbox(&self) -> Inbox {
        self.receiver.inbox.clone()
    }

    /// Runs tick 0 of `program` with these settings, and hands over the game to be stepped. It
    /// stores nothing, unless [`Options::data`] names a folder.
    ///
    /// # Errors
    /// As for [`Game::new`].
    #[track_caller]
    pub fn start(self, program: impl FnOnce(&SignalGen<'_>)) -> Result<Game> {
        let options = self.options.unwrap_or_default();
        let setup = overridden(self.setup, &options);
        let around = Surroundings {
            vault: host::open_vault(&self.name, &options, false)?,
            ..Surroundings::bare(host::uptime)
        };
        let game = setup.start(Network::new(), around, program)?;
        Ok(game.with_inbox(self.receiver))
    }

    /// Plays a whole recording with no window, and hands over the game at its end.
    ///
    /// # Errors
    /// If the recording is another game's, or the game fails or diverges from it while
    /// [`Options::unchecked`] is off.
    #[track_caller]
    pub fn replay(
        self,
        recording: &Recording,
        program: impl FnOnce(&SignalGen<'_>),
    ) -> Result<Game> {
        let setup = recording.setup_for(&self.name)?;
        let mut game = setup.start(Network::new(), replaying(recording), program)?;
        for tick in 1..=recording.ticks() {
            game.tick(recording.input(tick).iter().cloned())?;
            if self.options.as_ref().is_none_or(|it| !it.unchecked) {
                recording.verify(&game)?;
            }
        }
        game.end_replay();
        Ok(game)
    }

    /// Starts a recording, in a new file, of a game that [`start`](Self::start) will make.
    ///
    /// # Errors
    /// If the file exists, or cannot be written.
    pub fn record(&self, path: impl AsRef<Path>) -> Result<Recorder> {
        let setup = overridden(self.setup, &self.options.clone().unwrap_or_default());
        let mut recorder = Recorder::create(path.as_ref(), setup)?;
        recorder.begin(&self.name, setup)?;
        Ok(recorder)
    }

    /// Saves the input of ticks 1, 2 and so on as a new recording, for `--replay` to show: that of
    /// a property test's [`Failure`](tidewheel_frp::testing::Failure), for instance.
    ///
    /// # Errors
    /// As for [`record`](Self::record).
    pub fn save_recording(
        &self,
        path: impl AsRef<Path>,
        ticks: impl IntoIterator<Item: AsRef<[Input]>>,
    ) -> Result<()> {
        let mut recorder = self.record(path)?;
        let mut last = 0;
        for input in ticks {
            last += 1;
            recorder.note(last, input.as_ref(), || None)?;
        }
        recorder.end_at(last, None)
    }

    /// Runs `program` as the command line says, by default in a window, until it quits.
    ///
    /// On macOS a window needs the main thread, and Cmd+Q ends the process without returning here.
    /// On any system, all of a process's windows must be opened from one thread. In a browser this
    /// returns as soon as the game has started, and a later error goes on the page.
    ///
    /// # Errors
    /// If the command line makes no sense, a window or a file cannot be opened, or the game fails.
    #[track_caller]
    pub fn run(self, program: impl FnOnce(&SignalGen<'_>)) -> Result<()> {
        console::prepare();
        self.launch(program).inspect_err(console::show_failure)?;
        // A load that failed on the way has not ended the game.
        console::prepare();
        Ok(())
    }

    #[track_caller]
    fn launch(self, program: impl FnOnce(&SignalGen<'_>)) -> Result<()> {
        let options = self.options.map_or_else(own_options, Ok)?;
        if options.help {
            // Whoever has stopped reading needs no more help.
            let help = Options::help_text();
            let _ = console::print(&format!("{}\n\n{}", self.name, help.trim_end()));
            return Ok(());
        }
        let recording = options.replay.as_ref().map(Recording::load).transpose()?;
        let setup = match &recording {
            Some(recording) => recording.setup_for(&self.name)?,
            None => overridden(self.setup, &options),
        };
        let mut network = Network::new();
        if options.graph.is_some() || (cfg!(feature = "inspector") && !options.headless) {
            network.record_edges();
        }
        let around = match &recording {
            Some(recording) => replaying(recording),
            None => playing(&self.name, &options)?,
        };
        let game = setup.start(network, around, program)?;
        let source = InputSource::new(self.receiver, recording, &options);
        let title = self.title.unwrap_or_else(|| self.name.clone());
        host::run(
            Session::new(self.name, game, source, options, self.quality)?,
            title,
        )
    }
}

impl Game {
    /// Runs tick 0 of `program`, at 60 ticks a second, with seed 0 and a 1280×720 frame. For other
    /// settings use [`App::start`](crate::App::start).
    ///
    /// # Errors
    /// If the program makes something that is refused, or its signals fail.
    #[track_caller]
    pub fn new(program: impl FnOnce(&SignalGen<'_>)) -> Result<Self> {
        Setup::default().start(Network::new(), Surroundings::bare(host::uptime), program)
    }
}

fn playing(name: &str, options: &Options) -> Result<Surroundings<'static>> {
    let is_played = !options.headless && options.monkey.is_none();
    Ok(Surroundings {
        vault: host::open_vault(name, options, is_played)?,
        pace: if options.headless {
            Pace::NextTick
        } else {
            Pace::WhenReady
        },
        ..Surroundings::bare(host::uptime)
    })
}

fn replaying(recording: &Recording) -> Surroundings<'_> {
    Surroundings {
        recorded: Some(recording.input(0)),
        ..Surroundings::bare(host::uptime)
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

fn possible(size: [u32; 2]) -> [u32; 2] {
    size.map(|side| side.clamp(1, MAX_SIDE))
}

fn overridden(setup: Setup, options: &Options) -> Setup {
    Setup {
        seed: options.seed.unwrap_or(setup.seed),
        // Machines that share a game must agree on all of it, whatever their windows.
        size: options
            .size
            .filter(|_| options.listen.is_none())
            .unwrap_or(setup.size),
        ..setup
    }
}
