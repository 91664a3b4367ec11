//! A game that is stepped by hand, with no window and no OpenGL.

use std::fmt;
use std::hash::Hasher;
use std::num::NonZeroU32;
use std::time::Duration;

use serde::de::DeserializeOwned;
use tidewheel_frp::{Checkpoint, Network, SignalExpr, SignalGen, Warning, World};
use tidewheel_render::Scene;

use super::hosting::Quit;
use super::plugin::{Frame, Phase, Plugins, Report, StateHasher};
use super::standing::{Overheard, Standing};
use super::watch::{self, Readings};
use crate::error::{Error, Result};
use crate::event::{InboxReceiver, Input};
use crate::state_hash::StateHash;

/// Gives the time since some fixed moment. The host lends it, and no tick depends on it.
pub(crate) type Stopwatch = fn() -> Duration;

/// The parts of a tick that are timed.
const TIMED: [&str; 3] = ["signals", "physics", "scene"];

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
    tick_rate: NonZeroU32,
    /// How often it has forgotten its future.
    branch: u64,
    inbox: Option<InboxReceiver>,
    /// The latest tick's input: what it was given, and from `given` on what it heard for itself.
    input: Vec<Input>,
    given: usize,
    /// What tick 0 heard, or in a replay was told.
    first_input: Vec<Input>,
    is_replay: bool,
    /// The first tick that has not been live.
    live_from: u64,
    stopwatch: Stopwatch,
    /// How long each of [`TIMED`] took in the latest tick.
    timings: [Duration; 3],
}

