//! A chrome ball, gold ones that get rougher from left to right, and a lacquered one that mirrors
//! most at its rim, in a ring of pillars. The glowing planets show in all of them.

use std::f32::consts::TAU;

use tidewheel::prelude::*;
use tidewheel::render::pipeline::uniform;

const PILLARS: [Color; 6] = [
    Color::RED,
    Color::ORANGE,
    Color::YELLOW,
    Color::TEAL,
    Color::BLUE,
    Color::PURPLE,
];

pub(crate) fn program(g: &SignalGen) {
    g.orbit_camera(Orbit::new(point(0.0, 4.0, 11.0), point(0.0, 1.5, 0.0)));
    g.hint("Right drag: orbit · Wheel: zoom · Esc: quit");
    g.quit_when(Key::Escape.pressed());
    g.set(g.camera(), attrs![fov_y := 0.6, bloom := 0.6]);
    court(g);

    ball(g, Material::mirror(), 1.9, -1.9, -1.0);
    let lacquer = Material::mirror()
        .with_metallic(0.0)
        .with_color(Color::hex(0x300810));
    ball(g, lacquer, 1.5, 2.4, -0.8);
    for (x, roughness) in [(-3.0, 0.0), (-1.0, 0.2), (1.0, 0.35), (3.0, 0.55)] {
        let gold = Material::mirror().with_color(Color::hex(0xffd48a));
        ball(g, gold.with_roughness(roughness), 0.7, x, 2.8);
    }
    planets(g);
}

fn ball(g: &SignalGen, material: Material, radius: f32, x: f32, z: f32) {
    let visual = Visual::shape(Shape::ball(radius), material);
    g.make(visual, attrs![position := point(x, radius, z)]);
}

fn court(g: &SignalGen) {
    let tiles = Material::checker(1.5, Color::hex(0xe4dfd3), Color::hex(0x7a8494));
    let floor = Visual::shape(Shape::cuboid(200.0, 1.0, 200.0), tiles);
    g.make(floor, attrs![position := point(0.0, -1.0, 0.0)]);
    for (step, color) in (0..18_u8).zip(PILLARS.into_iter().cycle()) {
        let (sin, cos) = portable::sin_cos((f32::from(step) + 0.5) * TAU / 18.0);
        let pillar = Visual::shape(Shape::cylinder(0.55, 2.5), color);
        g.make(
            pillar,
            attrs![position := point(sin * 13.0, 2.5, cos * 13.0)],
        );
    }
}

/// Each has a material of its own making: bands of light that flow over it.
fn planets(g: &SignalGen) {
    let bands = MaterialShader::new(|at, mut paint| {
        let wave = (at.local.y() * 9.0 + uniform::<f32>("phase")).sin();
        paint.emissive = paint.color.xyz() * wave.smoothstep(-0.2, 0.8) * 6.0;
        paint
    });
    let time = g.time();
    for (start, color) in [(0.0, Color::CYAN), (2.1, Color::PINK), (4.2, Color::ORANGE)] {
        let orbit = time.map(move |time| {
            let (sin, cos) = portable::sin_cos(start + time * 0.5);
            point(sin * 5.0, 3.2 + sin * 0.5, cos * 3.2 - 0.8)
        });
        let material = Material::from(color).with_shader(bands.clone());
        let planet = g.make(
            Visual::shape(Shape::ball(0.3), material),
            attrs![position :< orbit],
        );
        g.uniform(planet, "phase", time * 4.0);
    }
}
