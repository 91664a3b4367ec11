use std::time::Duration;

use tidewheel::prelude::*;
use tidewheel::render::{Quality, Renderer};
use tidewheel::{Clock, Offscreen, Result};

fn glider(g: &SignalGen) -> BodyId {
    let body = g.make(
        Body::dynamic(Shape::ball(1.0)),
        attrs![gravity_scale := 0.0, velocity := vector(6.0, 0.0, 0.0)],
    );
    g.show(body, Color::RED);
    body
}

fn x(game: &Game, blend: f32) -> f32 {
    game.scene(blend).objects[0].pose.translation.x
}

#[test]
fn five_ticks_a_second_drawn_at_sixty_frames_move_evenly() -> Result<()> {
    let mut game = App::new("slow")
        .with_tick_rate(5)
        .start(|g| _ = glider(g))?;
    game.idle(1)?;
    let mut clock = Clock::new(game.tick_length());
    let mut last = x(&game, 0.0);
    for frame in 0..120 {
        game.idle(clock.advance(Duration::from_secs(1) / 60).into())?;
        let now = x(&game, clock.blend());
        assert!(
            (now - last - 0.1).abs() < 1e-3,
            "frame {frame} moved by {}",
            now - last
        );
        last = now;
    }
    Ok(())
}

#[test]
fn no_frame_shows_a_body_on_the_way_of_its_teleport() -> Result<()> {
    let mut game = Game::new(|g| {
        let body = glider(g);
        g.set(
            body,
            attrs![position :< Key::T.pressed().then_some(point(100.0, 0.0, 0.0))],
        );
    })?;
    game.tick([Input::press(Key::T)])?;
    for blend in [0.0, 0.25, 0.5, 1.0] {
        assert!(x(&game, blend) >= 100.0, "at {blend}");
    }
    game.idle(1)?;
    assert!(x(&game, 0.0) < x(&game, 0.5), "blending resumes");
    Ok(())
}

#[test]
fn visuals_and_the_camera_glide_when_driven_and_jump_when_teleported() -> Result<()> {
    let mut game = Game::new(|g| {
        let near = Key::A
            .pressed()
            .then_some(Isometry3::translation(10.0, 0.0, 0.0));
        let far = Key::B
            .pressed()
            .then_some(Isometry3::translation(50.0, 0.0, 0.0));
        g.make(
            Visual::shape(Shape::ball(1.0), Color::RED),
            attrs![pose :< near, teleport :< far],
        );
        g.set(
            g.camera(),
            attrs![pose := Isometry3::identity(), pose :< near, teleport :< far],
        );
    })?;
    let halfway = |game: &Game| (x(game, 0.5), game.scene(0.5).camera.position().x);
    assert_eq!(halfway(&game), (0.0, 0.0));
    game.tick([Input::press(Key::A)])?;
    assert_eq!(halfway(&game), (5.0, 5.0));
    game.tick([Input::press(Key::B)])?;
    assert_eq!(halfway(&game), (50.0, 50.0));
    Ok(())
}

#[test]
fn catching_up_after_a_stall_is_bounded() {
    let mut clock = Clock::new(Duration::from_secs(1) / 60);
    assert_eq!(clock.advance(Duration::from_secs(3_600)), 15);
    assert_eq!(clock.advance(Duration::ZERO), 0);
}

#[test]
fn a_tick_and_a_frame_name_their_parts_for_the_inspector() -> Result<()> {
    let game = Game::new(|g| _ = glider(g))?;
    assert!(
        game.timings()
            .map(|(phase, _)| phase)
            .eq(["signals", "physics", "scene"])
    );

    let mut renderer = Renderer::new(Offscreen::new()?.gpu(), Quality::software());
    for (on, count) in [(true, 7), (true, 7), (false, 0)] {
        renderer.time_passes(on);
        renderer.picture(&game.scene(1.0), [32, 18])?;
        let passes = renderer.pass_times();
        assert_eq!(
            (
                passes.len(),
                passes.iter().any(|(pass, _)| *pass == "shadows")
            ),
            (count, on)
        );
    }
    Ok(())
}
