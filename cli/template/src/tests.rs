//! The game, played with no window.

use tidewheel::Result;
use tidewheel::prelude::*;

use super::SECONDS;

fn start() -> Result<Game> {
    Game::new(super::game()?)
}

#[test]
fn a_key_rolls_the_ball() -> Result<()> {
    let mut game = start()?;
    game.tick([Input::press(Key::Right)])?;
    game.idle(30)?;
    assert!(game.watched::<Point3<f32>>("ball")?.x > 1.0);
    Ok(())
}

#[test]
fn leading_the_ball_round_with_the_pointer_beats_doing_nothing() -> Result<()> {
    let mut idle = start()?;
    let mut busy = start()?;
    busy.tick([Input::press(MouseButton::Left)])?;
    for (x, z) in [(4.0, 4.0), (4.0, -4.0), (-4.0, -4.0), (-4.0, 4.0)].repeat(5) {
        let pixel = busy.sample(Window.project(constant(point(x, 0.7, z))))?;
        busy.tick([Input::Pointer(pixel.expect("it is in view").into())])?;
        busy.idle(89)?;
        idle.idle(90)?;
    }
    let score = |game: &Game| game.watched::<u32>("score");
    assert!(score(&busy)? > score(&idle)? + 3);
    Ok(())
}

#[test]
fn the_time_runs_out_and_enter_plays_again() -> Result<()> {
    let mut game = start()?;
    game.idle(SECONDS as u64 * 60 + 5)?;
    assert!(game.find_text("Play again").is_some());
    game.tick([Input::press(Key::Enter)])?;
    game.idle(2)?;
    assert!(game.find_text("Score 0").is_some());
    Ok(())
}
