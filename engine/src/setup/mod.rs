//! What every game starts with.

mod census;
mod physics;

pub use census::GameCensus;

use std::num::NonZeroU32;
use std::rc::Rc;

use tidewheel_frp::{Network, SignalGen};
use tidewheel_physics::{Edition, Physics};

use crate::error::Result;
use crate::event::Input;
use crate::game::{Game, Stopwatch};
use crate::input::{DEFAULT_SIZE, InputState};
use crate::loading::{Assets, Pace};
use crate::plugin::Plugin;
use crate::scene::Stage;
use crate::storage::{Storage, Vault};
use physics::Bodies;

/// All that a run depends on, besides its program and its input. The world keeps it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Setup {
    pub(crate) tick_rate: NonZeroU32,
    pub(crate) seed: u64,
    pub(crate) size: [u32; 2],
    pub(crate) physics: Edition,
}

/// What a host gives a game besides.
pub(crate) struct Surroundings<'a> {
    pub(crate) stopwatch: Stopwatch,
    pub(crate) vault: Option<Rc<dyn Vault>>,
    pub(crate) pace: Pace,
    /// In a replay, the input of tick 0.
    pub(crate) recorded: Option<&'a [Input]>,
}

impl Surroundings<'_> {
    /// Those of a game that is stepped by hand.
    pub(crate) fn bare(stopwatch: Stopwatch) -> Self {
        Self {
            stopwatch,
            vault: None,
            pace: Pace::NextTick,
            recorded: None,
        }
    }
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

impl Setup {
    /// The most ticks in a second.
    pub(crate) const FASTEST: NonZeroU32 = NonZeroU32::new(10_000).unwrap();

    pub(crate) fn of(game: &Game) -> Self {
        game.world().get().copied().unwrap_or_default()
    }

    /// Runs tick 0 of `program`.
    #[track_caller]
    pub(crate) fn start(
        self,
        mut network: Network,
        around: Surroundings<'_>,
        program: impl FnOnce(&SignalGen<'_>),
    ) -> Result<Game> {
        let world = network.world_mut();
        // Resources are found by a search in this order, so the busiest come first.
        world.insert(Physics::with_edition(self.physics));
        Stage::join(world);
        InputState::join(world).latch([Input::Size(self.size)]);
        Bodies::join(world);
        Storage::open(world, around.vault, around.recorded.unwrap_or_default());
        Assets::join(world).pace = around.pace;
        world.insert(self);
        network.set_seed(self.seed);
        Game::start(
            network,
            self.tick_rate,
            around.stopwatch,
            around.recorded,
            program,
        )
    }
}
