//! The rules of one level, and what the screen says about it.

use tidewheel::prelude::*;

use super::castle::castle;
use super::guard::{Standing, guard, tomatoes};
use super::hero::hero;
use super::levels::LEVELS;
use super::menu::menu;

const HEARTS: u32 = 5;

/// How far a player has come.
#[derive(Clone, Copy, Default)]
pub(super) struct Progress {
    level: usize,
    score: u32,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Phase {
    Playing,
    Paused,
    /// The last guard is down, and still in the air.
    Settling,
    Cleared,
    Lost,
}

/// What the player chooses in a menu.
#[derive(Clone, Copy)]
enum Choice {
    Resume,
    /// To a level, or to the title.
    Leave(Option<Progress>),
}

/// Plays a level, until the player leaves for another or for the title.
pub(super) fn level(g: &SignalGen, progress: Progress) -> Event<Option<Progress>> {
    g.name_scope(LEVELS[progress.level].name);
    let (choice, define_choice) = g.forward();
    let phase = g.feedback(Phase::Playing, |g, before| {
        let is = |phase| before.map(move |before| before == phase);
        let speed = is(Phase::Paused).either(0.0, 1.0);
        let playing = g.memo(is(Phase::Playing));
        let battle = g.at_speed(speed, |g| battle(g, progress, playing));

        let opened = g.changes(before);
        let chosen = g.switch(Phase::Playing, opened, move |g, phase| {
            let score = g.snapshot(battle.score);
            overlay(g, phase, progress, score)
        });
        g.close(define_choice, chosen);

        let pause = g.action(Action::new("pause").on(Key::P).on(PadButton::Start));
        let resumes = choice.map(|choice| matches!(choice, Some(Choice::Resume)));
        let toggles = pause.pressed() | Key::Escape.pressed() | resumes;
        let settled = g.count(is(Phase::Settling)).above(120);
        (before, toggles, settled, battle.guards, battle.hearts).map(|now| match now {
            (Phase::Playing, _, _, 0, _) => Phase::Settling,
            (Phase::Playing, _, _, _, 0) => Phase::Lost,
            (Phase::Playing, true, ..) => Phase::Paused,
            (Phase::Paused, true, ..) => Phase::Playing,
            (Phase::Settling, _, true, ..) => Phase::Cleared,
            (phase, ..) => phase,
        })
    });
    g.watch("phase", phase.map(|phase| format!("{phase:?}")));
    g.watch("level", constant(progress.level + 1));
    g.memo(choice.filter_map(|choice| match choice {
        Choice::Leave(to) => Some(to),
        Choice::Resume => None,
    }))
}

#[derive(Clone, Copy)]
struct Battle {
    /// How many still stand.
    guards: Signal<u32>,
    hearts: Signal<u32>,
    score: Signal<u32>,
}

fn battle(g: &SignalGen, progress: Progress, playing: Signal<bool>) -> Battle {
    let plan = &LEVELS[progress.level];
    let hero = hero(g, plan.stones, playing);
    let toppled = castle(g, plan);
    let posts: Vec<_> = plan.posts().map(|post| guard(g, post, playing)).collect();
    let standing = g.memo(fold(
        posts,
        Vec::new(),
        |mut all, guard: Option<Standing>| {
            all.extend(guard);
            all
        },
    ));
    let throwers = standing.view(|all| {
        all.iter()
            .filter(|it| it.throws)
            .map(|it| it.position)
            .collect()
    });
    let hit = tomatoes(g, throwers, hero.body) & playing;
    g.play(Sound::sweep(240.0, 90.0, 0.35), hit);

    let hearts = g.countdown(HEARTS, hit);
    let guards = g.memo(standing.view(|all| all.len() as u32));
    let score = g.memo(
        (guards, toppled, hearts).map(move |(guards, toppled, hearts)| {
            let bonus = if guards == 0 { 50 * hearts } else { 0 };
            progress.score + 100 * (plan.towers.len() as u32 - guards) + 5 * toppled + bonus
        }),
    );

    let heading = format!("{}. {}", progress.level + 1, plan.name);
    g.make(Text::new(heading).at(Anchor::TopLeft).bold(), attrs![]);
    g.label(
        Anchor::TopLeft,
        guards.map(|guards| format!("Guards {guards}")),
    );
    g.label(Anchor::TopLeft, score.map(|score| format!("Score {score}")));
    let health = g.label(
        Anchor::TopRight,
        hearts.map(|hearts| "♥".repeat(hearts as usize)),
    );
    g.set(health, attrs![color := Color::RED, size := 40.0]);
    g.label(
        Anchor::TopRight,
        hero.stones.map(|stones| match stones {
            0 => "Walk to a stone to pick it up".to_owned(),
            _ => format!("Stones {stones}"),
        }),
    );
    g.hint("WASD: walk · Space: jump · Click: throw · Esc: pause");

    g.watch("score", score);
    g.watch("hearts", hearts);
    g.watch("stones", hero.stones);
    g.watch(
        "guards",
        standing.view(|all| Vec::from_iter(all.iter().map(|it| it.position))),
    );
    Battle {
        guards,
        hearts,
        score,
    }
}

/// The menu, if any, that a phase shows over the level.
fn overlay(g: &SignalGen, phase: Phase, progress: Progress, score: u32) -> Event<Choice> {
    let to_title = ("To the title", Choice::Leave(None));
    let points = format!("Score {score}");
    let next = Progress {
        level: progress.level + 1,
        score,
    };
    let fanfare = || {
        [523.0, 659.0, 784.0]
            .iter()
            .rfold(Sound::beep(1_047.0, 0.6), |rest, &note| {
                Sound::beep(note, 0.14).then(&rest)
            })
    };
    let (heading, choices) = match phase {
        Phase::Playing | Phase::Settling => return g.memo(never()),
        Phase::Paused => ("Paused", vec![("Resume", Choice::Resume), to_title]),
        Phase::Lost => (
            "Pelted!",
            vec![("Try again", Choice::Leave(Some(progress))), to_title],
        ),
        Phase::Cleared if next.level == LEVELS.len() => ("Victory!", vec![to_title]),
        Phase::Cleared => (
            "Castle taken",
            vec![("Next castle", Choice::Leave(Some(next))), to_title],
        ),
    };
    match phase {
        Phase::Cleared => g.play_now(fanfare()),
        Phase::Lost => g.play_now(Sound::sweep(330.0, 55.0, 1.2)),
        _ => {}
    }
    menu(g, Anchor::Center, heading, &points, &choices)
}
