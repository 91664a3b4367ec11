//! A window, a floor, and a lit, shadowed, falling cube.

use tidewheel::prelude::*;

fn main() -> tidewheel::Result<()> {
    App::new("Falling cube").run(|g| {
        let floor = g.make(Body::fixed(Shape::cuboid(8.0, 0.1, 8.0)), attrs![]);
        let cube = Body::dynamic(Shape::cuboid(1.0, 1.0, 1.0)).at(0.0, 7.0, 0.0);
        let cube = g.make(cube, attrs![angular_velocity := vector(1.0, 2.0, 0.5)]);
        g.show(floor, Color::LIGHT_GRAY);
        g.show(cube, Color::RED);
    })
}
