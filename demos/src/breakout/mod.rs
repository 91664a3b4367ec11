//! Breakout, with a score, lives, sound and a restart.

use tidewheel::prelude::*;

const COLUMNS: usize = 10;
const ROWS: [u32; 5] = [0x3572d4, 0x21a39a, 0xf3c63f, 0xf08a30, 0xd6453a];
const LIVES: u32 = 3;

pub(crate) fn program(g: &SignalGen) {
    g.hint("A, D or arrows: move · Space: serve · R: restart · Esc: quit");
    g.quit_when(Key::Escape.pressed());
    court(g);
    let paddle = paddle(g);
    let serve = g.action(Action::new("serve").on(Key::Space).on(PadButton::South));
    g.machine((), move |g, ()| {
        let over = game(g, paddle, serve);
        Key::R.pressed() | (over & serve.pressed())
    });
}

/// One game, and whether it is over.
fn game(g: &SignalGen, paddle: BodyId, serve: ActionId) -> Signal<bool> {
    let ball = ball(g);
    let left = bricks(g, ball);
    let score = g.memo(left.map(|left| 10 * (COLUMNS * ROWS.len() - left)));
    let lost = ball.position().map(|at| at.y < -11.0);
    let lives = g.countdown(LIVES, lost);
    let over = g.memo((lives, left).map(|(lives, left)| lives == 0 || left == 0));

    // The ball rides on the paddle until it is served. Where it meets the paddle steers it.
    let stops = (lost | over).then_some(false);
    let flying = g.hold(false, stops.merge(serve.pressed().then_some(true)));
    let perch = paddle.position() + vector(0.25, 0.7, 0.0);
    let struck = g.edge(flying) | ball.touches(paddle);
    let away = (ball.position() - paddle.position()).map(|off| vector(off.x, 1.2, 0.0));
    let heading = struck.select(away, ball.velocity()).map(never_level);
    let speed = score.map(|score| 11.0 + score as f32 / 80.0) * flying.map(f32::from);
    g.drive(ball.position(), perch.when(!flying));
    g.drive(ball.velocity(), heading * speed);

    g.play(Sound::sweep(660.0, 990.0, 0.15), g.changes(score));
    g.play(Sound::sweep(300.0, 60.0, 0.6), lost);
    g.label(Anchor::TopLeft, score.map(|n| format!("Score {n}")));
    g.label(Anchor::TopRight, lives.map(|n| format!("Lives {n}")));
    g.label(Anchor::Center, (lives, left, flying).map(message));
    g.watch("score", score);
    g.watch("lives", lives);
    over
}

/// A unit vector near `v` that is steep enough not to bounce between the walls for ever.
fn never_level(v: Vector3<f32>) -> Vector3<f32> {
    let rise = v.y.abs().max(0.4 * v.x.abs() + 0.01);
    vector(v.x, rise.copysign(v.y), 0.0).normalize()
}

fn message(state: (u32, usize, bool)) -> &'static str {
    match state {
        (_, 0, _) => "You win! Space plays again",
        (0, _, _) => "Game over. Space plays again",
        (_, _, false) => "Space serves",
        _ => "",
    }
}

fn ball(g: &SignalGen) -> BodyId {
    let ball = g.make(
        Body::dynamic(Shape::ball(0.3)).at(0.0, -7.0, 0.0),
        attrs![gravity_scale := 0.0, restitution := 1.0, locked_axes := Axes::OFF_XY],
    );
    g.set(ball, attrs![friction := 0.0]);
    g.show(ball, Color::WHITE);
    let bumps = g.contacts_begun(ball);
    let places = bumps.view(|all| Vec::from_iter(all.iter().map(|bump| bump.point)));
    g.particles(Particles::new(Color::YELLOW), places);
    g.play_at(Sound::beep(330.0, 0.08).with_volume(2.0), places);
    g.watch("ball", ball.position());
    ball
}

/// The wall of bricks, and how many are left. Each is a scope that ends when the ball hits it.
fn bricks(g: &SignalGen, ball: BodyId) -> Signal<usize> {
    let bricks = g.collection(g.at_start(0..COLUMNS * ROWS.len()), move |g, number| {
        let (column, row) = (number % COLUMNS, number / COLUMNS);
        let place = [2.0 * column as f32 - 9.0, row as f32 + 2.0];
        let brick = block(g, place, [0.92, 0.42], Color::hex(ROWS[row]));
        g.end_when(ball.touches(brick));
    });
    g.memo(bricks.view(|bricks| bricks.len()))
}

fn paddle(g: &SignalGen) -> BodyId {
    let keys = Action::new("move").axis(Key::A, Key::D);
    let steer = g.action(keys.axis(Key::Left, Key::Right).on(PadAxis::LeftX));
    let slide = steer.value() * g.dt() * 18.0;
    let x = g.transfer(0.0_f32, slide, |by, x| (x + by).clamp(-8.3, 8.3));
    let paddle = block(g, [0.0, -8.0], [1.7, 0.25], Color::CYAN);
    g.set(paddle, attrs![kind := BodyKind::Kinematic]);
    g.drive(paddle.position(), x.map(|x| point(x, -8.0, 0.0)));
    g.watch("paddle", x);
    paddle
}

fn court(g: &SignalGen) {
    g.set(g.camera(), attrs![position := point(0.0, -6.0, 20.0)]);
    g.set(g.camera(), attrs![target := point(0.0, -1.0, 0.0)]);
    g.set(g.sun(), attrs![direction := vector(0.35, -0.45, -1.0)]);
    block(g, [-10.4, -2.0], [0.4, 11.0], Color::LIGHT_GRAY);
    block(g, [10.4, -2.0], [0.4, 11.0], Color::LIGHT_GRAY);
    block(g, [0.0, 8.6], [10.0, 0.4], Color::LIGHT_GRAY);
    let squares = Material::checker(2.0, Color::hex(0x34466b), Color::hex(0x3b4f78));
    let board = Visual::shape(Shape::cuboid(60.0, 40.0, 0.1), squares);
    g.make(board.at(0.0, 0.0, -0.7), attrs![]);
}

fn block(g: &SignalGen, [x, y]: [f32; 2], [dx, dy]: [f32; 2], color: Color) -> BodyId {
    let body = Body::fixed(Shape::cuboid(dx, dy, 0.5)).at(x, y, 0.0);
    let block = g.make(body, attrs![]);
    g.show(block, color);
    block
}

#[cfg(test)]
mod tests;
