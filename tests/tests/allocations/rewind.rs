use std::time::Duration;

use tidewheel::prelude::*;
use tidewheel::{Monkey, Result, Rewind};

use crate::counter;

#[test]
fn ten_minutes_of_rewind_hold_no_more_than_thirty_two_checkpoints_would() -> Result<()> {
    let mut game = Game::new(|g| {
        g.make(Body::fixed(Shape::cuboid(50.0, 1.0, 50.0)), attrs![]);
        g.drag_with(MouseButton::Left);
        let beat = g.every(1.0);
        g.collection(beat.then_some(()), |g, ()| {
            g.make(
                Body::dynamic(Shape::ball(0.5)).at(0.0, 4.0, 0.0),
                attrs![velocity := vector(2.0, 0.0, 0.0)],
            );
            let old = g.after(5.0);
            g.end_when(old);
        });
    })?;
    game.idle(1_200)?;
    let before = counter::bytes();
    let one = game.checkpoint();
    let checkpoint = counter::bytes() - before;
    drop(one);
    // The manual's figure for thirty seconds of busy input.
    let budget = 32 * checkpoint + 256 * 1_024;

    let mut rewind = Rewind::new(&game, Duration::from_secs(30));
    let mut monkey = Monkey::new(0);
    let mut most = 0;
    for _ in 0..36_000 {
        let input = monkey.input(game.world());
        rewind.tick(&mut game, input)?;
        most = most.max(counter::bytes() - before);
    }
    assert!(
        (28 * checkpoint..budget).contains(&most),
        "{most} bytes, with checkpoints of {checkpoint}"
    );
    Ok(())
}
