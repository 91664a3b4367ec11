use tidewheel::prelude::*;

use super::show;

#[test]
fn a_model_of_any_size_and_position_fills_the_frame_and_stays_within_it() {
    for (size, offset) in [(1.0, 0.0), (1e-7, 0.0), (1e12, 0.0), (2.0, 1e6)] {
        for [width, height] in [[1280, 720], [400, 900]] {
            let far = offset + size;
            let obj = format!("v {offset} 0 0\nv {far} 0 0\nv {offset} {size} {size}\nf 1 2 3");
            let model = Model::from_bytes("a.obj", obj.as_bytes()).unwrap();
            let app = App::new("view").with_size(width, height);
            let scene = app.start(|g| show(g, model)).unwrap().scene(1.0);
            let triangle = scene.objects.last().unwrap();
            let pixels = triangle.mesh.data().positions.iter().map(|corner| {
                let corner = Point3::from(corner.coords.component_mul(&triangle.scale));
                scene
                    .camera
                    .project(triangle.pose * corner, [width, height])
                    .unwrap()
            });
            let pixels: Vec<_> = pixels.collect();
            let within = |it: &Point2<f32>| {
                (0.0..width as f32).contains(&it.x) && (0.0..height as f32).contains(&it.y)
            };
            assert!(pixels.iter().all(within), "{size} at {offset}: {pixels:?}");
            assert!((pixels[1] - pixels[2]).norm() > width.min(height) as f32 / 2.0);
        }
    }
}

#[test]
fn space_pauses_the_animation() {
    let mut game = Game::new(super::program).unwrap();
    game.idle(30).unwrap();
    game.tick([Input::press(Key::Space)]).unwrap();
    game.idle(30).unwrap();
    assert!((game.watched::<f32>("clock").unwrap() - 0.5).abs() < 0.04);
}
