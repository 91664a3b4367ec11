use tidewheel::prelude::*;
use tidewheel::render::Object;
use tidewheel_tests::gltf::{Gltf, TRIANGLE};

use crate::measure::assert_near;

/// Two towers, 2 and 4 high, from x = -3 to -1 and from 1 to 3. One is mirrored.
fn towers() -> Model {
    let tower = |x: f32, height: f32| {
        let pose = Isometry3::translation(x, height / 2.0, 0.0);
        Object::default()
            .with_pose(pose)
            .with_scale(vector(x, height, 2.0))
    };
    Model::from_objects([tower(-2.0, 2.0), tower(2.0, 4.0)])
}

/// The heights of a shape's top, or -1 where it has none.
fn skyline<const N: usize>(shape: Shape, places: [f32; N]) -> [f32; N] {
    let game = Game::new(|g| _ = g.make(Body::fixed(shape), attrs![])).unwrap();
    places.map(|x| {
        let ray = Ray::new(point(x, 20.0, 0.1), -Vector3::y());
        cast_ray(game.world(), ray, &CastFilter::default()).map_or(-1.0, |hit| hit.point.y)
    })
}

#[test]
fn a_hull_bridges_the_gap_that_the_other_colliders_keep() {
    let (model, places) = (towers(), [-2.2, 0.2, 2.2]);
    assert_near(&[skyline(model.convex_hull(), places)], &[[2.4, 3.6, 4.0]]);
    assert_near(&[skyline(model.compound(), places)], &[[2.0, -1.0, 4.0]]);
    assert_near(
        &[skyline(model.triangle_mesh(), places)],
        &[[2.0, -1.0, 4.0]],
    );
    assert_near(
        &[skyline(model.height_field(13, 3), places)],
        &[[2.0, 0.0, 4.0]],
    );
    assert_near(&[skyline(model.scaled(2.0).compound(), [5.0])], &[[8.0]]);
}

#[test]
fn a_flat_model_gets_a_thin_solid() {
    let sheet = Gltf::new(&TRIANGLE.map(|[x, z, _]| [x, 0.0, z]))
        .load()
        .unwrap();
    for shape in [sheet.convex_hull(), sheet.compound()] {
        let [top] = skyline(shape, [0.2]);
        assert!(top > 0.0 && top < 0.01, "{top}");
    }
}

#[test]
fn a_model_falls_with_its_body_and_rests_on_another() {
    let (level, brick) = (towers(), Model::from_objects([Object::default()]));
    let mut game = Game::new(|g| {
        g.make(Body::fixed(level.triangle_mesh()), attrs![]);
        let body = g.make(Body::dynamic(brick.compound()).at(2.0, 5.0, 0.0), attrs![]);
        g.make(&brick, attrs![parent := Some(body)]);
    })
    .unwrap();
    game.idle(90).unwrap();
    let rest = game.scene(1.0).objects[0].pose.translation.vector;
    assert!((rest - vector(2.0, 4.5, 0.0)).norm() < 0.05, "{rest}");
}
