//! Text on the screen and in the world: signs, scripts, outlines, a glow, a gauge and a menu.

use tidewheel::prelude::*;
use tidewheel::render::Bitmap;

const NEON: Color = Color::hex(0x2fd8ff);
const SCRIPTS: &str = "Déjà vu, señor Åke\nΠάντα ῥεῖ\nВремя не ждёт\nשלום עולם";
const VERSE: &str = "Every letter is baked once, and is sharp at any size. Lines wrap where \
                     Unicode allows, and pairs like AV and To are kerned.";
/// The crates that there is room for.
const CRATES: u32 = 12;

pub(crate) fn program(g: &SignalGen) {
    g.orbit_camera(Orbit::new(point(4.5, 6.5, 18.5), point(0.5, 3.5, 0.0)));
    g.drag_with(MouseButton::Left);
    g.hint("Space: drop · R: clear · Left drag: throw · Right drag: orbit · Wheel: zoom");
    g.quit_when(Key::Escape.pressed());
    scenery(g);
    specimens(g);

    let menu = g.make(Panel::column().padding(10.0).at(Anchor::TopRight), attrs![]);
    let buttons = g.make(Panel::row().clear().at(menu), attrs![]);
    let drop = g.button(buttons, "Drop", Key::Space);
    let clear = PushButton::new("Clear").background(Color::DARK_GRAY);
    let clear = g.make(clear.on(Key::R).at(buttons), attrs![]);
    let count = g.switch((), clear.clicked(), move |g, ()| {
        for (letter, x) in "TIDE".chars().zip([-3.9, -1.3, 1.3, 3.9]) {
            lettered_crate(g, letter, point(x, 1.0, 3.0));
        }
        let dropped = g.count(drop.clicked());
        g.on(dropped.when(drop.clicked()), |g, number| {
            let letter = char::from(b'@' + number as u8);
            lettered_crate(g, letter, point((number * 3 % 7) as f32 - 3.0, 12.0, 3.2));
        });
        dropped.map(|dropped| dropped + 4)
    });
    g.set(drop, attrs![enabled :< count.map(|count| count < CRATES)]);
    gauge(g, menu, count);
    g.watch("crates", count);
}

fn scenery(g: &SignalGen) {
    let floor = Body::fixed(Shape::cuboid(200.0, 0.5, 200.0)).at(0.0, -0.5, 0.0);
    let floor = g.make(floor, attrs![]);
    let tiles = Material::checker(4.0, Color::hex(0xd9d5cb), Color::hex(0xc2c4c4));
    g.show(floor, tiles);
    let wall = Body::fixed(Shape::cuboid(10.5, 4.0, 0.5)).at(0.0, 4.0, -0.5);
    let wall = g.make(wall, attrs![]);
    g.show(wall, Color::hex(0x1d2942));

    let pulse = g.time().map(|time| 0.18 + 0.04 * portable::sin(2.0 * time));
    let title = Sign::new("Tidewheel").bold().size(2.8).plain();
    g.make(
        title.glow(0.2, NEON),
        attrs![position := point(0.0, 6.25, 0.0), glow :< pulse],
    );
    let verse = Sign::new(VERSE).size(0.62).wrap(16.0).plain();
    g.make(verse, attrs![position := point(0.0, 3.3, 0.0)]);
}

fn lettered_crate(g: &SignalGen, letter: char, place: Point3<f32>) {
    let colors = [
        Color::RED,
        Color::TEAL,
        Color::BLUE,
        Color::PURPLE,
        Color::ORANGE,
    ];
    let body = Body::dynamic(Shape::cuboid(1.0, 1.0, 1.0));
    let body = g.make(body, attrs![position := place]);
    g.show(body, colors[letter as usize % 12 % colors.len()]);
    for quarter in [0.0, 1.0, 2.0, 3.0] {
        let turn = Isometry3::rotation(Vector3::y() * quarter * std::f32::consts::FRAC_PI_2);
        let face = turn * Isometry3::translation(0.0, 0.0, 1.0);
        let sign = Sign::new(letter).bold().size(1.6).plain();
        g.make(sign, attrs![parent := Some(body), pose := face]);
    }
}

fn specimens(g: &SignalGen) {
    g.make(Text::new(SCRIPTS).size(16.0).at(Anchor::TopLeft), attrs![]);
    let clear = Color::WHITE.with_alpha(0.0);
    let styles = [
        Text::new("Hollow")
            .color(clear)
            .outline(0.05, Color::hex(0x1d2942)),
        Text::new("Outline")
            .color(Color::YELLOW)
            .outline(0.12, Color::BROWN),
        Text::new("Shade").plain().glow(0.24, Color::BLACK),
    ];
    let row = g.make(Panel::row().clear().gap(28.0).at(Anchor::Bottom), attrs![]);
    for style in styles {
        g.make(style.bold().size(28.0).at(row), attrs![]);
    }
}

fn gauge(g: &SignalGen, menu: PanelId, count: Signal<u32>) {
    let row = g.make(Panel::row().clear().at(menu), attrs![]);
    if let Ok(picture) = Bitmap::srgb([32, 32], Vec::from_iter((0..32 * 32).flat_map(plank))) {
        g.make(
            Icon::new(&picture).size(22.0, 22.0).at(row),
            attrs![radius := 4.0],
        );
    }
    g.gauge(row, NEON, count.map(|count| count as f32 / CRATES as f32));
    g.label(row, count.map(|count| format!("{count} of {CRATES}")));
}

/// One pixel of a picture of a crate, 32 pixels wide.
fn plank(index: i32) -> [u8; 4] {
    let [x, y] = [index % 32, index / 32].map(|at| (2 * at - 31).abs());
    if x.max(y) > 22 || (x - y).abs() < 6 {
        [240, 170, 90, 255]
    } else {
        [150, 90, 50, 255]
    }
}
