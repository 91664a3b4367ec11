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

fn still() -> Particles {
    Particles::new(Color::RED)
        .speed(0.0)
        .gravity(Vector3::zeros())
}

/// Where along x each particle is, in order.
fn trail(game: &Game, blend: f32) -> Vec<f32> {
    let objects = game.scene(blend).objects.into_iter();
    let mut trail = Vec::from_iter(objects.map(|it| it.pose.translation.x));
    trail.sort_by(f32::total_cmp);
    trail
}

#[test]
fn an_emitter_on_a_fast_body_leaves_an_even_trail_that_never_runs_ahead_of_it() -> Result<()> {
    let mut game = Game::new(|g| {
        let rocket = Body::kinematic(Shape::ball(1.0));
        let rocket = g.make(rocket, attrs![velocity := vector(240.0, 0.0, 0.0)]);
        let rate = Key::Space.down().either(240.0, 0.0);
        g.make(still(), attrs![attached_to := rocket.into(), rate :< rate]);
    })?;
    game.tick([Input::press(Key::Space)])?;
    game.idle(1)?;
    let rounded = |blend| Vec::from_iter(trail(&game, blend).iter().map(|x| x.round() as i32));
    assert_eq!(rounded(1.0), [5, 6, 7, 8, 9, 10, 11, 12]);
    assert_eq!(rounded(0.6), [5, 6, 7, 8, 9, 10]);
    Ok(())
}

#[test]
fn an_emitter_stops_while_it_is_hidden_or_paused() -> Result<()> {
    let mut game = Game::new(|g| {
        g.at_speed(Key::P.down().either(0.0, 1.0), |g| {
            g.make(still(), attrs![rate := 61.0, visible :< !Key::H.down()]);
        });
    })?;
    let mut counts = Vec::new();
    for key in [Key::A, Key::H, Key::P] {
        game.tick([Input::press(key)])?;
        game.idle(4)?;
        game.tick([Input::release(key)])?;
        counts.push(trail(&game, 1.0).len());
    }
    assert_eq!(counts, [7, 8, 9]);
    Ok(())
}
