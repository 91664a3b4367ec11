use std::time::Duration;

use tidewheel::prelude::*;
use tidewheel::{Monkey, Result, Rewind};

use crate::toy;

#[test]
fn any_of_the_last_thirty_seconds_is_reached_from_either_side() -> Result<()> {
    let (mut game, mut monkey) = (Game::new(toy::program)?, Monkey::new(1));
    let mut rewind = Rewind::new(&game, Duration::from_secs(30));
    let mut hashes = vec![game.hash()?];
    for tick in 1..=2_500_u64 {
        let input = monkey.input(game.world());
        rewind.tick(&mut game, input)?;
        hashes.push(game.hash()?);
        assert!(rewind.range().contains(&tick.saturating_sub(1_800)));
    }
    let mut rng = Rng::new(2);
    for tick in [700, 2_500, 719, 720, 721]
        .into_iter()
        .chain((0..30).map(|_| rng.range(700..2_500)))
    {
        rewind.seek(&mut game, tick)?;
        assert_eq!((game.ticks(), game.hash()?), (tick, hashes[tick as usize]));
    }
    rewind.seek(&mut game, 0)?;
    assert_eq!(game.ticks(), 660);
    Ok(())
}

#[test]
fn playing_on_from_the_past_replaces_the_future() -> Result<()> {
    let mut game = Game::new(toy::program)?;
    let mut rewind = Rewind::new(&game, Duration::from_secs(30));
    (0..200).try_for_each(|_| rewind.tick(&mut game, vec![Input::press(Key::A)]))?;
    let old = game.hash()?;
    rewind.seek(&mut game, 70)?;
    rewind.tick(&mut game, vec![Input::release(Key::A)])?;
    assert_eq!(rewind.range(), 0..=71);
    (71..200).try_for_each(|_| rewind.tick(&mut game, Vec::new()))?;
    let new = game.hash()?;
    assert_ne!(new, old);
    rewind.seek(&mut game, 3)?;
    rewind.seek(&mut game, 200)?;
    assert_eq!(game.hash()?, new);
    Ok(())
}
