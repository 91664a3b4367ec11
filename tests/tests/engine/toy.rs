//! A small game for two that spawns, ends scopes, draws random numbers and collides.

use tidewheel::prelude::*;

pub(crate) fn app() -> App {
    App::new("toy")
}

pub(crate) fn program(g: &SignalGen) {
    g.make(
        Body::fixed(Shape::cuboid(50.0, 1.0, 50.0)).at(0.0, -1.0, 0.0),
        attrs![],
    );
    for (player, [left, right, drop]) in [
        (0, [Key::A, Key::D, Key::S]),
        (1, [Key::Left, Key::Right, Key::Down]),
    ] {
        let steer = g.action(
            Action::new("steer")
                .axis(left, right)
                .player(Player(player)),
        );
        let drop = g.action(Action::new("drop").on(drop).player(Player(player)));
        let ball = g.make(
            Body::dynamic(Shape::ball(0.5)).at(f32::from(player), 0.5, 0.0),
            attrs![force :< steer.value().map(|x| vector(x, 0.0, 0.0))],
        );
        let crates = g.collection(ball.position().when(drop.pressed()), |g, at| {
            let aside = g.rng().range(-0.5..0.5);
            g.make(
                Body::dynamic(Shape::cuboid(0.3, 0.3, 0.3)).at(at.x + aside, 2.0, at.z),
                attrs![],
            );
            let old = g.after(1.5);
            g.end_when(old);
        });
        g.watch(
            &format!("crates {player}"),
            crates.view(|crates| crates.len()),
        );
        g.watch(&format!("link {player}"), Player(player).link());
    }
    g.watch("local", (Window.size(), Key::A.down()));
}
