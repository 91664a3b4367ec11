//! Breakout, with a score, lives, sound and a restart.

use tidewheel::prelude::*;

const COLUMNS: usize = 10;
const ROWS: [Color; 5] = [
    Color::BLUE,
    Color::TEAL,
    Color::YELLOW,
    Color::ORANGE,
    Color::RED,
];
const LIVES: u32 = 3;

pub(crate) fn program(g: &mut SignalGen) {
    g.set(
        g.camera(),
        attrs![position := point(0.0, -6.0, 20.0), target := point(0.0, -1.0, 0.0)],
    );
    g.set(g.sun(), attrs![direction := vector(0.35, -0.45, -1.0)]);
    g.hint("A, D or arrows: move · Space: serve · R: restart · Esc: quit");
    g.quit_when(Key::Escape.pressed());
    court(g);
    let paddle = paddle(g);
    let serve = g.action(Action::new("serve").on(Key::Space).on(PadButton::South));
    g.machine((), move |g, ()| {
        let over = game(g, paddle, serve);
        (Key::R.pressed() | (over & serve.pressed())).then_some(())
    });
}

/// One game, and whether it is over.
fn game(g: &mut SignalGen, paddle: BodyId, serve: ActionId) -> Signal<bool> {
    let ball = g.make(
        Body::dynamic(Shape::ball(0.3)).at(0.0, -7.0, 0.0),
        attrs![gravity_scale := 0.0, friction := 0.0, restitution := 1.0, locked_axes := Axes::OFF_XY],
    );
    g.show(
        ball,
        Material::from(Color::WHITE).with_emissive(Color::GRAY),
    );
    let left = bricks(g, ball);
    let score = g.memo(left.map(|left| 10 * (COLUMNS * ROWS.len() - left)));
    let lost = ball.position().map(|at| at.y < -11.0);
    let lives = LIVES - g.count(lost);
    let over = g.memo((lives, left).map(|(lives, left)| lives == 0 || left == 0));

    let flying = g.hold(
        false,
        (lost | over)
            .then_some(false)
            .merge(serve.pressed().then_some(true)),
    );
    let struck = g.edge(flying) | ball.touches(paddle);
    let perch = paddle.position().map(|at| at + vector(0.25, 0.7, 0.0));
    let away = (ball.position() - paddle.position()).map(|off| vector(off.x, 1.2, 0.0));
    let speed = score.map(|score| 11.0 + score as f32 / 80.0) * flying.map(f32::from);
    let heading = struck.select(away, ball.velocity()).map(never_level);
    g.set(
        ball,
        attrs![position :< perch.when(!flying), velocity :< heading * speed],
    );

    let bumps = g.contacts_begun(ball);
    let sparks = Particles::new(Material::from(Color::YELLOW).with_emissive(Color::ORANGE));
    g.particles(
        sparks,
        bumps.view(|bumps| Vec::from_iter(bumps.iter().map(|bump| bump.point))),
    );
    let scored = g.changes(score);
    g.play(
        Sound::beep(330.0, 0.08),
        bumps.view(|bumps| !bumps.is_empty()),
    );
    g.play(Sound::sweep(660.0, 990.0, 0.15), scored.is_some());
    g.play(Sound::sweep(300.0, 60.0, 0.6), lost);

    g.label(Anchor::TopLeft, score.map(|score| format!("Score {score}")));
    g.label(
        Anchor::TopRight,
        lives.map(|lives| "● ".repeat(lives as usize)),
    );
    g.label(Anchor::Center, (lives, left, flying).map(message));
    g.watch("score", score);
    g.watch("lives", lives);
    g.watch("ball", ball.position());
    over
}

/// A unit vector near `v` that is steep enough not to bounce between the walls for ever.
fn never_level(v: Vector3<f32>) -> Vector3<f32> {
    vector(
        v.x,
        v.y.abs().max(0.4 * v.x.abs() + 0.01).copysign(v.y),
        0.0,
    )
    .normalize()
}

fn message(state: (u32, usize, bool)) -> &'static str {
    match state {
        (_, 0, _) => "You win! Space plays again",
        (0, _, _) => "Game over. Space plays again",
        (_, _, false) => "Space serves",
        _ => "",
    }
}

/// The wall of bricks, and how many are left. Each is a scope that ends when the ball hits it.
fn bricks(g: &mut SignalGen, ball: BodyId) -> Signal<usize> {
    let numbers = g.at_start(0..COLUMNS * ROWS.len());
    let bricks = g.collection(numbers, move |g, number| {
        let (column, row) = (number % COLUMNS, number / COLUMNS);
        let (x, y) = (2.0 * column as f32 - 9.0, row as f32 + 2.0);
        let brick = g.make(
            Body::fixed(Shape::cuboid(0.92, 0.42, 0.4)).at(x, y, 0.0),
            attrs![],
        );
        g.show(brick, ROWS[row]);
        g.end_when(ball.touches(brick));
    });
    g.memo(bricks.view(|bricks| bricks.len()))
}

fn paddle(g: &mut SignalGen) -> BodyId {
    let keys = Action::new("move")
        .axis(Key::A, Key::D)
        .axis(Key::Left, Key::Right);
    let steer = g.action(keys.on(PadAxis::LeftX));
    let x = g.transfer(0.0_f32, steer.value() * g.dt() * 18.0, |by, x| {
        (x + by).clamp(-8.3, 8.3)
    });
    let paddle = g.make(
        Body::kinematic(Shape::cuboid(1.7, 0.25, 0.4)).at(0.0, -8.0, 0.0),
        attrs![position :< x.map(|x| point(x, -8.0, 0.0))],
    );
    g.show(paddle, Color::CYAN);
    g.watch("paddle", x);
    paddle
}

fn court(g: &mut SignalGen) {
    for (x, y, width, height) in [
        (-10.4, -2.0, 0.4, 11.0),
        (10.4, -2.0, 0.4, 11.0),
        (0.0, 8.6, 10.0, 0.4),
    ] {
        let wall = g.make(
            Body::fixed(Shape::cuboid(width, height, 0.6)).at(x, y, 0.0),
            attrs![],
        );
        g.show(wall, Color::LIGHT_GRAY);
    }
    let board = Material::checker(2.0, Color::hex(0x34466b), Color::hex(0x3b4f78));
    g.make(
        Visual::shape(Shape::cuboid(60.0, 40.0, 0.1), board),
        attrs![position := point(0.0, 0.0, -0.9)],
    );
}

#[cfg(test)]
mod tests;
