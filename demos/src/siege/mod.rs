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

pub(crate) fn program(g: &mut SignalGen) {
    field::field(g);
    g.machine(Screen::Title, |g, screen| {
        let next = match screen {
            Screen::Title => title(g),
            Screen::Level(progress) => level::level(g, progress),
        };
        next.map_some(|next| next.map_or(Screen::Title, Screen::Level))
    });
}

/// The last castle, seen from a camera that circles it, until the player starts.
fn title(g: &mut SignalGen) -> Event<Option<Progress>> {
    g.name_scope("title");
    let plan = &LEVELS[LEVELS.len() - 1];
    castle::castle(g, plan);
    for post in plan.posts() {
        guard::guard(g, post, constant(false));
    }
    let centre = point(0.0, 6.0, -22.0);
    let eye = g.time().map(move |time| {
        centre + vector((time / 6.0 + 0.5).sin(), 0.12, (time / 6.0 + 0.5).cos()) * 25.0
    });
    let start = g.snapshot(eye);
    let cut = tidewheel::render::Camera::looking_at(start, centre).pose;
    g.set(
        g.camera(),
        attrs![teleport := cut, target := centre, position :< eye],
    );
    g.set(Simulation, attrs![paused := false]);

    g.hint("Enter: play · Esc: quit");
    g.quit_when(Key::Escape.pressed());
    g.watch("phase", constant("Title"));
    let story = "Bring down every guard.\nTowers topple, and red kegs explode.";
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
