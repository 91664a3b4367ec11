//! The examples, played at random and rolled back.

use tidewheel::Result;
use tidewheel::prelude::*;
use tidewheel::render::Scene;

use crate::rolling_back::assert_rolls_back;

#[expect(dead_code, reason = "its `main` is not run")]
#[path = "../../../engine/examples/attachments.rs"]
mod attachments;
#[expect(dead_code, reason = "its `main` is not run")]
#[path = "../../../engine/examples/plugin.rs"]
mod plugin;
// What `cargo tidewheel new` writes, with its own tests. `tests/assets` is a link to its assets.
#[expect(dead_code, reason = "its `main` is not run")]
#[path = "../../../cli/template/src/main.rs"]
mod template;

#[test]
fn the_plugin_holds_its_raft_up_and_a_leak_sinks_one_corner() -> Result<()> {
    let raft = |game: &Game| game.scene(1.0).objects[1].pose;
    let corner = point(2.0, 0.0, 1.5);
    let mut game = Game::new(plugin::harbour)?;
    game.idle(80)?;
    let afloat = (raft(&game) * corner).y;
    assert!((0.0..0.4).contains(&afloat), "{afloat}");
    game.tick([Input::press(Key::S)])?;
    game.idle(120)?;
    let leaking = (raft(&game) * corner).y;
    assert!(leaking < -0.1, "{leaking}");

    let water = game.reports().find(|it| it.plugin() == "Water").unwrap();
    assert_eq!(Vec::from_iter(water.rows()), [("floats", "4")]);
    Ok(())
}

#[test]
fn the_plugin_rolls_back() -> Result<()> {
    assert_rolls_back(Game::new(plugin::harbour)?, 240)
}

#[test]
fn attachments_roll_back() -> Result<()> {
    assert_rolls_back(Game::new(attachments::yard()?)?, 160)
}

#[test]
fn each_attachment_keeps_its_place_in_every_frame() -> Result<()> {
    let of_color = |scene: &Scene, color| {
        let mut objects = scene.objects.iter();
        objects.find(|it| it.material.color == color).unwrap().pose
    };
    // The gun on the camera, the sword on the forearm, and the lamp on the cart.
    let offsets = |scene: &Scene| {
        let is_forearm = |scale: Vector3<f32>| (scale - vector(0.075, 0.19, 0.075)).norm() < 1e-4;
        let forearm = scene.objects.iter().find(|it| is_forearm(it.scale));
        [
            scene.camera.pose.inv_mul(&of_color(scene, Color::GRAY)),
            forearm
                .unwrap()
                .pose
                .inv_mul(&of_color(scene, Color::WHITE)),
            of_color(scene, Color::BROWN).inv_mul(&scene.lights[1].pose),
        ]
    };
    let mut game = Game::new(attachments::yard()?)?;
    let first = offsets(&game.scene(1.0));
    game.tick([Input::press(Key::S), Input::press(Key::D)])?;
    for tick in 0..100 {
        game.tick([Input::Motion([
            if tick % 20 < 10 { 15.0 } else { -15.0 },
            0.0,
        ])])?;
        for blend in [0.0, 0.3, 0.7, 1.0] {
            let scene = game.scene(blend);
            for (now, first) in offsets(&scene).iter().zip(&first) {
                let drift = now.to_homogeneous() - first.to_homogeneous();
                assert!(drift.norm() < 1e-4, "{now} at tick {tick}, but {first}");
            }
            let head = of_color(&scene, Color::PURPLE).translation * point(0.0, 1.0, 0.0);
            let pixel = scene.camera.project(head, [1280, 720]).unwrap();
            let bar = scene.overlay[0].area().center();
            assert!((bar - pixel).norm() < 0.05, "{bar} and {pixel}");
        }
    }
    Ok(())
}
