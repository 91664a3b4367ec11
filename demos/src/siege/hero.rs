//! The player: walking, aiming, and throwing stones that can be picked up again.

use tidewheel::prelude::*;

use super::shock::shock;

/// How fast a stone leaves the hand.
pub(super) const SPEED: f32 = 27.0;
/// How far above the line of sight a stone is thrown, in radians.
pub(super) const LOFT: f32 = 0.3;
/// How far above the hero's middle the hand is.
pub(super) const HAND: f32 = 1.5;

pub(super) struct Hero {
    pub(super) body: BodyId,
    /// How many are in hand.
    pub(super) stones: Signal<u32>,
}

pub(super) fn hero(g: &SignalGen, stones: u32, playing: Signal<bool>) -> Hero {
    let across = g.action(
        Action::new("across")
            .axis(Key::A, Key::D)
            .on(PadAxis::LeftX),
    );
    let ahead = g.action(Action::new("ahead").axis(Key::S, Key::W).on(PadAxis::LeftY));
    let jump = g.action(Action::new("jump").on(Key::Space).on(PadButton::South));
    let throw = g.action(
        Action::new("throw")
            .on(MouseButton::Left)
            .on(Key::F)
            .on(PadButton::RightTrigger),
    );

    let look = g.look(Look::default(), playing);
    let walk = (look, across.value(), ahead.value()).map(|(look, x, z)| look.walk(x, z) * 7.0);
    let hero = g.make(
        Character::new(Shape::capsule(0.4, 0.45)).at(0.0, 0.9, 0.0).mass(8.0),
        attrs![walk :< walk * playing.map(f32::from), jump :< (jump.pressed() & playing).then_some(6.0)],
    );
    let body = hero.body();
    dress(g, body, look);
    g.follow_camera(body, look, vector(1.6, 1.7, 8.0));

    // Where a stone would start, and its velocity.
    let launch = g.memo((body.position(), look).map(|(at, look)| {
        let velocity = Look::new(look.heading, look.pitch + LOFT).direction() * SPEED;
        (at + Vector3::y() * HAND, velocity)
    }));
    let in_hand = g.feedback(stones, |g, in_hand| {
        let can_throw = playing & in_hand.map(|count| count > 0);
        arc(g, body, launch.map(|(_, velocity)| velocity), can_throw);
        let throws = g.throttle(0.5, throw.pressed() & can_throw);
        g.play(Sound::sweep(180.0, 420.0, 0.18), throws);
        let thrown = g.collection(launch.when(throws), move |g, launch| stone(g, launch, body));
        let blows = thrown.view(|all| Vec::from_iter(all.iter().flatten().copied()));
        g.particles(Particles::new(Color::LIGHT_GRAY).size(0.3), blows);
        g.play_at(Sound::noise(260.0, 0.3).with_volume(2.0), blows);
        thrown.view(move |thrown| stones - thrown.len() as u32)
    });
    g.watch("hero", body.position());
    g.watch("look", look.map(|look| [look.heading, look.pitch]));
    Hero {
        body,
        stones: in_hand,
    }
}

fn dress(g: &SignalGen, body: BodyId, look: Signal<Look>) {
    let facing = look.map(|look| Look::new(look.heading, 0.0).rotation());
    let figure = g.make(
        Pivot::new(),
        attrs![attached_to := body.into(), rotation :< facing],
    );
    for (shape, color, y, z) in [
        (Shape::cone(0.5, 0.65), Color::BLUE, -0.2, 0.0),
        (Shape::ball(0.3), Color::hex(0xf0c49a), 0.55, 0.0),
        (Shape::cylinder(0.48, 0.03), Color::TEAL, 0.72, 0.0),
        (Shape::cone(0.28, 0.22), Color::TEAL, 0.95, 0.0),
        (Shape::cuboid(0.22, 0.24, 0.13), Color::BROWN, -0.05, 0.3),
    ] {
        let part = Visual::shape(shape, color).at(0.0, y, z);
        g.make(part, attrs![attached_to := figure.into()]);
    }
}

type Launch = (Point3<f32>, Vector3<f32>);

/// Dots along the way that a stone would take.
fn arc(
    g: &SignalGen,
    hero: BodyId,
    velocity: impl SignalExpr<Value = Vector3<f32>> + Copy,
    shown: impl SignalExpr<Value = bool>,
) {
    let hand = Pivot::new().at(0.0, HAND, 0.0);
    let hand = g.make(hand, attrs![attached_to := hero.into(), visible :< shown]);
    let gravity = g.get(Simulation.gravity());
    for time in (1..=16).map(|number| number as f32 * 0.08) {
        let dot = Visual::shape(
            Shape::ball(0.06 + 0.09 * time),
            Material::from(Color::WHITE).with_emissive(Color::WHITE),
        );
        let place = velocity.map(move |it| Point3::from((it + gravity * time / 2.0) * time));
        g.make(
            dot,
            attrs![attached_to := hand.into(), casts_shadow := false, position :< place],
        );
    }
}

/// A stone, until the hero picks it up or it has lain long enough. Yields where it strikes.
fn stone(g: &SignalGen, (from, velocity): Launch, hero: BodyId) -> Event<Point3<f32>> {
    let stone = g.make(
        Body::dynamic(Shape::ball(0.42)).mass(9.0),
        attrs![position := from, velocity := velocity, angular_damping := 3.0, ccd := true],
    );
    g.show(stone, Material::from(Color::DARK_GRAY).with_roughness(0.35));
    let is_near = (stone.position() - hero.position()).map(|gap| gap.norm() < 1.8);
    let age = g.time();
    g.end_when((age, is_near).map(|(age, is_near)| age > 20.0 || age > 1.0 && is_near));
    let strikes = shock(g, stone, 4.0) & age.map(|age| age > 0.0);
    g.memo(stone.position().when(strikes))
}
