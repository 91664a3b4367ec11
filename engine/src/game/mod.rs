//! A game that is stepped by hand, with no window and no OpenGL.

pub(crate) mod attributes;
pub(crate) mod check;
mod hosting;
mod watch;

pub use hosting::Hosting;

use std::fmt;
use std::num::NonZeroU32;
use std::time::{Duration, Instant};

use serde::de::DeserializeOwned;
use tidewheel_frp::{Checkpoint, Network, SignalExpr, SignalGen, Warning, World};
use tidewheel_physics::{Edition, Physics};
use tidewheel_render::{Overlay, Rect, Scene};

use crate::controls::wants_pointer;
use crate::error::{Error, Result};
use crate::event::Input;
use crate::hud::{Screen, Signs};
use crate::input::{DEFAULT_SIZE, InputState};
use crate::scene::Stage;
use crate::state_hash::{Readings, StateHash};
use hosting::Quit;

/// All that a run depends on, besides its program and its input.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Setup {
    pub(crate) tick_rate: NonZeroU32,
    pub(crate) seed: u64,
    pub(crate) size: [u32; 2],
    pub(crate) physics: Edition,
}

impl Setup {
    /// The most ticks in a second.
    pub(crate) const FASTEST: NonZeroU32 = NonZeroU32::new(10_000).unwrap();
}

impl Default for Setup {
    fn default() -> Self {
        Self {
            tick_rate: const { NonZeroU32::new(60).unwrap() },
            seed: 0,
            size: DEFAULT_SIZE,
            physics: Edition::default(),
        }
    }
}

/// A running game: its signals, its physics and its scene. It needs no window and no OpenGL, so a
/// unit test can play it.
///
/// Tick 0 runs the program, with no input. Each later [`tick`](Self::tick) takes in its input,
/// steps the signals, and then steps physics. The same input gives the same ticks, bit for bit.
///
/// ```
/// use tidewheel::prelude::*;
///
/// let mut game = Game::new(|g| {
///     let jumps = g.count(Key::Space.pressed());
///     g.watch("jumps", jumps);
/// })?;
/// game.tick([Input::press(Key::Space)])?;
/// game.idle(10)?;
/// assert_eq!(game.watched::<u32>("jumps")?, 1);
/// # Ok::<(), tidewheel::Error>(())
/// ```
pub struct Game {
    network: Network,
    setup: Setup,
    /// How often it has forgotten its future.
    branch: u64,
    /// How long each of [`PHASES`] took in the latest tick.
    timings: [Duration; 3],
}

/// The parts of a tick.
const PHASES: [&str; 3] = ["signals", "physics", "scene"];

/// How much a [`Game`] holds. It is `alive` in the report of `--stats`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize)]
#[non_exhaustive]
pub struct GameCensus {
    /// Live signal nodes.
    pub nodes: usize,
    /// Live scopes.
    pub scopes: usize,
    /// Live drivers of attributes.
    pub drivers: usize,
    /// Rigid bodies.
    pub bodies: usize,
    /// Joints.
    pub joints: usize,
    /// Visuals and models, shown or hidden.
    pub visuals: usize,
}

