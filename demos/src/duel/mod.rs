//! Two balls on a platform, each trying to barge the other off. First to five wins.
//!
//! It reads nothing but each player's actions, so the same code runs on one keyboard or, with
//! `--listen`, `--peer` and `--player`, across a network.

use tidewheel::prelude::*;

const WINNING: u32 = 5;
const SIDES: [Side; 2] = [
    Side {
        name: "Red",
        color: Color::RED,
        x: -4.0,
        keys: [Key::A, Key::D, Key::W, Key::S, Key::Space],
    },
    Side {
        name: "Blue",
        color: Color::BLUE,
        x: 4.0,
        keys: [Key::Left, Key::Right, Key::Up, Key::Down, Key::Enter],
    },
];

struct Side {
    name: &'static str,
    color: Color,
    x: f32,
    /// Left, right, away, nearer and dash.
    keys: [Key; 5],
}

type Scores = [u32; 2];

pub(crate) fn program(g: &SignalGen) {
    g.set(
        g.camera(),
        attrs![position := point(0.0, 13.0, 17.0), target := point(0.0, -2.5, 0.0)],
    );
    g.hint("Red: WASD, Space to dash · Blue: arrows, Enter to dash · Esc: quit");
    g.quit_when(Key::Escape.pressed());
    let sea =
        Material::checker(6.0, Color::hex(0x2b8fb5), Color::hex(0x3399bf)).with_roughness(0.3);
    g.make(
        Visual::shape(Shape::cuboid(300.0, 1.0, 300.0), sea).at(0.0, -5.0, 0.0),
        attrs![],
    );

    let scores = g.machine([0, 0], round);
    g.label(
        Anchor::Top,
        scores.map(|[red, blue]| format!("Red {red} : {blue} Blue")),
    );
    g.label(
        Anchor::Top,
        (Player(0).link(), Player(1).link()).map(trouble),
    );
    g.watch("scores", scores);
}

/// One round. It ends, a while after somebody falls, with the scores for the next.
fn round(g: &SignalGen, scores: Scores) -> Event<Scores> {
    // The platform shrinks, so that no round lasts for ever.
    let radius = g.accumulate(9.0_f32, g.every(4.0).then_some(0.7), |by, radius| {
        (radius - by).max(1.5)
    });
    let smaller = g
        .changes(radius)
        .map_some(|radius| Shape::cylinder(radius, 2.5));
    let platform = g.make(
        Body::fixed(Shape::cylinder(9.0, 2.5)).at(0.0, -2.5, 0.0),
        attrs![shape :< smaller],
    );
    g.show(
        platform,
        Material::checker(2.0, Color::hex(0xe8dcc0), Color::hex(0xd6c7a4)),
    );

    let [red, blue] = [0, 1].map(|number| ball(g, number));
    let clash = g.edge(red.touches(blue));
    let between = (red.position(), blue.position()).map(|(red, blue)| red.lerp(&blue, 0.5));
    g.particles(Particles::new(Color::YELLOW), between.when(clash));
    g.play(Sound::noise(900.0, 0.15), clash);

    let heights = (red.position(), blue.position()).map(|(red, blue)| (red.y, blue.y));
    let winner = g.first(
        heights.map(|(red, blue)| (red.min(blue) < -4.0).then_some(usize::from(red < blue))),
    );
    g.switch(None, winner.map_some(Some), move |g, winner| match winner {
        Some(winner) => celebrate(g, scores, winner),
        None => g.memo(never()),
    })
}

/// Announces a round's winner, and after a while gives the scores for the next.
fn celebrate(g: &SignalGen, mut scores: Scores, winner: usize) -> Event<Scores> {
    scores[winner] += 1;
    let side = &SIDES[winner];
    let (news, seconds, next) = match scores[winner] {
        WINNING => ("wins the match!", 4.0, [0, 0]),
        _ => ("scores", 1.5, scores),
    };
    let banner = Text::new(format!("{} {news}", side.name)).size(56.0).bold();
    g.make(
        banner.color(side.color).outline(0.08, Color::WHITE),
        attrs![],
    );
    g.play_now(Sound::beep(523.0, 0.12).then(&Sound::beep(784.0, 0.4)));
    g.memo(g.after(seconds).then_some(next))
}

fn ball(g: &SignalGen, number: u8) -> BodyId {
    let side = &SIDES[usize::from(number)];
    let [left, right, away, nearer, dash] = side.keys;
    let action = |action: Action| g.action(action.player(Player(number)));
    let across = action(Action::new("across").axis(left, right).on(PadAxis::LeftX));
    let along = action(Action::new("along").axis(nearer, away).on(PadAxis::LeftY));
    let dash = action(Action::new("dash").on(dash).on(PadButton::South));

    let push = (across.value(), along.value()).map(|(x, z)| vector(x, 0.0, -z).cap_magnitude(1.0));
    let dashes = g.throttle(1.0, dash.pressed());
    let ball = g.make(
        Body::dynamic(Shape::ball(0.9)).at(side.x, 2.0, 0.0).mass(1.0),
        attrs![restitution := 0.5, linear_damping := 0.6, force :< push * 16.0, impulse :< (push * 9.0).when(dashes)],
    );
    g.show(ball, Material::from(side.color).with_roughness(0.25));
    let band = Visual::shape(Shape::cylinder(0.92, 0.12), Color::WHITE);
    g.make(band, attrs![parent := Some(ball)]);
    g.particles(Particles::new(side.color), ball.position().when(dashes));
    g.play(Sound::sweep(200.0, 600.0, 0.15), dashes);
    g.watch(side.name, ball.position());
    ball
}

fn trouble(links: (Link, Link)) -> &'static str {
    match links {
        (Link::Left, _) => "Red has left",
        (_, Link::Left) => "Blue has left",
        (Link::Diverged, _) | (_, Link::Diverged) => "The two games no longer agree",
        _ => "",
    }
}

#[cfg(test)]
mod tests;
