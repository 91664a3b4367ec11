use tidewheel::Result;
use tidewheel::prelude::*;

#[test]
fn the_hash_covers_watched_signals_and_unwatched_bodies() -> Result<()> {
    let hash = |score: u32, height: f32| {
        let game = Game::new(|g| {
            g.watch("score", constant(score));
            g.make(
                Body::dynamic(Shape::ball(1.0)).at(0.0, height, 0.0),
                attrs![],
            );
        });
        game?.hash()
    };
    assert_eq!(hash(1, 1.0)?, hash(1, 1.0)?);
    assert_ne!(hash(1, 1.0)?, hash(2, 1.0)?);
    assert_ne!(hash(1, 1.0)?, hash(1, 1.001)?);
    Ok(())
}

#[test]
fn a_watch_ends_with_its_scope_and_a_wrong_name_lists_the_right_ones() -> Result<()> {
    let mut game = Game::new(|g| {
        g.watch("mode", constant("playing"));
        g.until(Key::P.pressed(), |g| g.watch("mode", constant("paused")));
    })?;
    assert_eq!(game.watched::<String>("mode")?, "paused");
    game.tick([Input::press(Key::P)])?;
    assert_eq!(game.watched::<String>("mode")?, "playing");
    let message = game.watched::<String>("mood").unwrap_err().to_string();
    assert!(
        message.contains("`mood`") && message.contains("\"mode\""),
        "{message}"
    );
    Ok(())
}

#[test]
fn a_restore_takes_back_a_quit_and_a_held_key() -> Result<()> {
    let mut game = Game::new(|g| g.quit_when(Key::Escape.pressed()))?;
    let saved = game.checkpoint();
    game.tick([Input::press(Key::Escape)])?;
    assert!(game.has_quit());
    game.restore(&saved)?;
    assert_eq!(
        (
            game.has_quit(),
            game.ticks(),
            game.sample(Key::Escape.down())?
        ),
        (false, 0, false)
    );
    Ok(())
}

#[test]
fn the_seed_decides_the_random_numbers() -> Result<()> {
    let roll = |seed| {
        let game = App::new("dice").with_seed(seed).start(|g| {
            let roll = g.random(Rng::next_u64);
            g.watch("roll", roll);
        });
        game?.watched::<u64>("roll")
    };
    assert_eq!(roll(1)?, roll(1)?);
    assert_ne!(roll(1)?, roll(2)?);
    Ok(())
}
