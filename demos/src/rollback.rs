//! Every demo runs after a rollback as it did before, and looks the same.

use std::collections::VecDeque;

use tidewheel::prelude::*;
use tidewheel::render::Scene;
use tidewheel::{GameCensus, Monkey, Result, StateHash};

use crate::catalogue::{DEMOS, Demo};
use crate::trials::tap;

const TICKS: usize = 240;
const FARTHEST_BACK: usize = 8;
/// Between two ticks, the scene also depends on what the earlier one left.
const BLENDS: [f32; 2] = [0.4, 1.0];

/// All that can be seen of a game. The hash covers only bodies and watches, which some lack.
struct Observation {
    hash: StateHash,
    census: GameCensus,
    scenes: [Scene; 2],
}

impl Observation {
    fn of(game: &Game) -> Result<Self> {
        Ok(Self {
            hash: game.hash()?,
            census: game.census(),
            scenes: BLENDS.map(|blend| game.scene(blend)),
        })
    }

    fn assert_matches(&self, expected: &Self, when: &str) {
        assert_eq!(self.hash, expected.hash, "{when}");
        assert_eq!(self.census, expected.census, "{when}");
        for ((ours, theirs), blend) in self.scenes.iter().zip(&expected.scenes).zip(BLENDS) {
            assert!(
                ours == theirs,
                "{when}, blend {blend}: a difference in the {}",
                differing_part(ours, theirs)
            );
        }
    }
}

/// A whole scene is too long to print.
fn differing_part(ours: &Scene, theirs: &Scene) -> &'static str {
    let parts = [
        ("camera", ours.camera != theirs.camera),
        ("lights", ours.lights != theirs.lights),
        ("objects", ours.objects != theirs.objects),
        ("overlay", ours.overlay != theirs.overlay),
    ];
    let differing = parts.into_iter().find(|&(_, differs)| differs);
    differing.map_or("rest of the scene", |(part, _)| part)
}

/// Random play that also gets past a title, restarts, and grabs the ragdoll where there is one.
fn eventful(monkey: &mut Monkey, game: &Game) -> Vec<Input> {
    let mut input = monkey.input(game.world());
    match (game.ticks() % 90, game.watched("head_px")) {
        (10, _) => input.extend(tap(Key::Enter)),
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

/// The input of each tick of a run with no rollback, and what was seen after it.
fn straight_run(demo: &Demo, game: &mut Game) -> Result<Vec<(Vec<Input>, Observation)>> {
    let mut twin = Game::new(demo.program)?;
    let mut monkey = Monkey::new(1);
    let mut run = Vec::new();
    let mut has_left_title = false;
    for _ in 0..TICKS {
        let input = eventful(&mut monkey, game);
        game.tick(input.clone())?;
        twin.tick(input.clone())?;
        assert_eq!(game.hash()?, twin.hash()?, "{}", demo.name);
        assert_eq!(game.census(), twin.census(), "{}", demo.name);
        run.push((input, Observation::of(game)?));
        has_left_title |= !game.watched("phase").is_ok_and(|it: String| it == "Title");
    }
    assert!(has_left_title, "{} was never played", demo.name);
    let is_still = run.iter().all(|(_, seen)| seen.scenes == run[0].1.scenes);
    assert!(!is_still, "{} has nothing to roll back", demo.name);
    Ok(run)
}

#[test]
fn every_demo_rolls_back_one_to_eight_ticks_on_every_tick_and_runs_as_it_did() -> Result<()> {
    for demo in DEMOS {
        // The scenes of one game share their meshes, and so are quick to compare.
        let mut game = Game::new(demo.program)?;
        let mut checkpoints = VecDeque::from([game.checkpoint()]);
        let run = straight_run(demo, &mut game)?;
        game.restore(&checkpoints[0])?;
        for tick in 0..TICKS {
            game.tick(run[tick].0.clone())?;
            let back = (tick % FARTHEST_BACK + 1).min(checkpoints.len());
            checkpoints.truncate(checkpoints.len() + 1 - back);
            game.restore(&checkpoints[checkpoints.len() - 1])?;
            if let Some(restored) = tick.checked_sub(back) {
                let when = format!("{}, restored to tick {}", demo.name, game.ticks());
                Observation::of(&game)?.assert_matches(&run[restored].1, &when);
            }
            for (input, expected) in &run[tick + 1 - back..=tick] {
                game.tick(input.clone())?;
                let when = format!("{}, tick {}", demo.name, game.ticks());
                Observation::of(&game)?.assert_matches(expected, &when);
                checkpoints.push_back(game.checkpoint());
            }
            checkpoints.drain(..checkpoints.len().saturating_sub(FARTHEST_BACK));
        }
    }
    Ok(())
}
