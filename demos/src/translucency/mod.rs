//! Hares of jade, wax and marble, with a lamp that swings behind them and shines through their ears.
//!
//! Space turns translucency off and on.

mod hare;

use tidewheel::prelude::*;
use tidewheel::render::pipeline::screen;

pub(crate) fn program(g: &SignalGen) {
    g.orbit_camera(Orbit::new(point(0.0, 2.4, 8.0), point(0.0, 1.35, 0.0)));
    g.set(g.camera(), attrs![fov_y := 0.56]);
    g.hint("Space: translucency off and on · Right drag: orbit · Wheel: zoom");
    g.quit_when(Key::Escape.pressed());
    studio(g);

    let is_on = g.toggle(true, Key::Space.pressed());
    let hare = hare::mesh().map_err(|error| Refusal::new("hare", error, "a sound mesh"));
    let hare = g.accept(hare);
    // Each preset is scaled by the millimetres in a world unit.
    for (x, turn, color, inside) in [
        (-2.7, 0.7, 0x9fd8b0, Translucency::JADE.scaled(14.0)),
        (0.0, 0.35, 0xf6d9a8, Translucency::WAX.scaled(12.0)),
        (2.7, -0.7, 0xf2eee8, Translucency::MARBLE.scaled(7.0)),
    ] {
        let place = Isometry3::new(vector(x, 0.0, 0.0), vector(0.0, turn, 0.0));
        for eye in hare::EYES {
            let jet = Material::from(Color::BLACK).with_roughness(0.2);
            g.make(
                Visual::shape(Shape::ball(0.05), jet),
                attrs![position := place * eye],
            );
        }
        let material = Material::from(Color::hex(color)).with_roughness(0.3);
        g.make(
            Visual::mesh(hare.clone(), material),
            attrs![
                pose := place,
                translucency :< is_on.map(move |is_on| Some(is_on.then_some(inside))),
            ],
        );
    }
}

/// A dark room, a little light from the front, and a strong one from behind.
fn studio(g: &SignalGen) {
    let dusk = Color::hex(0x232a3a);
    g.set(
        g.sky(),
        attrs![zenith := Color::hex(0x141824), horizon := dusk, ground := dusk, ambient := 1.5, haze := 0.055],
    );
    g.set(
        g.sun(),
        attrs![direction := vector(0.5, -0.6, -0.6), color := Color::hex(0xc0d0ff), intensity := 0.1, shadows := Shadows::Off],
    );
    let swing = g
        .time()
        .map(|time| vector(portable::sin(time * 0.5) * 0.5, -0.3, 1.0));
    let lamp = Light::directional(Vector3::z()).with_color(Color::hex(0xfff0dc));
    g.light(lamp.with_intensity(5.0), attrs![direction :< swing]);

    let slate = Material::from(Color::hex(0x2c303a)).with_roughness(1.0);
    let floor = Visual::shape(Shape::cuboid(100.0, 1.0, 100.0), slate);
    g.make(floor, attrs![position := point(0.0, -1.0, 0.0)]);
    g.post_effect(PostEffect::new(|frame| {
        screen(|uv| frame.color.sample(uv).xyz() * (1.0 - (uv - 0.5).length().squared() * 1.4))
    }));
}
