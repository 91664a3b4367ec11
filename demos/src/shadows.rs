//! A fenced garden, by day under the sun and by night under a lantern and a stained-glass spot.
//!
//! The keys 1 to 5 choose no shadows, or basic, PCF, variance or irregular ones.

use std::f32::consts::{PI, TAU};

use tidewheel::prelude::*;

const TECHNIQUES: [(Key, Shadows); 5] = [
    (Key::Digit1, Shadows::Off),
    (Key::Digit2, Shadows::Basic),
    (Key::Digit3, Shadows::Pcf),
    (Key::Digit4, Shadows::Variance),
    (Key::Digit5, Shadows::Irregular),
];
/// The seconds from one noon to the next.
const DAY: f32 = 30.0;
const IRON: Color = Color::hex(0x2f3640);
const PLASTER: Color = Color::hex(0xe9dfcd);

pub(crate) fn program(g: &SignalGen) {
    g.orbit_camera(Orbit::new(point(4.5, 6.4, 11.5), point(-0.2, 0.6, 0.0)));
    g.set(g.camera(), attrs![fov_y := 0.62]);
    g.hint("1: no shadows · 2: basic · 3: PCF · 4: variance · 5: irregular · Right drag: orbit");
    g.quit_when(Key::Escape.pressed());
    garden(g);
    wheel(g);

    let keys = TECHNIQUES.map(|(key, technique)| key.pressed().then_some(technique));
    let technique = g.hold(Shadows::Pcf, fold(keys, None, Option::or));
    let time = g.time();
    let night =
        g.memo(time.map(|time| (0.5 - 2.0 * portable::cos(time * TAU / DAY)).clamp(0.0, 1.0)));
    sun_and_sky(g, night, technique);
    lamps(g, night, technique);
}

fn sun_and_sky(g: &SignalGen, night: Signal<f32>, technique: Signal<Shadows>) {
    let fade =
        |by_day, by_night| night.map(move |t| Color::hex(by_day).mix(Color::hex(by_night), t));
    g.set(
        g.sun(),
        attrs![
            direction := vector(0.75, -0.6, 0.42),
            intensity := 1.6,
            color :< fade(0xffe9c8, 0x1c2a48),
            shadows :< technique,
        ],
    );
    g.set(
        g.sky(),
        attrs![
            zenith :< fade(0x3d7fd0, 0x1a2548),
            horizon :< fade(0xc5d8ea, 0x323c60),
            ground :< fade(0x9a8a74, 0x20202c),
            ambient := 0.7,
        ],
    );
}

fn lamps(g: &SignalGen, night: Signal<f32>, technique: Signal<Shadows>) {
    let flame = Color::hex(0xffbe78);
    let place = point(-2.2, 2.1, 1.6);
    g.light(
        Light::point(place).with_color(flame),
        attrs![intensity :< night * 7.0, shadows :< technique],
    );
    g.make(
        Visual::shape(
            Shape::ball(0.16),
            Material::from(PLASTER).with_emissive(flame),
        ),
        attrs![position := place, emissive_strength :< night * 6.0, casts_shadow := false],
    );
    rod(
        g,
        point(place.x, 0.0, place.z),
        place - vector(0.0, 0.2, 0.0),
        0.025,
        IRON,
    );

    let spot = Light::spot(point(6.0, 8.0, 1.0), point(2.2, 0.0, 0.6), 0.36);
    g.light(
        spot,
        attrs![picture := rose_window(), intensity :< night * 110.0, shadows :< technique],
    );
}

/// Three rings of coloured panes, with black lead between them.
fn rose_window() -> Option<Bitmap> {
    const SIDE: u32 = 256;
    let glass = [
        Color::YELLOW,
        Color::RED,
        Color::CYAN,
        Color::PINK,
        Color::BLUE,
        Color::GREEN,
    ];
    let pixels = (0..SIDE * SIDE).flat_map(|index| {
        let [x, y] = [index % SIDE, index / SIDE].map(|it| it as f32 / SIDE as f32 * 2.0 - 1.0);
        let ring = portable::hypot(x, y) * 3.6;
        let pane = (portable::atan2(y, x) + PI) / TAU * 6.0 * (ring.floor() + 1.0);
        let is_lead = ring.fract() > 0.9 || pane.fract() < 0.1 || ring > 3.0;
        let color = glass[(ring as usize * 2 + pane as usize % 2) % glass.len()];
        let color = if is_lead { Color::BLACK } else { color };
        [color.r, color.g, color.b, 1.0].map(|channel| (channel * 255.0) as u8)
    });
    Bitmap::srgb([SIDE; 2], Vec::from_iter(pixels)).ok()
}

