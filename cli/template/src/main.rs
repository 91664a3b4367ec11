//! Roll the ball, and push the crates off the raft before the time is up.

use std::f32::consts::TAU;

use tidewheel::prelude::*;

const TITLE: &str = "{{title}}";
const SECONDS: f32 = 40.0;
/// From the raft's middle to its edge.
const REACH: f32 = 6.0;
const SEA_LEVEL: f32 = -0.7;

#[derive(Clone, Copy)]
enum Screen {
    Playing,
    Over { score: u32 },
}

fn main() -> tidewheel::Result<()> {
    App::new(TITLE).run(game()?)
}

/// Loads the assets, and gives the game: a function that runs once, and says what exists.
fn game() -> tidewheel::Result<impl FnOnce(&SignalGen)> {
    let wood = Material::from(Bitmap::load("assets/crate.png")?);
    Ok(move |g: &SignalGen| {
        seascape(g);
        raft(g);
        g.hint("Arrows, W A S D or the pointer: roll · Push the crates into the sea");
        // Each screen gives the event that leaves it, and all that it made ends with it.
        g.machine(Screen::Playing, move |g, screen| match screen {
            Screen::Playing => round(g, wood.clone()),
            Screen::Over { score } => verdict(g, score),
        });
    })
}

fn round(g: &SignalGen, wood: Material) -> Signal<Option<Screen>> {
    ball(g);
    let score = crates(g, wood);
    let left = SECONDS - g.time();
    g.label(Anchor::TopLeft, score.map(|n| format!("Score {n}")));
    g.label(Anchor::TopRight, left.map(|left| format!("{left:.0} s")));
    g.watch("score", score);
    let over = score.map(|score| Screen::Over { score });
    g.memo(over.when(g.after(SECONDS)))
}

fn verdict(g: &SignalGen, score: u32) -> Signal<Option<Screen>> {
    let card = g.make(Panel::column(), attrs![]);
    g.make(Text::new("Time is up").size(40.0).at(card), attrs![]);
    g.label(card, format!("You sank {score}"));
    let again = g.button(card, "Play again", Key::Enter);
    g.play_now(Sound::beep(523.0, 0.15).then(&Sound::beep(784.0, 0.4)));
    g.memo(again.clicked().then_some(Screen::Playing))
}

fn ball(g: &SignalGen) {
    let start = point(0.0, 2.0, 0.0);
    let ball = Body::dynamic(Shape::ball(0.7)).placed(start).mass(4.0);
    let ball = g.make(ball, attrs![linear_damping := 1.5]);
    g.show(ball, Material::from(Color::RED).with_roughness(0.25));
    let stripe = Visual::shape(Shape::cylinder(0.705, 0.1), Color::WHITE);
    g.make(stripe, attrs![attached_to := ball.into()]);
    g.watch("ball", ball.position());

    // `:<` has a signal drive an attribute, in every tick in which it has a value.
    g.set(ball, attrs![force :< steering(g, ball) * 80.0]);
    let sank = sinks(g, ball);
    g.set(ball, attrs![position :< sank.then_some(start)]);
    g.set(ball, attrs![velocity :< sank.then_some(Vector3::zeros())]);
    g.play(Sound::sweep(400.0, 90.0, 0.5), sank);
}

/// Where the player wants the ball to go, by keys, a stick or the pointer.
fn steering(g: &SignalGen, ball: BodyId) -> Signal<Vector3<f32>> {
    let across = Action::new("across").axis(Key::A, Key::D);
    let across = g.action(across.axis(Key::Left, Key::Right).on(PadAxis::LeftX));
    let ahead = Action::new("ahead").axis(Key::S, Key::W);
    let ahead = g.action(ahead.axis(Key::Down, Key::Up).on(PadAxis::LeftY));
    let by_keys = (across.value(), ahead.value()).map(|(x, z)| vector(x, 0.0, -z));
    let by_pointer = (Mouse.ray(), ball.position()).map(|(ray, ball)| {
        let goal = ray.meet_plane(ball, Vector3::y());
        goal.unwrap_or(ball) - ball
    });
    let wish = MouseButton::Left.down().select(by_pointer, by_keys);
    g.memo(wish.map(|wish| wish.cap_magnitude(1.0)))
}

