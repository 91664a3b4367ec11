use tidewheel::Result;
use tidewheel::prelude::*;

/// A small floating ball far from the middle of the frame, and its place in pixels.
fn floating_ball() -> Result<Game> {
    Game::new(|g| {
        let ball = g.make(
            Body::dynamic(Shape::ball(0.05)).at(5.0, 5.0, 0.0),
            attrs![gravity_scale := 0.0],
        );
        let grab = g.drag_with(MouseButton::Left);
        g.watch("held", grab.is_some());
        g.watch("pixel", Window.project(ball.position()));
    })
}

fn press_on_the_ball(game: &mut Game) -> Result<bool> {
    let pixel = game.watched("pixel")?;
    game.tick([Input::Pointer(pixel), Input::press(MouseButton::Left)])?;
    game.watched("held")
}

#[test]
fn the_body_under_the_pointer_is_hit_at_any_scale_and_after_a_resize() -> Result<()> {
    let mut game = floating_ball()?;
    for (scale, size) in [
        (1.0, [640, 360]),
        (1.5, [960, 540]),
        (2.0, [1280, 720]),
        (2.0, [900, 1000]),
    ] {
        game.tick([Input::Scale(scale), Input::Size(size)])?;
        // The default camera, 55° high, is at (0, 6, 14) and looks at (0, 2, 0).
        let (focal, reach) = (
            size[1] as f32 / 2.0 / 27.5_f32.to_radians().tan(),
            212_f32.sqrt(),
        );
        let (depth, up) = (200.0 / reach, 42.0 / reach);
        let pixel = [
            size[0] as f32 / 2.0 + focal * 5.0 / depth,
            size[1] as f32 / 2.0 - focal * up / depth,
        ];

        for (miss, held) in [(0.0, true), (8.0, false)] {
            game.tick([
                Input::Pointer([pixel[0] + miss, pixel[1]]),
                Input::press(MouseButton::Left),
            ])?;
            assert_eq!(
                game.watched::<bool>("held")?,
                held,
                "{size:?}, {miss} px off"
            );
            game.tick([Input::release(MouseButton::Left)])?;
        }
    }
    Ok(())
}

#[test]
fn losing_focus_ends_a_drag_and_leaves_nothing_behind() -> Result<()> {
    let mut game = floating_ball()?;
    let before = game.census();
    assert!(press_on_the_ball(&mut game)?);
    assert_eq!(game.census().joints, 1);
    game.tick([Input::Focus(false)])?;
    assert!(!game.watched::<bool>("held")?);
    assert_eq!(game.census(), before);
    Ok(())
}

#[test]
fn the_orbit_camera_turns_only_under_the_right_button_and_zooms_within_its_range() -> Result<()> {
    let mut game =
        Game::new(|g| g.orbit_camera(Orbit::new(point(0.0, 6.0, 8.0), Point3::origin())))?;
    let mut eye_after = |input: &[Input]| {
        game.tick(input.to_vec())
            .map(|()| game.scene(1.0).camera.position())
    };

    let still = eye_after(&[
        Input::Pointer([0.0, 0.0]),
        Input::Pointer([200.0, 0.0]),
        Input::press(MouseButton::Right),
    ])?;
    assert!((still - point(0.0, 6.0, 8.0)).norm() < 1e-4, "{still}");
    let turned = eye_after(&[Input::Pointer([400.0, 0.0])])?;
    assert!(turned.x < -4.0 && (turned.y - 6.0).abs() < 1e-4, "{turned}");
    let lowest = eye_after(&[Input::Pointer([400.0, -5_000.0])])?;
    assert!(lowest.y > 0.0 && lowest.y < 1.0, "{lowest}");
    assert!((eye_after(&[Input::Wheel(1.0)])?.coords.norm() - 9.0).abs() < 1e-4);
    assert!((eye_after(&[Input::Wheel(-1e9)])?.coords.norm() - 40.0).abs() < 1e-3);
    Ok(())
}
