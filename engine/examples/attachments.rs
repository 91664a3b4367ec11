//! A gun on a first-person camera, a sword in an animated hand, a lamp on a cart, and a health bar
//! over a runner. Each stays exactly in its place, at any speed and any frame rate.

use tidewheel::prelude::*;

fn main() -> tidewheel::Result<()> {
    App::new("Attachments").run(yard()?)
}

pub(crate) fn yard() -> tidewheel::Result<impl FnOnce(&SignalGen)> {
    let knight = Model::from_bytes("knight.gltf", include_bytes!("assets/knight.gltf"))?;
    let swing = knight.clip("swing")?;
    Ok(move |g: &SignalGen| {
        let ground = Body::fixed(Shape::cuboid(200.0, 0.5, 200.0)).at(0.0, -0.5, 0.0);
        let tiles = Material::checker(1.5, Color::hex(0x8fae6e), Color::hex(0x7f9f62));
        g.show(g.make(ground, attrs![]), tiles);

        let knight = g.make(&knight, attrs![clip := swing, time :< g.time()]);
        g.set(knight, attrs![rotation := yaw(0.9)]);
        let hand = g.node(knight, "hand");
        block(g, hand, [0.015, 0.05, 0.45], [0.0, 0.0, 0.55], Color::WHITE);
        block(
            g,
            hand,
            [0.03, 0.15, 0.025],
            [0.0, 0.0, 0.11],
            Color::YELLOW,
        );

        cart(g);
        runner(g);
        player(g);
        g.hint("W A S D: walk · Mouse: look · Esc: quit");
        g.quit_when(Key::Escape.pressed());
    })
}

fn cart(g: &SignalGen) {
    let cart = Body::kinematic(Shape::cuboid(0.8, 0.2, 0.5)).at(0.0, 0.5, -4.5);
    let cart = g.make(cart, attrs![angular_velocity := vector(0.0, -0.5, 0.0)]);
    let ahead = cart.pose() * vector(2.25, 0.0, 0.0);
    g.set(cart, attrs![velocity :< ahead]);
    g.show(cart, Color::BROWN);
    for [x, z] in [[-0.5, -0.55], [-0.5, 0.55], [0.5, -0.55], [0.5, 0.55]] {
        let wheel = Visual::shape(Shape::cylinder(0.3, 0.05), Color::DARK_GRAY).at(x, -0.2, z);
        let sideways = UnitQuaternion::from_euler_angles(90_f32.to_radians(), 0.0, 0.0);
        g.make(
            wheel,
            attrs![attached_to := cart.into(), rotation := sideways],
        );
    }
    let post = block(
        g,
        cart,
        [0.03, 0.5, 0.03],
        [0.6, 0.7, 0.0],
        Color::DARK_GRAY,
    );
    let glass = Material::from(Color::YELLOW).with_emissive(Color::ORANGE);
    let lantern = block(g, post, [0.1, 0.13, 0.1], [0.0, 0.63, 0.0], glass);
    g.set(lantern, attrs![casts_shadow := false]);
    let lamp = Light::point(Point3::origin()).with_color(Color::ORANGE);
    g.light(
        lamp,
        attrs![attached_to := lantern.into(), intensity := 4.0],
    );
}

fn runner(g: &SignalGen) {
    let circling = g.time().map(|time| yaw(1.5 * time) * vector(4.0, 0.0, 0.0));
    let runner = Character::new(Shape::capsule(0.3, 0.4)).at(0.0, 0.75, 2.7);
    let runner = g.make(runner, attrs![walk :< circling]);
    g.show(runner, Color::PURPLE);
    let health = g.time().map(|time| 0.6 + 0.4 * portable::cos(time));
    g.gauge(Anchor::over(runner, 1.0), Color::RED, health);
}

fn player(g: &SignalGen) {
    let across = g.action(Action::new("across").axis(Key::A, Key::D));
    let ahead = g.action(Action::new("ahead").axis(Key::S, Key::W));
    let look = g.look(Look::new(0.0, -0.1), constant(true));
    let walk = (look, across.value(), ahead.value()).map(|(look, x, z)| look.walk(x, z) * 6.0);
    let player = Character::new(Shape::capsule(0.4, 0.5)).at(0.0, 0.95, 6.5);
    g.first_person_camera(g.make(player, attrs![walk :< walk]), look, 0.7);

    let gun = block(
        g,
        g.camera(),
        [0.025, 0.03, 0.16],
        [0.22, -0.16, -0.55],
        Color::GRAY,
    );
    block(
        g,
        gun,
        [0.022, 0.07, 0.035],
        [0.0, -0.08, 0.11],
        Color::BROWN,
    );
    block(
        g,
        gun,
        [0.004, 0.008, 0.01],
        [0.0, 0.038, -0.14],
        Color::RED,
    );
}

/// A box of half extents `[x, y, z]`, at a position on its carrier.
fn block(
    g: &SignalGen,
    carrier: impl Into<Place>,
    [x, y, z]: [f32; 3],
    position: [f32; 3],
    material: impl Into<Material>,
) -> VisualId {
    let block = Visual::shape(Shape::cuboid(x, y, z), material).placed(position.into());
    g.make(block, attrs![attached_to := carrier.into()])
}

fn yaw(angle: f32) -> UnitQuaternion<f32> {
    UnitQuaternion::from_euler_angles(0.0, angle, 0.0)
}
