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

fn runner(g: &SignalGen) -> BodyId {
    let jump = Key::J.pressed().then_some(point(500.0, 0.0, 0.0));
    let body = g.make(
        Body::dynamic(Shape::ball(0.5)),
        attrs![gravity_scale := 0.0],
    );
    g.set(
        body,
        attrs![velocity := vector(30.0, 0.0, 0.0), position :< jump],
    );
    g.show(body, Color::RED);
    body
}

#[test]
fn a_camera_that_follows_a_body_is_level_with_it_in_every_frame_even_across_a_jump() -> Result<()> {
    for offset in [vector(0.0, 0.7, 0.0), vector(1.0, 2.0, 6.0)] {
        let mut game =
            Game::new(|g| g.follow_camera(runner(g), constant(Look::default()), offset))?;
        for tick in 1..20 {
            game.tick((tick == 10).then(|| Input::press(Key::J)))?;
            for scene in [0.0, 0.5, 1.0].map(|blend| game.scene(blend)) {
                let found = scene.camera.position() - scene.objects[0].pose * Point3::origin();
                assert!((found - offset).norm() < 1e-3, "{found} at tick {tick}");
            }
        }
    }
    Ok(())
}

#[test]
fn a_later_driver_takes_the_camera_from_a_body() -> Result<()> {
    let view = Isometry3::translation(1.0, 2.0, 3.0);
    let mut game = Game::new(|g| {
        g.first_person_camera(runner(g), constant(Look::default()), 0.7);
        g.set(g.camera(), attrs![pose :< Key::C.down().then_some(view)]);
    })?;
    game.tick([Input::press(Key::C)])?;
    assert_eq!(game.scene(1.0).camera.pose, view);
    Ok(())
}

#[test]
fn a_following_camera_looks_past_characters_and_loose_things_to_the_wall_behind() -> Result<()> {
    let game = Game::new(|g| {
        let [hero, _] = [0.0, 1.5].map(|z| {
            g.make(
                Character::new(Shape::capsule(0.4, 0.5)).at(0.0, 0.0, z),
                attrs![],
            )
        });
        g.make(Body::dynamic(Shape::ball(0.5)).at(0.0, 0.0, 3.0), attrs![]);
        g.make(
            Body::kinematic(Shape::cuboid(2.0, 2.0, 0.5)).at(0.0, 0.0, 5.5),
            attrs![],
        );
        g.follow_camera(hero, constant(Look::default()), vector(0.0, 0.0, 8.0));
    })?;
    let behind = game.scene(1.0).camera.position().z;
    assert!((behind - 4.7).abs() < 1e-3, "{behind}");
    Ok(())
}

#[test]
fn a_projection_can_be_used_twice() -> Result<()> {
    let pixel = Window.project(constant(point(0.0, 2.0, 0.0)));
    let (middle, is_in_front) = Game::new(|_| ())?.sample((pixel, pixel.is_some()))?;
    assert!(is_in_front && (middle.unwrap() - Point2::new(640.0, 360.0)).norm() < 0.01);
    Ok(())
}
