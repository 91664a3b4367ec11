use tidewheel::Result;
use tidewheel::physics::{JointKind, Physics};
use tidewheel::prelude::*;

use super::program;

fn widest_gap(game: &Game) -> f32 {
    let joints = game
        .world()
        .get::<Physics>()
        .into_iter()
        .flat_map(Physics::joints);
    let of_the_doll = joints.filter(|joint| joint.kind() != JointKind::Spring);
    of_the_doll.map(|joint| joint.gap()).fold(0.0, f32::max)
}

fn grab_the_head(game: &mut Game) -> Result<()> {
    game.tick([
        Input::Pointer(game.watched("head_px")?),
        Input::press(MouseButton::Left),
    ])?;
    assert!(game.watched::<bool>("held")?);
    Ok(())
}

#[test]
fn the_joints_hold_however_the_pointer_is_flung_about() -> Result<()> {
    for seed in 0..5 {
        let mut game = Game::new(program)?;
        let mut rng = Rng::new(seed);
        game.idle(300)?;
        grab_the_head(&mut game)?;
        let mut widest = 0.0_f32;
        for tick in 0..900 {
            // It keeps to the right of the brick, which at full speed would batter anything.
            let jump = Input::Pointer([rng.range(900.0..1280.0), rng.range(0.0..720.0)]);
            game.tick(rng.chance(0.08).then_some(jump))?;
            widest = widest.max(widest_gap(&game));
            assert!(widest <= 0.25, "seed {seed}, tick {tick}: {widest}");
        }
        assert!(widest > 0.001, "seed {seed}: the doll was never strained");
    }
    Ok(())
}

#[test]
fn a_restart_while_the_doll_is_held_leaves_nothing_behind() -> Result<()> {
    let mut game = Game::new(program)?;
    let before = game.census();
    game.idle(300)?;
    grab_the_head(&mut game)?;
    game.tick([Input::press(Key::R)])?;
    game.idle(1)?;
    assert!(!game.watched::<bool>("held")?);
    assert_eq!(game.census(), before);
    Ok(())
}

#[test]
fn a_restart_plays_out_as_the_start_did() -> Result<()> {
    let hashes = |game: &mut Game| -> Result<Vec<_>> {
        (0..400)
            .map(|_| game.tick([]).and_then(|()| game.hash()))
            .collect()
    };
    let mut game = Game::new(program)?;
    let first = hashes(&mut game)?;
    for _ in 0..3 {
        game.tick([Input::press(Key::R), Input::release(Key::R)])?;
        let again = hashes(&mut game)?;
        assert_eq!(first.iter().zip(&again).position(|(a, b)| a != b), None);
    }
    Ok(())
}