/// Drops crates on the raft, and counts those that have sunk.
fn crates(g: &SignalGen, wood: Material) -> Signal<u32> {
    let opening = g.every(0.25) & g.time().map(|time| time < 1.6);
    let crates = g.collection(opening | g.every(1.2), move |g, ()| {
        let mut rng = g.rng();
        let direction = UnitQuaternion::from_euler_angles(0.0, rng.range(0.0..TAU), 0.0);
        let place = direction * point(rng.range(2.0..REACH - 1.5), 8.0, 0.0);
        let body = Body::dynamic(Shape::cuboid(0.6, 0.6, 0.6)).placed(place);
        let body = g.make(body, attrs![rotation := direction, mass := 0.6]);
        g.set(body, attrs![velocity := vector(0.0, -5.0, 0.0)]);
        g.show(body, wood.clone());
        let sank = sinks(g, body);
        g.play(Sound::sweep(660.0, 990.0, 0.15), sank);
        g.end_after(sank);
        sank
    });
    let sunk = crates.view(|all| all.iter().filter(|&&sank| sank).count() as u32);
    g.transfer(0, sunk, |sunk, score| score + sunk)
}

/// True in the tick in which a body goes under, with a splash.
fn sinks(g: &SignalGen, body: BodyId) -> Signal<bool> {
    let sank = g.edge(body.position().map(|at| at.y < SEA_LEVEL - 0.7));
    let splash = (body.position() + vector(0.0, 1.0, 0.0)).when(sank);
    g.particles(Particles::new(Color::WHITE).count(50).speed(7.0), splash);
    g.play_at(Sound::noise(700.0, 0.4), splash);
    sank
}

fn seascape(g: &SignalGen) {
    g.set(g.camera(), attrs![position := point(0.0, 8.5, 12.5)]);
    g.set(g.camera(), attrs![target := point(0.0, -1.0, 0.0)]);
    g.set(g.sun(), attrs![direction := vector(0.8, -0.9, -0.3)]);

    let water = Material::checker(3.0, Color::hex(0x1487a8), Color::hex(0x178fb0));
    let sea = Visual::shape(Shape::cuboid(300.0, 0.1, 300.0), water.with_roughness(0.3));
    g.make(sea.at(0.0, SEA_LEVEL - 0.1, 0.0), attrs![]);
    for (x, z) in [(-11.0, -3.0), (10.5, -8.0), (-4.0, -17.0)] {
        let float = Visual::shape(Shape::cylinder(0.8, 0.25), Color::WHITE);
        g.make(float.at(x, SEA_LEVEL, z), attrs![]);
        let buoy = Visual::shape(Shape::cone(0.55, 0.8), Color::YELLOW);
        g.make(buoy.at(x, SEA_LEVEL + 1.0, z), attrs![]);
    }
}

fn raft(g: &SignalGen) {
    let deck = Body::fixed(Shape::cuboid(REACH, 0.5, REACH)).at(0.0, -0.5, 0.0);
    g.make(deck, attrs![friction := 0.3]);
    let lying = UnitQuaternion::from_euler_angles(TAU / 4.0, 0.0, 0.0);
    let mut rng = g.rng();
    for number in 0..12 {
        let across = number as f32 + 0.5 - REACH;
        let shade = Color::hex(0xf0dcb0).mix(Color::hex(0xd2b07c), rng.range(0.0..1.0));
        let plank = Shape::cuboid(REACH + rng.range(0.0..0.2), 0.08, 0.47);
        g.make(Visual::shape(plank, shade).at(0.0, -0.08, across), attrs![]);
        let log = Visual::shape(Shape::cylinder(0.45, REACH + 0.3), Color::BROWN);
        g.make(log.at(across, -0.6, 0.0), attrs![rotation := lying]);
    }
}

#[cfg(test)]
mod tests;
