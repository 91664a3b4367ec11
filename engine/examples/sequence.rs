//! A cut-scene as a task: a walk, a talk, a choice against the clock, and a gate that may open.

use tidewheel::prelude::*;

fn main() -> tidewheel::Result<()> {
    App::new("Sequence").run(toll_gate)
}

pub(crate) fn toll_gate(g: &SignalGen) {
    let block = |[x, y, z]: [f32; 3], at: [f32; 3], color: u32| {
        let block = Visual::shape(Shape::cuboid(x, y, z), Color::hex(color));
        g.make(block.placed(at.into()), attrs![])
    };
    block([80.0, 0.1, 80.0], [0.0, -0.1, 0.0], 0x86a866);
    block([80.0, 0.02, 1.1], [0.0, 0.0, 0.0], 0xcdb98c);
    block([0.4, 1.4, 4.0], [2.0, 1.4, -5.2], 0xa8a398);
    block([0.4, 1.4, 0.4], [2.0, 1.4, 1.6], 0xa8a398);
    let gate = block([0.1, 1.1, 1.2], [2.0, 1.1, 0.0], 0x7a4e2d);
    let person = |color, x, z| Visual::shape(Shape::capsule(0.35, 0.45), color).at(x, 0.8, z);
    let hero = g.make(person(Color::BLUE, -7.0, 0.0), attrs![]);
    let guard = g.make(person(Color::RED, 0.8, -1.6), attrs![]);
    g.orbit_camera(Orbit::new(point(-4.5, 3.5, 8.0), point(0.0, 1.3, 0.0)));
    g.hint("Space: go on · Enter: skip the talk");

    let next = g.action(Action::new("next").on(Key::Space));
    let skip = g.action(Action::new("skip").on(Key::Enter));
    // A line is a step: its label is there until the key is pressed, or three seconds are up.
    let say = move |who: VisualId, line: &'static str| {
        let bubble = Task::new(move |g| {
            g.label(Anchor::over(who, 1.1), line);
            next.pressed()
        });
        bubble.timeout(3.0).map(|_| ())
    };
    let walk = move |x| Task::tween(hero.position(), point(x, 0.8, 0.0), 2.0, Ease::InOut);
    let lift = move |y| Task::tween(gate.position(), point(2.0, y, 0.0), 1.0, Ease::Out);

    let talk = Task::sequence([
        say(guard, "Halt! Nobody passes for free."),
        say(hero, "Not even nobody in particular?"),
        say(guard, "Two coins. Quickly, now."),
    ]);
    let visit = walk(-1.0)
        .then(Task::race([talk, Task::until(skip.pressed())]))
        .then(ask().timeout(5.0))
        .and_then(move |answer| match answer {
            Some(true) => Task::now(|g| g.play_now(Sound::beep(880.0, 0.1)))
                .then(Task::all([say(guard, "On your way."), lift(3.0)]))
                .then(Task::sequence([
                    walk(6.0),
                    Task::wait(0.5),
                    walk(-7.0),
                    lift(1.1),
                ])),
            Some(false) => say(guard, "Then be off!").then(walk(-7.0)),
            None => say(guard, "Too slow.").then(walk(-7.0)),
        });
    g.run(visit.repeat());
    g.watch("hero", hero.position());
    g.watch("gate", gate.position());
}

/// A step that ends with the player's choice.
fn ask() -> Task<bool> {
    Task::new(|g| {
        let choices = g.make(Panel::row().at(Anchor::Top), attrs![]);
        let pay = g.button(choices, "Pay", Key::Y).clicked();
        let refuse = g.button(choices, "Refuse", Key::N).clicked();
        pay.when(pay | refuse)
    })
}
