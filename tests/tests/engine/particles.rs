use tidewheel::Result;
use tidewheel::prelude::*;

#[test]
fn a_burst_flies_apart_in_its_colour_and_dies_away_without_a_node_of_its_own() -> Result<()> {
    let centre = point(5.0, 0.0, 0.0);
    let mut game = Game::new(|g| {
        let sparks = Particles::new(Color::RED)
            .count(40)
            .speed(6.0)
            .seconds(1.0)
            .gravity(Vector3::zeros());
        g.particles(
            sparks,
            Key::Space.pressed().then_some((centre, Color::GREEN)),
        );
    })?;
    let before = game.census();
    game.tick([Input::press(Key::Space)])?;
    game.idle(19)?;
    let objects = game.scene(1.0).objects;
    assert_eq!((objects.len(), game.census()), (40, before));
    for object in objects {
        let distance = (object.pose * Point3::origin() - centre).norm();
        assert!((0.59..=2.01).contains(&distance), "{distance}");
        assert_eq!(object.material.color, Color::GREEN);
    }
    game.idle(41)?;
    assert_eq!(game.scene(1.0).objects, []);
    Ok(())
}

#[test]
fn a_burst_outlasts_its_scope_and_leaves_the_games_random_numbers_alone() -> Result<()> {
    let play = |count| {
        Game::new(|g| {
            for _ in 0..count {
                g.until(constant(true), |g| {
                    g.particles(Particles::new(Color::RED), constant(Some(Point3::origin())));
                });
            }
            g.watch("roll", g.random(Rng::next_u64));
        })
    };
    let mut game = play(1)?;
    assert_eq!(game.hash()?, play(0)?.hash()?);
    game.idle(10)?;
    assert_eq!(game.scene(1.0).objects.len(), 16);
    game.idle(40)?;
    assert_eq!(game.scene(1.0).objects, []);
    Ok(())
}
