//! A game with some of everything that physics does. Fixtures hold its hashes, so it must not change.

use tidewheel::prelude::*;

pub(crate) fn program(g: &SignalGen) {
    let tile =
        |i: i32| Isometry3::translation((i % 8 - 4) as f32 * 2.0, -0.5, (i / 8 - 4) as f32 * 2.0);
    let tiles = (0..64).map(|i| (tile(i), Shape::cuboid(1.0, 0.5, 1.0)));
    let floor = g.make(Body::fixed(Shape::compound(tiles)), attrs![]);
    let disc = Body::kinematic(Shape::cylinder(2.0, 0.1)).at(-4.0, 0.1, 0.0);
    g.make(disc, attrs![angular_velocity := Vector3::y() * 2.0]);
    let gate = g.make(Body::sensor(Shape::cuboid(0.02, 2.0, 8.0)), attrs![]);

    let stride = g.action(Action::new("stride").axis(Key::A, Key::D));
    let hero = g.make(
        Character::new(Shape::capsule(0.4, 0.5)).at(-3.0, 1.5, 0.0),
        attrs![walk :< stride.value().map(|x| vector(4.0 * x, 0.0, 0.0)), jump :< Key::Space.pressed().then_some(5.0)],
    );
    let cube = |y| Body::dynamic(Shape::cuboid(0.4, 0.4, 0.4)).at(2.0, y, 0.1);
    let crates = [0.4, 1.3].map(|y| g.make(cube(y), attrs![]));
    g.make(
        Joint::fixed(crates[0], crates[1]),
        attrs![break_force := 60.0],
    );
    let ball = Body::dynamic(Shape::ball(0.25)).at(-6.0, 2.0, 4.0);
    g.make(
        ball,
        attrs![restitution := 1.0, velocity := Vector3::x() * 2.0],
    );
    let doll = Ragdoll::humanoid().scaled(0.2).at(4.0, 4.0, -3.0);
    g.make(doll, attrs![velocity := vector(1.0, -30.0, 0.0)]);

    g.watch("crossings", g.count(g.edge(hero.touches(gate))));
    g.watch("load", g.contact_force(floor));
    g.watch("bumps", hero.body().contacts().map(|all| all.len()));
}
