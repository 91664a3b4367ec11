use tidewheel::Result;
use tidewheel::prelude::*;

use super::program;
use crate::trials::{hold, holds_for_random_keys, tap};

/// Serves, and keeps the paddle `lead(tick)` to the right of the ball, until the game is over.
fn play(game: &mut Game, lead: impl Fn(u64) -> f32, verdict: &str) -> Result<()> {
    while game.find_text(verdict).is_none() {
        assert!(
            game.ticks() < 30_000,
            "the score is {}",
            game.watched::<u32>("score")?
        );
        let ball = game.watched::<Point3<f32>>("ball")?;
        let paddle = game.watched::<f32>("paddle")?;
        let gap = ball.x + lead(game.ticks()) - paddle;
        let mut input = vec![hold(Key::A, gap < -0.2), hold(Key::D, gap > 0.2)];
        if game.find_text("Space serves").is_some() && game.ticks().is_multiple_of(10) {
            input.extend(tap(Key::Space));
        }
        game.tick(input)?;
    }
    Ok(())
}

fn standing(game: &Game) -> Result<(u32, u32)> {
    Ok((game.watched("score")?, game.watched("lives")?))
}

#[test]
fn following_the_ball_wins() -> Result<()> {
    let mut game = Game::new(program)?;
    play(
        &mut game,
        |tick| portable::sin(tick as f32 / 97.0),
        "You win! Space plays again",
    )?;
    assert_eq!(standing(&game)?, (500, 3));
    Ok(())
}

#[test]
fn shunning_the_ball_loses_and_space_starts_afresh() -> Result<()> {
    let mut game = Game::new(program)?;
    let fresh = game.census();
    play(&mut game, |_| 6.0, "Game over. Space plays again")?;
    let (score, lives) = standing(&game)?;
    assert!(score > 0 && lives == 0, "{score}, {lives}");
    game.tick(tap(Key::Space))?;
    assert!(
        game.scene(1.0).objects.len() > 20,
        "no frame is bare between two games"
    );
    game.idle(1)?;
    assert_eq!((standing(&game)?, game.census()), ((0, 3), fresh));
    Ok(())
}

#[test]
fn the_ball_stays_in_the_court_and_the_counts_in_range_whatever_is_pressed() {
    let keys = [Key::A, Key::D, Key::Left, Key::Right, Key::Space];
    holds_for_random_keys(program, &keys, 2_000, |game| {
        let (score, lives) = standing(game)?;
        let ball = game.watched::<Point3<f32>>("ball")?;
        let is_inside = ball.x.abs() < 10.0 && (-11.5..8.2).contains(&ball.y) && ball.z == 0.0;
        Ok(is_inside && score <= 500 && lives <= 3)
    });
}
