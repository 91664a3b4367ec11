use tidewheel::Result;
use tidewheel::prelude::*;

use super::program;

#[test]
fn a_player_who_keeps_rolling_off_loses_the_match_and_a_new_one_starts() -> Result<()> {
    let mut game = Game::new(program)?;
    game.tick([Input::press(Key::Right)])?;
    while game.find_text("Red wins the match!").is_none() {
        assert!(game.ticks() < 2_000);
        game.idle(1)?;
    }
    assert_eq!(game.watched::<[u32; 2]>("scores")?, [4, 0]);
    game.idle(250)?;
    assert_eq!(game.watched::<[u32; 2]>("scores")?, [0, 0]);
    game.tick([Input::Link(Player(1), Link::Left)])?;
    assert!(game.find_text("Blue has left").is_some());
    Ok(())
}
