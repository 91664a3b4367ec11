//! The whole tick, scene included, against bare rapier on a copy of the same world.

use std::hint::black_box;
use std::sync::mpsc::channel;

use cpu_time::ProcessTime;
use tidewheel::physics::raw::rapier3d::prelude as rapier;
use tidewheel::physics::{Physics, raw};
use tidewheel::prelude::*;

use crate::{Outcome, table};

const TARGET: f64 = 0.91;
/// The ticks before the timing starts, in which things land.
const LANDING: u64 = 40;
const TICKS: u64 = 60;
const REPEATS: usize = 4;
const SUBSTEPS: usize = 4;

pub fn run() -> Outcome {
    table::head();
    let (mut pile, tick) = compare("boxes", boxes, blow)?;
    compare("ragdolls", ragdolls, |_, _| {})?;

    let mut costs = [f64::MAX; 2];
    for _ in 0..20 {
        let (saved, saving) = timed(|| pile.checkpoint());
        pile.tick([])?;
        let (restored, restoring) = timed(|| pile.restore(&saved));
        restored?;
        costs = [costs[0].min(saving), costs[1].min(restoring)];
    }
    println!();
    for (name, cost) in ["checkpoint", "restore"].into_iter().zip(costs) {
        let (time, share, note) = (
            table::micros(cost),
            cost / tick,
            table::missed(cost >= tick),
        );
        println!("A {name} of boxes takes {time}, or {share:.2} of a tick{note}.");
    }
    Ok(())
}

fn floor(g: &SignalGen) {
    g.make(
        Body::fixed(Shape::cuboid(100.0, 1.0, 100.0)).at(0.0, -1.0, 0.0),
        attrs![],
    );
}

fn wind(step: u64) -> f32 {
    (step as f32 / 20.0).sin()
}

fn boxes(g: &SignalGen) {
    floor(g);
    let gust = g.memo(observe(|world| vector(wind(world.step_number()), 0.0, 0.0)));
    for number in 0..1_000 {
        let [x, y, z] = [number % 10, number / 100, number / 10 % 10].map(|index| index as f32);
        // Alternate layers are shifted, so that the pile is one island.
        let shift = 0.4 * (y % 2.0);
        let body = Body::dynamic(Shape::cuboid(0.5, 0.5, 0.5));
        let body = body.at(1.1 * x + shift, 1.02 * y + 0.52, 1.1 * z + shift);
        let body = g.make(body, attrs![sleep_threshold := 0.0, force :< gust]);
        g.show(body, Color::RED);
    }
}

fn blow(world: &mut rapier::PhysicsWorld, step: u64) {
    for (_, body) in world
        .bodies
        .iter_mut()
        .filter(|(_, body)| body.is_dynamic())
    {
        body.reset_forces(false);
        body.add_force(rapier::Vector::X * wind(step), false);
    }
}

fn ragdolls(g: &SignalGen) {
    floor(g);
    let mut begun = Vec::new();
    for number in 0..100 {
        let [x, z] = [number % 10, number / 10].map(|index| 12.0 * index as f32 - 54.0);
        let doll = Ragdoll::humanoid().turned(vector(0.9, 0.1 * number as f32, 0.0));
        for part in g.make(doll.at(x, 1.5, z), attrs![]).bodies() {
            g.set(part, attrs![sleep_threshold := 0.0]);
            g.show(part, Color::BLUE);
            begun.push(g.contacts_begun(part).view(|contacts| contacts.len()));
        }
    }
    let total = g.transfer(0, sum(begun), |new, total| total + new);
    g.watch("contacts", total);
}

/// Prints a workload's row, and returns its game and the seconds that its tick takes.
///
/// The two sides take turns tick by tick, and each tick counts with the best of its repeats.
fn compare(
    name: &str,
    program: fn(&SignalGen),
    drive: fn(&mut rapier::PhysicsWorld, u64),
) -> Outcome<(Game, f64)> {
    let mut game = Game::new(program)?;
    game.idle(LANDING)?;
    let landed = game.checkpoint();
    let mut best = vec![[f64::MAX; 2]; TICKS as usize];
    for _ in 0..REPEATS {
        game.restore(&landed)?;
        let mut copy = physics(&game)?.clone();
        let bare = raw::world_mut(&mut copy);
        let ((collisions, heard), (forces, _), (tears, _)) = (channel(), channel(), channel());
        let events = rapier::ChannelEventCollector::new(collisions, forces, tears);
        for best in &mut best {
            let (outcome, ours) =
                timed(|| game.tick([]).map(|()| drop(black_box(game.scene(1.0)))));
            outcome?;
            let (_, peer) = timed(|| {
                drive(bare, game.ticks());
                (0..SUBSTEPS).for_each(|_| bare.step_with_events(&(), &events));
                black_box(heard.try_iter().count())
            });
            *best = [best[0].min(ours), best[1].min(peer)];
        }
        let [ours, peer] = [raw::world(physics(&game)?), bare].map(centre);
        if ours.distance(peer) > 0.02 {
            return Err(format!(
                "{name}: our bodies end around {ours}, and rapier's around {peer}"
            )
            .into());
        }
    }
    let [ours, peer] =
        [0, 1].map(|side| best.iter().map(|tick| tick[side]).sum::<f64>() / TICKS as f64);
    table::row(name, ours, peer, TARGET, "rapier3d");
    Ok((game, ours))
}

fn physics(game: &Game) -> Outcome<&Physics> {
    Ok(game.world().get().ok_or("the game has no physics")?)
}

fn centre(world: &rapier::PhysicsWorld) -> rapier::Vector {
    let places = world.bodies.iter().map(|(_, body)| body.translation());
    places.sum::<rapier::Vector>() / world.bodies.len() as f32
}

/// The result of `work`, and the CPU seconds that it took.
fn timed<T>(work: impl FnOnce() -> T) -> (T, f64) {
    let start = ProcessTime::now();
    (work(), start.elapsed().as_secs_f64())
}
