//! What every demo must withstand, and the means to play them in tests.

use tidewheel::frp::testing::Check;
use tidewheel::prelude::*;
use tidewheel::{Monkey, Result};

use crate::catalogue::DEMOS;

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

/// Random play with restarts, and with grabs of the ragdoll where there is one.
fn eventful(monkey: &mut Monkey, game: &Game) -> Vec<Input> {
    let mut input = monkey.input(game.world());
    match (game.ticks() % 90, game.watched("head_px")) {
        (20, Ok(head)) => input.extend([
            Input::release(MouseButton::Left),
            Input::Pointer(head),
            Input::press(MouseButton::Left),
        ]),
        (80, _) => input.extend(tap(Key::R)),
        _ => {}
    }
    input
}

#[test]
fn every_demo_rolls_back_one_to_eight_ticks_on_every_tick_and_runs_as_it_did() -> Result<()> {
    for demo in DEMOS {
        let mut straight = Game::new(demo.program)?;
        let mut rolled = Game::new(demo.program)?;
        let mut monkey = Monkey::new(1);
        let mut inputs = Vec::new();
        let mut states = Vec::new();
        let state = |game: &Game| game.hash().map(|hash| (hash, game.census()));
        let mut checkpoints = std::collections::VecDeque::from([rolled.checkpoint()]);
        for tick in 0..240 {
            inputs.push(eventful(&mut monkey, &straight));
            straight.tick(inputs[tick].clone())?;
            states.push(state(&straight)?);

            rolled.tick(inputs[tick].clone())?;
            let back = (tick % 8 + 1).min(checkpoints.len());
            checkpoints.truncate(checkpoints.len() + 1 - back);
            rolled.restore(&checkpoints[checkpoints.len() - 1])?;
            for again in tick + 1 - back..=tick {
                rolled.tick(inputs[again].clone())?;
                assert_eq!(
                    state(&rolled)?,
                    states[again],
                    "{}, tick {}",
                    demo.name,
                    again + 1
                );
                checkpoints.push_back(rolled.checkpoint());
            }
            checkpoints.drain(..checkpoints.len().saturating_sub(8));
        }
    }
    Ok(())
}
