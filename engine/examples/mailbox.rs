//! Things that know each other only by tags and mail. A tower shoots at the nearest foe, arrows
//! carry their damage, a foe that is hit warns those near it, and Space stuns them all.

use tidewheel::prelude::*;

#[derive(Clone)]
struct Foe;
#[derive(Clone)]
struct Damage(f32);
#[derive(Clone)]
struct Alarm;
#[derive(Clone)]
struct Stun;

const TOP: Point3<f32> = point(0.0, 3.0, 0.0);

fn main() -> tidewheel::Result<()> {
    App::new("Mailbox").run(siege)
}

pub(crate) fn siege(g: &SignalGen) {
    let ground = Body::fixed(Shape::cuboid(90.0, 0.5, 90.0)).at(0.0, -0.5, 0.0);
    g.show(g.make(ground, attrs![]), Color::hex(0x86a866));
    let tower = Body::fixed(Shape::cylinder(1.0, 1.2)).at(0.0, 1.2, 0.0);
    g.show(g.make(tower, attrs![]), Color::LIGHT_GRAY);
    g.orbit_camera(Orbit::new(point(0.0, 9.5, 13.0), point(0.0, 0.0, 1.0)));
    g.hint("Space: stun them all");

    let stun = g.action(Action::new("stun").on(Key::Space));
    g.broadcast(stun.pressed().then_some(Stun));
    let in_range = g.tagged::<Foe>().within(8.0, constant(TOP));
    let target = in_range.map(|foes| foes.first().map(|foe| foe.thing));
    g.on(target.gate(g.every(0.3)), arrow);

    // Two may fall in one tick, and `gather` keeps both.
    let bounties = g.collection(g.every(0.5), |g, ()| foe(g)).gather();
    let gold = g.transfer(0, bounties, |new, gold| gold + new.iter().sum::<u32>());
    g.label(Anchor::TopLeft, gold.map(|gold| format!("{gold} gold")));
    g.watch("gold", gold);
}

/// Follows its target, which another arrow may reach first.
fn arrow(g: &SignalGen, target: Place) {
    let body = g.make(Body::sensor(Shape::ball(0.15)).placed(TOP), attrs![]);
    g.show(body, Color::YELLOW);
    g.tag(body, Damage(0.5));
    let goal = g.locate(constant(Some(target)));
    let onward =
        (body.position(), goal).map(|(at, goal)| Some(at + (goal? - at).cap_magnitude(0.25)));
    g.set(body, attrs![position :< onward]);
    let has_hit = g.tagged::<Foe>().among(body.contacts());
    g.end_when(has_hit.map(|foes| !foes.is_empty()) | !goal.is_some());
}

/// Yields its bounty as it falls.
fn foe(g: &SignalGen) -> Event<u32> {
    let start = Look::new(g.rng().range(0.0..6.3), 0.0).direction() * 12.0;
    let me = Character::new(Shape::capsule(0.35, 0.3)).at(start.x, 0.7, start.z);
    let me = g.make(me, attrs![]);
    g.tag(me, Foe);

    let blows = g.tagged::<Damage>().among(g.contacts_begun(me));
    let harm = blows.map(|all| all.iter().map(|(_, Damage(it))| it).sum::<f32>());
    let health = g.transfer(1.0, harm, |harm, health| health - harm);
    let friends = g.tagged::<Foe>().within(5.0, me.body().position());
    let warnings = friends.when(harm.above(0.0)).unwrap_or(List::new());
    g.send(warnings.map(|all| all.into_iter().map(|friend| (friend, Alarm))));

    let fright = g.pulse(1.0, g.mail::<Alarm>(me).map(|mail| !mail.is_empty()));
    let daze = g.pulse(2.0, g.mail::<Stun>(me).map(|mail| !mail.is_empty()));
    let pace = daze.above(0.0).select(constant(0.0), 1.5 + fright * 3.0);
    g.set(
        me,
        attrs![walk :< pace.map(move |pace| start * -pace / 12.0)],
    );
    let mood = (fright, daze).map(|(a, b)| Color::PURPLE.mix(Color::RED, a).mix(Color::CYAN, b));
    g.set(g.show(me, Color::PURPLE), attrs![color :< mood]);
    let bar = Panel::bar(0.0, 5.0).background(Color::YELLOW);
    g.make(
        bar.at(Anchor::over(me, 0.9)),
        attrs![width :< health * 32.0],
    );

    let falls = health.below(0.01);
    g.end_after(falls);
    g.first(falls.then_some(5))
}
