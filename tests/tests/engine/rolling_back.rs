//! The check that a game rolls back.

use tidewheel::prelude::*;
use tidewheel::{Monkey, Result, StateHash};

/// The hash, and where a frame between ticks shows each thing.
#[derive(Debug, PartialEq)]
struct State {
    hash: StateHash,
    poses: Vec<Isometry3<f32>>,
    overlay: Vec<Point2<f32>>,
}

impl State {
    fn of(game: &Game) -> Result<Self> {
        let scene = game.scene(0.4);
        let objects = scene.objects.iter().map(|it| it.pose);
        let lights = scene.lights.iter().map(|it| it.pose);
        Ok(Self {
            hash: game.hash()?,
            poses: objects.chain(lights).chain([scene.camera.pose]).collect(),
            overlay: scene.overlay.iter().map(|it| it.area().corner).collect(),
        })
    }
}

/// Plays at random. After each tick it goes back 1 to 8, runs a tick on a wrong guess, goes back
/// again, and runs the true input, which must give the same as before.
pub(crate) fn assert_rolls_back(mut game: Game, ticks: usize) -> Result<()> {
    let mut monkey = Monkey::new(3);
    let mut history = Vec::new();
    for tick in 0..ticks {
        let checkpoint = game.checkpoint();
        let input = monkey.input(game.world());
        game.tick(input.clone())?;
        history.push((checkpoint, input, State::of(&game)?));
        let rerun = &history[tick.saturating_sub(tick % 8)..];
        game.restore(&rerun[0].0)?;
        game.tick([Key::Space, Key::S, Key::W].map(Input::press))?;
        game.restore(&rerun[0].0)?;
        for (_, input, state) in rerun {
            game.tick(input.clone())?;
            assert_eq!(State::of(&game)?, *state, "at tick {}", game.ticks());
        }
    }
    assert_eq!(game.take_warnings(), []);
    Ok(())
}
