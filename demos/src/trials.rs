//! The means to play the demos in tests.

use tidewheel::Result;
use tidewheel::frp::testing::Check;
use tidewheel::prelude::*;

pub(crate) fn tap(key: Key) -> [Input; 2] {
    [Input::press(key), Input::release(key)]
}

pub(crate) fn hold(key: Key, is_down: bool) -> Input {
    if is_down {
        Input::press(key)
    } else {
        Input::release(key)
    }
}

/// Checks that `invariant` holds after every tick of random play, and shrinks the input if not.
pub(crate) fn holds_for_random_keys(
    program: fn(&SignalGen),
    keys: &[Key],
    ticks: usize,
    invariant: impl Fn(&Game) -> Result<bool>,
) {
    let draw = |rng: &mut Rng| {
        let down: Vec<_> = keys.iter().copied().filter(|_| rng.chance(0.3)).collect();
        (down, [rng.range(-12.0..12.0), rng.range(-4.0..4.0)])
    };
    let play = |input: &[(Vec<Key>, [f32; 2])]| -> Result<Vec<bool>> {
        let mut game = Game::new(program)?;
        let ticks = input.iter().map(|(down, motion)| {
            let held = keys.iter().map(|key| hold(*key, down.contains(key)));
            game.tick(held.chain([Input::Motion(*motion)]))?;
            Ok(invariant(&game)? && game.take_warnings().is_empty())
        });
        ticks.collect()
    };
    let check = Check::new(draw)
        .cases(4)
        .steps(ticks)
        .hold(30)
        .shrink_runs(50);
    check
        .system(play, |timeline| timeline.always(|_, &holds| holds))
        .unwrap();
}
