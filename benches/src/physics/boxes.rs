//! A pile of boxes in a wind.

use tidewheel::physics::raw::rapier3d::prelude as rapier;
use tidewheel::prelude::*;

use super::floor;
use super::race::{Bare, Clock, LANDING, Runner, end_alike, game, race};
use crate::timing::time_once;
use crate::{Outcome, table};

const BOXES: usize = 1_000;

/// Adds something to the world of the pile.
type Company = fn(&SignalGen);

/// Prints the rows that have a peer, and returns the seconds of our tick on one thread.
pub fn compare() -> Outcome<f64> {
    let [one, peer] = against_rapier(Clock::Cpu, 1)?;
    table::row("boxes", one, peer, 0.9, "rapier3d");
    let [two, peer] = against_rapier(Clock::Wall, 2)?;
    table::row("boxes-threads", two, peer, 1.2, "rapier3d, one thread");
    Ok(one)
}

fn against_rapier(clock: Clock, threads: u8) -> Outcome<[f64; 2]> {
    race(
        clock,
        || Ok([pile(threads, BOXES, |_| ())?, Box::new(bare_pile()?)]),
        |runners| end_alike(runners, 0.02),
    )
}

/// Prints what more boxes, other company and a checkpoint cost, beside a `tick` of the pile.
pub fn report(tick: f64) -> Outcome {
    table::multiples_head("boxes, with", "alone", "with it");
    let company: [(&str, Company); 4] = [
        ("a ragdoll beside the pile", |g| ragdoll(g, -20.0, 0.3)),
        ("a ragdoll on the pile", |g| ragdoll(g, 5.0, 10.3)),
        ("a bouncing ball", bouncing_ball),
        ("a spinning top", spinning_top),
    ];
    for (name, extra) in company {
        let start = || Ok([pile(1, BOXES, |_| ())?, pile(1, BOXES, extra)?]);
        let [alone, joined] = race(Clock::Cpu, start, |_| Ok(()))?;
        table::multiple(name, alone, joined, 4.0);
    }
    let [larger] = race(
        Clock::Cpu,
        || Ok([pile(1, 10 * BOXES, |_| ())?]),
        |_| Ok(()),
    )?;
    table::multiple("ten times the boxes", tick, larger, 14.0);

    let mut game = game(1, |g| boxes(g, BOXES))?;
    game.idle(LANDING)?;
    let mut saving = f64::INFINITY;
    let mut restoring = f64::INFINITY;
    for _ in 0..20 {
        saving = saving.min(time_once(|| Ok(game.checkpoint()))?);
        let saved = game.checkpoint();
        game.idle(1)?;
        restoring = restoring.min(time_once(|| Ok(game.restore(&saved)?))?);
    }
    table::multiple("a checkpoint instead of a tick", tick, saving, 1.0);
    table::multiple("a restore instead of a tick", tick, restoring, 1.0);
    Ok(())
}

fn pile(threads: u8, count: usize, extra: Company) -> Outcome<Box<dyn Runner>> {
    Ok(Box::new(game(threads, |g| {
        boxes(g, count);
        extra(g);
    })?))
}

fn wind(step: u64) -> f32 {
    (step as f32 / 20.0).sin()
}

/// Ten layers, of rows of ten.
fn places(count: usize) -> impl Iterator<Item = [f32; 3]> {
    let rows = count / 100;
    (0..count).map(move |number| {
        let layer = (number / (10 * rows)) as f32;
        let [x, z] = [number % 10, number / 10 % rows].map(|index| 1.1 * index as f32);
        // Alternate layers are shifted, so that the pile is one island.
        let shift = 0.4 * (layer % 2.0);
        let middle = 0.55 * (rows - 10) as f32;
        [x + shift, 1.02 * layer + 0.52, z + shift - middle]
    })
}

fn boxes(g: &SignalGen, count: usize) {
    floor(g);
    let gust = g.memo(observe(|world| vector(wind(world.step_number()), 0.0, 0.0)));
    for [x, y, z] in places(count) {
        let body = Body::dynamic(Shape::cuboid(0.5, 0.5, 0.5)).at(x, y, z);
        let body = g.make(body, attrs![sleep_threshold := 0.0, force :< gust]);
        g.show(body, Color::RED);
    }
}

fn bare_pile() -> Outcome<Bare> {
    let mut world = Bare::floor();
    for place in places(BOXES) {
        let body = rapier::RigidBodyBuilder::dynamic().translation(place.into());
        let collider = rapier::ColliderBuilder::cuboid(0.5, 0.5, 0.5);
        world.insert(body.can_sleep(false), collider);
    }
    Bare::new(world, |world, tick| {
        let gust = rapier::Vector::X * wind(tick);
        for (_, body) in world.bodies.iter_mut().filter(|(_, it)| it.is_dynamic()) {
            body.reset_forces(false);
            body.add_force(gust, false);
        }
        world.step();
    })
}

/// One the size of a person, which falls on its side and stays awake.
fn ragdoll(g: &SignalGen, x: f32, y: f32) {
    let doll = Ragdoll::humanoid().scaled(0.2).turned(Vector3::x());
    for part in g.make(doll.at(x, y, 5.0), attrs![]).bodies() {
        g.set(part, attrs![sleep_threshold := 0.0]);
    }
}

fn bouncing_ball(g: &SignalGen) {
    let ball = Body::dynamic(Shape::ball(0.25)).at(-20.0, 1.5, 0.0);
    g.make(ball, attrs![restitution := 1.0]);
}

fn spinning_top(g: &SignalGen) {
    let top = Body::dynamic(Shape::ball(0.25)).at(-20.0, 0.25, 0.0);
    g.make(top, attrs![angular_velocity := Vector3::y() * 150.0]);
}
