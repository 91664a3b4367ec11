use tidewheel::Result;
use tidewheel::prelude::*;

fn player(g: &SignalGen) -> (BodyId, Signal<Look>) {
    let body = g.make(
        Body::kinematic(Shape::ball(0.5)).at(10.0, 0.0, 0.0),
        attrs![],
    );
    (body, g.look(Look::default(), !Key::P.down()))
}

/// The motion that turns the view a quarter to the right.
const QUARTER: Input = Input::Motion([628.318_5, 0.0]);

#[test]
fn a_first_person_camera_turns_with_the_mouse_only_while_it_is_active() -> Result<()> {
    let mut game = Game::new(|g| {
        let (body, look) = player(g);
        g.first_person_camera(body, look, 1.5);
    })?;
    assert_eq!(game.scene(0.0).camera.position(), point(10.0, 1.5, 0.0));
    game.tick([QUARTER])?;
    game.tick([Input::press(Key::P), QUARTER])?;
    let ahead = game.scene(1.0).camera.pose * -Vector3::z();
    assert!((ahead - Vector3::x()).norm() < 1e-4, "{ahead}");
    assert!(
        (Look::new(-std::f32::consts::FRAC_PI_2, 1.0).walk(0.0, 1.0) - Vector3::x()).norm() < 1e-6
    );
    Ok(())
}

#[test]
fn a_following_camera_stays_behind_its_body_and_in_front_of_a_wall() -> Result<()> {
    let mut game = Game::new(|g| {
        let (body, look) = player(g);
        g.make(
            Body::fixed(Shape::cuboid(1.0, 9.0, 2.0)).at(6.0, 0.0, 0.0),
            attrs![],
        );
        g.follow_camera(body, look, vector(0.0, 2.0, 8.0));
    })?;
    assert_eq!(game.scene(1.0).camera.position(), point(10.0, 2.0, 8.0));
    game.tick([QUARTER])?;
    let eye = game.scene(1.0).camera.position();
    assert!((eye - point(7.3, 2.0, 0.0)).norm() < 1e-3, "{eye}");
    Ok(())
}
