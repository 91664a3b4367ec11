//! Ten thousand foes, each a scope with signals and drivers of its own. They chase a hero who walks
//! to the pointer, and fall to his ring of fire. F1 shows what they cost.

use std::ops::Range;

use tidewheel::prelude::*;

const FOES: u32 = 10_000;

fn main() -> tidewheel::Result<()> {
    App::new("Horde").run(horde)
}

pub(crate) fn horde(g: &SignalGen) {
    let ground = Visual::shape(Shape::cuboid(400.0, 0.1, 400.0), Color::hex(0xd8c9a3));
    g.make(ground.at(0.0, -0.1, 0.0), attrs![]);
    g.orbit_camera(Orbit::new(point(0.0, 24.0, 34.0), point(0.0, 0.0, 3.0)));
    g.hint("Pointer: lead them · Hold Space: a wider ring · F1: the inspector");

    let on_ground = |ray: Ray| ray.meet_plane(Point3::origin(), Vector3::y());
    let aim = g.hold(Point3::origin(), Mouse.ray().map(on_ground));
    let hero = g.spring(Spring::new(0.4), aim);
    let flare = g.action(Action::new("flare").on(Key::Space)).down();
    let reach = g.spring(Spring::new(2.0), flare.either(9.0, 5.0));
    let figure = Visual::shape(Shape::capsule(0.6, 0.7), Color::BLUE);
    g.make(figure, attrs![position :< hero + vector(0.0, 1.3, 0.0)]);
    let ring = Visual::shape(Shape::cylinder(1.0, 0.02), Color::ORANGE);
    g.make(
        ring,
        attrs![position :< hero, scale :< reach.map(|r| vector(r, 1.0, r))],
    );

    let standing = g.feedback(0, |g, standing: Signal<u32>| {
        let newcomers = g.transfer(0..0, standing, |standing, last: Range<u32>| {
            last.end..last.end + FOES - standing
        });
        let fallen = newcomers.map(|numbers| format!("{} fallen", numbers.end - FOES));
        g.label(Anchor::TopRight, fallen);
        let foes = g.collection(newcomers, move |g, number| foe(g, number, hero, reach));
        foes.view(|foes| foes.len() as u32)
    });
    g.watch("standing", standing);
}

fn foe(g: &SignalGen, number: u32, hero: Signal<Point3<f32>>, reach: Signal<f32>) {
    g.name_scope("foe");
    let mut rng = g.rng();
    let nearest = if number < FOES { 6.0 } else { 40.0 };
    let start = Look::new(rng.range(0.0..6.3), 0.0).direction() * rng.range(nearest..44.0);
    let speed = rng.range(1.0..3.0);
    let place = g.transfer(
        start.into(),
        (hero, g.dt()),
        move |(hero, dt), place: Point3<f32>| place + (hero - place).cap_magnitude(speed * dt),
    );
    let in_fire = (place, hero, reach).map(|(place, hero, reach)| (hero - place).norm() < reach);
    let struck = g.throttle(0.4, in_fire);
    g.end_when(g.countdown(3, struck).equals(0));

    let coat = Color::PURPLE.mix(Color::RED, (speed - 1.0) / 2.0);
    let color = g
        .pulse(0.3, struck)
        .map(move |flash| coat.mix(Color::WHITE, flash));
    g.make(
        Visual::shape(Shape::cuboid(0.13, 0.22, 0.13), coat),
        attrs![position :< place + vector(0.0, 0.22, 0.0), color :< color],
    );
}
