//! The game, played with no window.

use tidewheel::Result;
use tidewheel::prelude::*;

use super::SECONDS;

fn ball(game: &Game) -> Result<Point3<f32>> {
    game.watched("ball")
}

#[test]
fn a_key_rolls_the_ball() -> Result<()> {
    let mut game = Game::new(super::game()?)?;
    game.tick([Input::press(Key::Right)])?;
    game.idle(30)?;
    assert!(ball(&game)?.x > 1.0);
    Ok(())
}

#[test]
fn the_pointer_pushes_crates_overboard_until_the_time_is_up() -> Result<()> {
    let mut game = Game::new(super::game()?)?;
    let mut score = 0;
    game.tick([Input::press(MouseButton::Left)])?;
    for corner in [[5.0, 5.0], [-5.0, -5.0], [-5.0, 5.0], [5.0, -5.0]].repeat(4) {
        let goal = constant(point(corner[0], 0.7, corner[1]));
        let pixel = game.sample(Window.project(goal))?.expect("it is in view");
        game.tick([Input::Pointer(pixel.into())])?;
        game.idle(120)?;
        score = game.watched::<u32>("score")?;
    }
    assert!(score >= 3, "the score is {score}");

    game.idle(SECONDS as u64 * 60)?;
    assert!(game.find_text("Play again").is_some());
    game.tick([Input::press(Key::Enter)])?;
    game.idle(2)?;
    assert!(game.find_text("Score 0").is_some());
    Ok(())
}
