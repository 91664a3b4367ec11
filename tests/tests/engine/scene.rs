use tidewheel::Result;
use tidewheel::prelude::*;

fn extent(game: &Game) -> Vector3<f32> {
    let object = &game.scene(1.0).objects[0];
    let [min, max] = object.mesh.bounds();
    (max - min).component_mul(&object.scale)
}

#[test]
fn every_shape_is_drawn_at_its_own_size() -> Result<()> {
    let corners = [
        [0.0, 0.0, 0.0],
        [1.0, 0.0, 0.0],
        [0.0, 2.0, 0.0],
        [0.0, 0.0, 3.0],
    ];
    let beside = Isometry3::translation(4.0, 0.0, 0.0);
    let cases = [
        (Shape::cuboid(1.0, 2.0, 3.0), [2.0, 4.0, 6.0]),
        (Shape::ball(2.0), [4.0; 3]),
        (Shape::capsule(1.0, 2.0), [2.0, 6.0, 2.0]),
        (Shape::cylinder(1.0, 2.0), [2.0, 4.0, 2.0]),
        (Shape::cone(1.0, 2.0), [2.0, 4.0, 2.0]),
        (Shape::convex(corners), [1.0, 2.0, 3.0]),
        (Shape::triangle_mesh(corners, [[1, 2, 3]]), [1.0, 2.0, 3.0]),
        (
            Shape::height_field(1.0, 2.0, 2, [0.0, 0.0, 0.0, 3.0]),
            [2.0, 3.0, 4.0],
        ),
        (
            Shape::compound([
                (Isometry3::identity(), Shape::ball(1.0)),
                (beside, Shape::cuboid(1.0, 2.0, 1.0)),
            ]),
            [6.0, 4.0, 2.0],
        ),
    ];
    for (shape, size) in cases {
        let game = Game::new(|g| {
            let body = g.make(Body::fixed(shape.clone()), attrs![]);
            g.show(body, Color::RED);
        })?;
        let drawn = extent(&game);
        assert!(
            (drawn - Vector3::from(size)).norm() < 0.05,
            "{shape:?} is {drawn}"
        );
    }
    Ok(())
}

#[test]
fn a_visual_follows_its_body_into_a_new_shape_and_goes_when_it_ends() -> Result<()> {
    let mut game = Game::new(|g| {
        let life = g.until(Key::X.pressed(), |g| {
            let grown = Key::G.pressed().then_some(Shape::cuboid(3.0, 1.0, 1.0));
            constant(g.make(Body::fixed(Shape::ball(1.0)), attrs![shape :< grown]))
        });
        if let Some(body) = g.snapshot(life) {
            g.show(body, Color::RED);
        }
    })?;
    game.tick([Input::press(Key::G)])?;
    assert_eq!(extent(&game), vector(6.0, 2.0, 2.0));
    game.tick([Input::press(Key::X)])?;
    assert_eq!(game.scene(0.5).objects, []);
    Ok(())
}

#[test]
fn lights_materials_and_the_sky_are_driven_until_their_scope_ends() -> Result<()> {
    let mut game = Game::new(|g| {
        g.until(Key::X.pressed(), |g| {
            let level = g.stateful(0.0_f32, |level| level + 0.25);
            g.light(
                Light::point(point(0.0, 1.0, 0.0)),
                attrs![intensity :< level],
            );
            g.make(
                Visual::shape(Shape::ball(1.0), Color::RED),
                attrs![roughness :< level],
            );
            g.set(g.sky(), attrs![ambient :< level]);
        });
    })?;
    assert_eq!(
        game.scene(1.0).lights.len(),
        1,
        "a light of no intensity is left out"
    );
    game.idle(2)?;
    let scene = game.scene(1.0);
    let levels = [
        scene.lights[1].intensity,
        scene.objects[0].material.roughness,
        scene.sky.ambient,
    ];
    assert_eq!(levels, [0.5; 3]);

    game.tick([Input::press(Key::X)])?;
    game.idle(3)?;
    let scene = game.scene(1.0);
    assert_eq!(
        (scene.lights.len(), scene.objects.len(), scene.sky.ambient),
        (1, 0, 0.75)
    );
    Ok(())
}

#[test]
fn a_bad_value_is_an_error_that_names_it_and_its_line() {
    type Program = fn(&SignalGen);
    let cases: [(Program, &str); 6] = [
        (
            |g| _ = g.make(Body::dynamic(Shape::ball(-1.0)), attrs![]),
            "`radius` cannot be -1.0",
        ),
        (
            |g| _ = g.make(Visual::shape(Shape::ball(f32::NAN), Color::RED), attrs![]),
            "`radius` cannot be NaN",
        ),
        (
            |g| _ = g.light(Light::default().with_intensity(-1.0), attrs![]),
            "`intensity` cannot be -1.0",
        ),
        (|g| g.set(g.camera(), attrs![fov_y := 90.0]), "in radians"),
        (
            |g| g.set(g.sun(), attrs![direction := Vector3::zeros()]),
            "longer than zero",
        ),
        (
            |g| g.orbit_camera(Orbit::new(Point3::origin(), point(f32::NAN, 0.0, 0.0))),
            "NaN",
        ),
    ];
    for (program, complaint) in cases {
        let message = Game::new(program).unwrap_err().to_string();
        assert!(
            message.contains(complaint) && message.contains(file!()),
            "{message}"
        );
    }
}

#[test]
fn a_drivers_bad_writes_are_skipped_and_reported_once() -> Result<()> {
    let mut game = Game::new(|g| {
        let lost = constant(point(f32::NAN, 0.0, 0.0));
        g.make(
            Visual::shape(Shape::ball(1.0), Color::RED),
            attrs![position :< lost],
        );
    })?;
    game.idle(5)?;
    assert_eq!(game.take_warnings().len(), 1);
    assert_eq!(game.scene(1.0).objects[0].pose, Isometry3::identity());
    Ok(())
}

#[test]
fn visuals_and_signs_start_where_they_are_described() -> Result<()> {
    let game = Game::new(|g| {
        g.make(
            Visual::shape(Shape::ball(1.0), Color::RED).at(1.0, 2.0, 3.0),
            attrs![],
        );
        g.make(Sign::new("Here").at(1.0, 2.0, 3.0), attrs![]);
    })?;
    let (scene, pose) = (game.scene(0.5), Isometry3::translation(1.0, 2.0, 3.0));
    assert_eq!(
        [scene.objects[0].pose, scene.inscriptions[0].pose],
        [pose; 2]
    );
    Ok(())
}
