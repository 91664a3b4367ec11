use tidewheel::Result;
use tidewheel::prelude::*;
use tidewheel_render::Sky;

use crate::rig::{Rig, extent};

const SIZE: [u32; 2] = [200, 120];

/// The extent of what is red, in a game with a black sky and no light.
fn red(rig: &mut Rig, game: &Game) -> Option<[u32; 4]> {
    let scene = game.scene(1.0).with_sky(Sky::plain(Color::BLACK));
    let picture = rig.renderer.picture(&scene.with_lights([]), SIZE).unwrap();
    extent(&picture, |[r, g, ..]| r > 150 && g < 100)
}

fn sign(g: &SignalGen, eye: Point3<f32>) -> SignId {
    g.set(
        g.camera(),
        attrs![position := eye, target := Point3::origin()],
    );
    let sign = Sign::new("HL").size(3.0).color(Color::hex(0xff0000));
    g.make(sign.plain(), attrs![])
}

#[test]
fn a_sign_is_hidden_by_what_is_in_front_and_shows_on_the_wall_that_it_lies_on() -> Result<()> {
    let mut rig = Rig::new();
    let [bare, on_wall, half_hidden] = [(0.0, -50.0), (0.0, -0.5), (5.0, 1.0)].map(|(x, z)| {
        let game = Game::new(|g| {
            sign(g, point(0.0, 0.0, 8.0));
            let wall = Visual::shape(Shape::cuboid(5.0, 5.0, 0.5), Color::BLUE);
            g.make(wall, attrs![position := point(x, 0.0, z)]);
        });
        red(&mut rig, &game.unwrap()).unwrap()
    });
    // Capitals are 0.73 em high, and the camera shows 8.33 units in 120 pixels.
    assert!((bare[3] - bare[1]).abs_diff(31) <= 1, "{bare:?}");
    assert!((bare[0] + bare[2]).abs_diff(SIZE[0]) <= 6, "{bare:?}");
    assert!(bare.iter().zip(on_wall).all(|(a, b)| a.abs_diff(b) <= 1));
    assert!(half_hidden[0] == bare[0] && half_hidden[2] <= SIZE[0] / 2);
    Ok(())
}

#[test]
fn from_behind_only_a_sign_that_faces_the_camera_is_seen() -> Result<()> {
    let mut game = Game::new(|g| {
        let sign = sign(g, point(0.0, 0.0, -8.0));
        g.set(sign, attrs![faces_camera :< Key::F.down()]);
    })?;
    let mut rig = Rig::new();
    assert_eq!(red(&mut rig, &game), None);
    game.tick([Input::press(Key::F)])?;
    let from_the_front = Game::new(|g| _ = sign(g, point(0.0, 0.0, 8.0)))?;
    assert_eq!(red(&mut rig, &game), red(&mut rig, &from_the_front));
    Ok(())
}

#[test]
fn a_sign_rides_on_its_parent_and_ends_with_its_scope() -> Result<()> {
    let mut game = Game::new(|g| {
        let ball = g.make(Body::dynamic(Shape::ball(1.0)), attrs![]);
        g.watch("ball", ball.position());
        g.scope(|g| {
            let above = point(0.0, 2.0, 0.0);
            g.make(
                Sign::new("Ball"),
                attrs![parent := Some(ball), position := above],
            );
            g.end_when(Key::X.pressed());
        });
    })?;
    game.idle(30)?;
    let [before, now] = [0.0, 1.0].map(|it| game.scene(it).inscriptions[0].pose.translation.y);
    assert!((before - 2.0 - game.watched::<[f32; 3]>("ball")?[1]).abs() < 1e-4);
    assert!(now < before && before < 1.5);
    game.tick([Input::press(Key::X)])?;
    game.idle(1)?;
    assert_eq!(game.scene(1.0).inscriptions, []);
    Ok(())
}