fn garden(g: &SignalGen) {
    let paving = Pattern::grid(2.0, Color::hex(0xb5b0a4));
    let ground = Material::from(Color::hex(0xcfcabf)).with_roughness(0.9);
    let floor = Visual::shape(
        Shape::cuboid(200.0, 1.0, 200.0),
        ground.with_pattern(paving),
    );
    g.make(floor, attrs![position := point(0.0, -1.0, 0.0)]);

    fence(g, point(-5.0, 0.0, 4.0), point(-5.0, 0.0, -4.0));
    fence(g, point(-5.0, 0.0, -4.0), point(5.0, 0.0, -4.0));
    for (shape, color, place) in [
        (Shape::ball(0.7), Color::RED, point(2.4, 0.7, 0.2)),
        (
            Shape::cone(0.55, 0.85),
            Color::TEAL,
            point(-2.6, 0.85, -1.2),
        ),
        (
            Shape::cuboid(0.4, 0.4, 0.4),
            Color::YELLOW,
            point(-1.0, 0.4, 3.0),
        ),
    ] {
        g.make(Visual::shape(shape, color), attrs![position := place]);
    }
}

/// Thin bars between two rails, with a pillar at each end.
fn fence(g: &SignalGen, from: Point3<f32>, to: Point3<f32>) {
    let up = |height| vector(0.0, height, 0.0);
    let bars = ((to - from).norm() / 0.25) as u32;
    for bar in 1..bars {
        let foot = from.lerp(&to, bar as f32 / bars as f32);
        let share = bar as f32 / bars as f32;
        rod(
            g,
            foot,
            foot + up(2.1 + 0.5 * portable::sin(share * TAU).abs()),
            0.022,
            IRON,
        );
    }
    for height in [0.35, 1.8] {
        rod(g, from + up(height), to + up(height), 0.025, IRON);
    }
    for end in [from, to] {
        let pillar = Visual::shape(Shape::cuboid(0.22, 1.2, 0.22), PLASTER);
        g.make(pillar, attrs![position := end + up(1.2)]);
        g.make(
            Visual::shape(Shape::ball(0.24), PLASTER),
            attrs![position := end + up(2.6)],
        );
    }
}

/// A turning wheel, whose spokes are thinner than a texel of any map.
fn wheel(g: &SignalGen) {
    let hub = point(0.0, 1.75, -0.8);
    let time = g.time();
    let turn = time.map(move |time| {
        let heading = UnitQuaternion::from_euler_angles(0.0, 0.6, 0.0);
        let spin = UnitQuaternion::from_euler_angles(0.0, 0.0, time * 0.25);
        Isometry3::from_parts(hub.into(), heading * spin)
    });
    let rim = |step: u8| {
        let (sin, cos) = portable::sin_cos(f32::from(step) * TAU / 32.0);
        point(cos * 1.5, sin * 1.5, 0.0)
    };
    for step in 0..32 {
        for (from, radius, color) in [
            (rim(step + 1), 0.045, Color::BLUE),
            (Point3::origin(), 0.008, IRON),
        ] {
            let (shape, local) = between(from, rim(step), radius);
            g.make(
                Visual::shape(shape, color),
                attrs![pose :< turn.map(move |turn| turn * local)],
            );
        }
    }
    g.make(
        Visual::shape(Shape::ball(0.14), Color::BLUE),
        attrs![position := hub],
    );
    rod(g, hub, point(hub.x - 0.3, 0.0, hub.z - 0.45), 0.045, IRON);
}

fn rod(g: &SignalGen, from: Point3<f32>, to: Point3<f32>, radius: f32, color: Color) {
    let (shape, place) = between(from, to, radius);
    g.make(Visual::shape(shape, color), attrs![pose := place]);
}

/// A square bar from one point to another.
fn between(from: Point3<f32>, to: Point3<f32>, radius: f32) -> (Shape, Isometry3<f32>) {
    let along = to - from;
    let turn = UnitQuaternion::rotation_between(&Vector3::y(), &along).unwrap_or_default();
    let pose = Isometry3::from_parts((from + along / 2.0).into(), turn);
    (Shape::cuboid(radius, along.norm() / 2.0, radius), pose)
}