impl Game {
    /// Runs tick 0 of `program`, at 60 ticks a second, with seed 0 and a 1280×720 frame. For other
    /// settings use [`App::start`](crate::App::start).
    ///
    /// # Errors
    /// If the program makes something that is refused, or its signals fail.
    #[track_caller]
    pub fn new(program: impl FnOnce(&SignalGen<'_>)) -> Result<Self> {
        Self::start(Network::new(), Setup::default(), program)
    }

    #[track_caller]
    pub(crate) fn start(
        mut network: Network,
        setup: Setup,
        program: impl FnOnce(&SignalGen<'_>),
    ) -> Result<Self> {
        network.set_dt(Duration::from_secs(1) / setup.tick_rate.get());
        let world = network.world_mut();
        // Resources are found by a search in this order, so the busiest come first.
        world.insert(Physics::with_edition(setup.physics));
        world.insert(Stage::default());
        world
            .get_or_default::<InputState>()
            .latch([Input::Size(setup.size)]);
        network.set_seed(setup.seed);
        network.step_with(program)?;
        let mut game = Self {
            network,
            setup,
            branch: 0,
            timings: Default::default(),
        };
        game.move_world();
        Ok(game)
    }

    /// Runs one tick, on the input that has arrived since the last.
    ///
    /// # Errors
    /// If the signals fail. The game then refuses to go on until it is [restored](Self::restore).
    pub fn tick(&mut self, input: impl IntoIterator<Item = Input>) -> Result<()> {
        let started = Instant::now();
        let world = self.network.world_mut();
        world.get_or_default::<InputState>().latch(input);
        if !wants_pointer(world) {
            Screen::claim_clicks(world);
        }
        world.get_or_default::<Stage>().begin_tick();
        self.network.step()?;
        self.timings[0] = started.elapsed();
        self.move_world();
        Ok(())
    }

    /// Runs some ticks with no new input.
    ///
    /// # Errors
    /// As for [`tick`](Self::tick).
    pub fn idle(&mut self, ticks: u64) -> Result<()> {
        (0..ticks).try_for_each(|_| self.tick([]))
    }

    fn move_world(&mut self) {
        let world = self.network.world_mut();
        let started = Instant::now();
        tidewheel_physics::step(world);
        self.timings[1] = started.elapsed();
        if let Some((stage, physics)) = world.get_both::<Stage, Physics>() {
            stage.end_tick(physics);
        }
        Screen::end_tick(world);
        Signs::end_tick(world);
        crate::scene::end_tick(world);
        self.timings[2] = started.elapsed() - self.timings[1];
    }

    /// The number of the latest tick.
    pub fn ticks(&self) -> u64 {
        self.world().step_number() - 1
    }

    /// The seconds of game time that the latest tick's signals saw.
    pub fn time(&self) -> f64 {
        self.ticks() as f64 / f64::from(self.setup.tick_rate.get())
    }

    /// The length of a tick.
    pub fn tick_length(&self) -> Duration {
        Duration::from_secs(1) / self.setup.tick_rate.get()
    }

    /// Whether a [`quit_when`](crate::Hosting::quit_when) has fired.
    pub fn has_quit(&self) -> bool {
        self.world().get::<Quit>().is_some()
    }

    /// What a frame shows a share `blend`, from 0 to 1, of the way from the tick before to the
    /// latest.
    pub fn scene(&self, blend: f32) -> Scene {
        let stage = self.world().get::<Stage>();
        let blend = blend.max(0.0);
        let mut scene = stage.map_or_else(Scene::default, |stage| stage.scene(blend));
        scene
            .objects
            .extend(crate::scene::objects(self.world(), blend));
        let signs = Signs::inscriptions(self.world(), &scene.camera, blend);
        scene
            .with_inscriptions(signs)
            .with_overlay(Screen::overlay(self.world()))
    }

    /// Where the screen shows exactly `text`, in pixels, for a test to check or to click.
    pub fn find_text(&self, text: &str) -> Option<Rect> {
        let says = |it: &&Overlay| it.paragraph().is_some_and(|it| it.text() == text);
        let overlay = Screen::overlay(self.world());
        overlay.iter().rfind(says).map(Overlay::area)
    }

    /// The value that the signal [watched](crate::Hosting::watch) as `name` had in the latest tick.
    ///
    /// # Errors
    /// If nothing is watched under that name, or its value does not have the form of a `T`.
    pub fn watched<T: DeserializeOwned>(&self, name: &str) -> Result<T> {
        let readings = self.readings()?;
        let json = readings.get(name).ok_or_else(|| Error::NotWatched {
            name: name.to_owned(),
            watched: readings.keys().cloned().collect(),
        })?;
        serde_json::from_str(json.get()).map_err(|cause| Error::json(name, cause))
    }

    /// The value that a signal had in the latest tick, or that an attribute has now.
    ///
    /// # Errors
    /// If it has ended, or is another game's.
    pub fn sample<S: SignalExpr>(&self, signal: S) -> Result<S::Value> {
        Ok(self.network.sample(signal)?)
    }

    /// A digest of the watched signals and of every body's state: the `hash` of `--log`.
    ///
    /// # Errors
    /// If a watched value has no form in JSON, or the latest tick failed.
    pub fn hash(&self) -> Result<StateHash> {
        Ok(self.hash_with(&self.readings()?))
    }

    pub(crate) fn readings(&self) -> Result<Readings> {
        watch::read_all(&self.network)
    }

    pub(crate) fn hash_with(&self, readings: &Readings) -> StateHash {
        StateHash::of(readings, self.world().get())
    }

    /// Saves the whole game in memory: its signals with the structure that they have grown, its
    /// bodies, its scene and what is held down.
    pub fn checkpoint(&self) -> Checkpoint {
        self.network.checkpoint()
    }

    /// Puts the game back, or forward, to a checkpoint.
    ///
    /// # Errors
    /// If the checkpoint is another game's.
    pub fn restore(&mut self, checkpoint: &Checkpoint) -> Result<()> {
        Ok(self.network.restore(checkpoint)?)
    }

    /// Has the ticks after a [`restore`](Self::restore) count as new, and so make their sounds.
    /// Until then they count as run before, as in a rollback.
    pub fn forget_future(&mut self) {
        self.network.forget_future();
        self.branch += 1;
    }

    pub(crate) fn branch(&self) -> u64 {
        self.branch
    }

    pub(crate) fn setup(&self) -> Setup {
        self.setup
    }

    /// The name of each phase of the latest tick, and how long it took.
    pub fn timings(&self) -> impl Iterator<Item = (&'static str, Duration)> + use<> {
        PHASES.into_iter().zip(self.timings)
    }

    /// The game's signal network, to look at.
    pub fn network(&self) -> &Network {
        &self.network
    }

    /// The warnings since the last call, such as of a driver's bad write.
    pub fn take_warnings(&mut self) -> Vec<Warning> {
        self.network.take_warnings()
    }

    /// Counts what is alive.
    pub fn census(&self) -> GameCensus {
        let signals = self.network.census();
        let world = self.world();
        let physics = world.get::<Physics>();
        GameCensus {
            nodes: signals.nodes,
            scopes: signals.scopes,
            drivers: signals.drivers,
            bodies: physics.map_or(0, Physics::body_count),
            joints: physics.map_or(0, Physics::joint_count),
            visuals: world.get::<Stage>().map_or(0, Stage::visual_count),
        }
    }

    /// The world that the signals act on. Its step number is that of the next tick.
    pub fn world(&self) -> &World {
        self.network.world()
    }
}

impl fmt::Debug for Game {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Game")
            .field("ticks", &self.ticks())
            .field("census", &self.census())
            .finish_non_exhaustive()
    }
}
