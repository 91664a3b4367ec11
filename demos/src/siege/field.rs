//! The meadow that every level stands in.

use std::f32::consts::TAU;

use tidewheel::prelude::*;

/// From the middle of the field to its unseen fence.
pub(super) const REACH: f32 = 48.0;

pub(super) fn field(g: &SignalGen) {
    g.set(g.sun(), attrs![direction := vector(0.55, -0.62, -0.55)]);
    let ground = g.make(
        Body::fixed(Shape::cuboid(400.0, 1.0, 400.0)).at(0.0, -1.0, 0.0),
        attrs![friction := 0.9],
    );
    g.show(
        ground,
        Material::checker(4.0, Color::hex(0x7fb35a), Color::hex(0x74a852)),
    );
    for (x, z) in [(1.0, 0.0), (-1.0, 0.0), (0.0, 1.0), (0.0, -1.0)] {
        let fence = Body::fixed(Shape::cuboid(REACH, 100.0, REACH));
        g.make(fence.at(2.0 * REACH * x, 100.0, 2.0 * REACH * z), attrs![]);
    }

    // A wood marks where the field ends.
    let mut rng = Rng::new(7);
    for number in 0..70 {
        let (x, z) = portable::sin_cos(number as f32 / 70.0 * TAU);
        let out = (REACH + rng.range(2.0..9.0)) / x.abs().max(z.abs());
        let height = rng.range(3.0..6.0);
        let green = Color::hex(0x2f7a48).mix(Color::hex(0x5a9a3c), rng.range(0.0..1.0));
        g.make(
            Visual::shape(Shape::cone(0.55 * height, height), green),
            attrs![position := point(x * out, height, z * out), casts_shadow := false],
        );
    }
}