impl Game {
    #[track_caller]
    pub(crate) fn start(
        mut network: Network,
        tick_rate: NonZeroU32,
        stopwatch: Stopwatch,
        recorded: Option<&[Input]>,
        program: impl FnOnce(&SignalGen<'_>),
    ) -> Result<Self> {
        network.set_dt(Duration::from_secs(1) / tick_rate.get());
        let mut game = Self {
            network,
            tick_rate,
            branch: 0,
            inbox: None,
            input: recorded.unwrap_or_default().to_vec(),
            given: 0,
            first_input: Vec::new(),
            is_replay: recorded.is_some(),
            live_from: 0,
            stopwatch,
            timings: Default::default(),
        };
        game.take_standing(game.own_standing());
        game.network.step_with(program)?;
        game.finish_tick(stopwatch());
        game.take_overheard();
        game.first_input = std::mem::take(&mut game.input);
        Ok(game)
    }

    /// Has the ticks from now on be live, after a recording has run out.
    pub(crate) fn end_replay(&mut self) {
        self.is_replay = false;
    }

    /// Has its ticks take in what is sent to an inbox.
    pub(crate) fn with_inbox(self, inbox: InboxReceiver) -> Self {
        let inbox = Some(inbox);
        Self { inbox, ..self }
    }

    /// Runs one tick, on the input that has arrived since the last. Unless the tick has run before,
    /// it also takes in what has been sent to the game's [inbox](crate::App::inbox).
    ///
    /// # Errors
    /// If the signals fail. The game then refuses to go on until it is [restored](Self::restore).
    pub fn tick(&mut self, input: impl IntoIterator<Item = Input>) -> Result<()> {
        self.set_input(input);
        if !self.world().is_rerun() {
            self.input
                .extend(self.inbox.iter().flat_map(InboxReceiver::take));
        }
        self.run_tick(self.own_standing())
    }

    /// Runs one tick on the input of several machines alone.
    #[cfg(feature = "net")]
    pub(crate) fn tick_shared(&mut self, input: &[Input], is_guess: bool) -> Result<()> {
        self.set_input(input.iter().cloned());
        self.run_tick(Standing::Shared { is_guess })
    }

    fn own_standing(&self) -> Standing {
        if self.is_replay {
            Standing::Replay
        } else if self.world().is_rerun() {
            Standing::Rerun
        } else {
            Standing::Live
        }
    }

    fn take_standing(&mut self, standing: Standing) {
        let tick = self.world().step_number();
        let is_live = standing.counts() && tick >= self.live_from;
        if is_live {
            self.live_from = tick + 1;
        }
        self.network.set_live(is_live);
        self.network.world_mut().insert(standing);
    }

    fn take_overheard(&mut self) {
        if let Some(Overheard(input)) = self.network.world_mut().get_mut() {
            self.input.append(input);
        }
    }

    fn set_input(&mut self, input: impl IntoIterator<Item = Input>) {
        self.input.clear();
        self.input.extend(input);
        self.given = self.input.len();
    }

    fn run_tick(&mut self, standing: Standing) -> Result<()> {
        let started = (self.stopwatch)();
        self.take_standing(standing);
        Plugins::run(self.network.world_mut(), Phase::BeforeSignals(&self.input));
        let outcome = self.network.step().map(|()| self.finish_tick(started));
        self.take_overheard();
        Ok(outcome?)
    }

    /// Runs the phases that follow the signals.
    fn finish_tick(&mut self, started: Duration) {
        let mut lap_start = started;
        let mut lap = || {
            let now = (self.stopwatch)();
            now.saturating_sub(std::mem::replace(&mut lap_start, now))
        };
        let signals = lap();
        let world = self.network.world_mut();
        Plugins::run(world, Phase::BeforePhysics);
        Plugins::run(world, Phase::Physics);
        let physics = lap();
        Plugins::run(world, Phase::AfterPhysics);
        Plugins::run(world, Phase::EndTick);
        self.timings = [signals, physics, lap()];
    }

    /// Runs some ticks with no new input.
    ///
    /// # Errors
    /// As for [`tick`](Self::tick).
    pub fn idle(&mut self, ticks: u64) -> Result<()> {
        (0..ticks).try_for_each(|_| self.tick([]))
    }

    /// The number of the latest tick.
    pub fn ticks(&self) -> u64 {
        self.world().step_number() - 1
    }

    /// The seconds of game time that the latest tick's signals saw.
    pub fn time(&self) -> f64 {
        self.ticks() as f64 / f64::from(self.tick_rate.get())
    }

    /// The length of a tick.
    pub fn tick_length(&self) -> Duration {
        Duration::from_secs(1) / self.tick_rate.get()
    }

    /// Whether a [`quit_when`](crate::Hosting::quit_when) has fired.
    pub fn has_quit(&self) -> bool {
        self.world().get::<Quit>().is_some()
    }

    /// What a frame shows a share `blend`, from 0 to 1, of the way from the tick before to the
    /// latest.
    pub fn scene(&self, blend: f32) -> Scene {
        self.frame(blend).scene()
    }

    pub(crate) fn frame(&self, blend: f32) -> Frame<'_> {
        Frame {
            world: self.world(),
            blend: if blend > 0.0 { blend.min(1.0) } else { 0.0 },
            viewport: None,
            omits_kept: false,
        }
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

    /// A digest of the watched signals, of every body's state and of what plugins add: the `hash` of `--log`.
    ///
    /// # Errors
    /// If a watched value has no form in JSON, or the latest tick failed.
    pub fn hash(&self) -> Result<StateHash> {
        Ok(self.hash_with(&self.readings()?))
    }

    pub(crate) fn readings(&self) -> Result<Readings> {
        watch::read_all(&self.network)
    }

    /// Recordings hold these, so what is fed to the hasher is part of their format.
    pub(crate) fn hash_with(&self, readings: &Readings) -> StateHash {
        let mut hasher = StateHasher::default();
        for (name, json) in readings {
            for part in [name, "\0", json.get(), "\0"] {
                hasher.write(part.as_bytes());
            }
        }
        Plugins::hash_state(self.world(), &mut hasher);
        StateHash(hasher.finish())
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
        self.live_from = self.world().step_number();
        self.branch += 1;
    }

    pub(crate) fn branch(&self) -> u64 {
        self.branch
    }

    pub(crate) fn tick_rate(&self) -> NonZeroU32 {
        self.tick_rate
    }

    pub(crate) fn first_input(&self) -> &[Input] {
        &self.first_input
    }

    /// What the latest tick took from the inbox, or found out for itself.
    pub(crate) fn heard(&self) -> &[Input] {
        &self.input[self.given..]
    }

    #[cfg(feature = "net")]
    pub(crate) fn inbox(&self) -> Option<&InboxReceiver> {
        self.inbox.as_ref()
    }

    #[cfg(feature = "net")]
    pub(crate) fn stopwatch(&self) -> Stopwatch {
        self.stopwatch
    }

    /// The name of each phase of the latest tick, and how long it took.
    pub fn timings(&self) -> impl Iterator<Item = (&'static str, Duration)> + use<> {
        TIMED.into_iter().zip(self.timings)
    }

    /// Has the ticks from now on note [what each scope costs](tidewheel_frp::ScopeInfo::time), or
    /// stops that. The inspector does so while it is open.
    pub fn time_scopes(&mut self, is_on: bool) {
        self.network.time_scopes(is_on.then_some(self.stopwatch));
    }

    /// The game's signal network, to look at.
    pub fn network(&self) -> &Network {
        &self.network
    }

    /// The warnings since the last call, such as of a driver's bad write.
    pub fn take_warnings(&mut self) -> Vec<Warning> {
        self.network.take_warnings()
    }

    /// What each plugin has to say to the inspector, in the order in which they run.
    pub fn reports(&self) -> impl Iterator<Item = Report> {
        Plugins::inspect(self.world())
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
            .field("census", &self.network.census())
            .finish_non_exhaustive()
    }
}
