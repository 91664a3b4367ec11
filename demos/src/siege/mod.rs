//! Siege: bring down every guard, by hitting them or what they stand on, before their tomatoes
//! bring you down.

mod castle;
mod field;
mod guard;
mod hero;
mod level;
mod levels;
mod menu;
mod shock;

use tidewheel::prelude::*;

use level::Progress;
use levels::LEVELS;

#[derive(Clone, Copy)]
enum Screen {
    Title,
    Level(Progress),
}

pub(crate) fn program(g: &SignalGen) {
    field::field(g);
    g.machine(Screen::Title, |g, screen| {
        let next = match screen {
            Screen::Title => title(g),
            Screen::Level(progress) => level::level(g, progress),
        };
        next.map_some(|next| next.map_or(Screen::Title, Screen::Level))
    });
}

/// The last castle, seen from a camera that sways round it, until the player starts.
fn title(g: &SignalGen) -> Event<Option<Progress>> {
    g.name_scope("title");
    let plan = &LEVELS[LEVELS.len() - 1];
    castle::castle(g, plan);
    for post in plan.posts() {
        guard::guard(g, post, constant(false));
    }
    // The castle stands to the right of the frame, clear of the menu.
    let pose = g.time().map(|time| {
        let turn = Look::new(0.5 * portable::sin(time / 5.0) - 0.2, -0.1).rotation();
        Isometry3::translation(0.0, 6.0, -22.0) * turn * Isometry3::translation(-9.0, 0.0, 29.0)
    });
    let first = g.snapshot(pose);
    g.set(g.camera(), attrs![teleport := first, pose :< pose]);

    g.hint("Enter: play · Esc: quit");
    g.quit_when(Key::Escape.pressed());
    g.watch("phase", "Title");
    let story = "Bring down every guard.\nTowers topple,\nand red kegs explode.";
    menu::menu(
        g,
        Anchor::Left,
        "Siege",
        story,
        &[("Play", Some(Progress::default()))],
    )
}

#[cfg(test)]
mod tests;
