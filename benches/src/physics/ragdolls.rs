//! Ragdolls that fall in a heap each, with a signal of every part's contacts.

use std::fmt;
use std::hint::black_box;
use std::sync::Mutex;
use std::sync::mpsc::channel;

use tidewheel::physics::raw::rapier3d::prelude as rapier;
use tidewheel::physics::{Physics, raw};
use tidewheel::prelude::*;

use super::floor;
use super::race::{Bare, Clock, LANDING, Runner, TICKS, end_alike, game, race};
use crate::{Outcome, table};

/// The peer's joints may open this many times as wide as ours, and still count as tight.
const LENIENCE: f32 = 1.1;

/// What rapier offers for tighter joints.
#[derive(Clone, Copy)]
pub struct Settings {
    steps: u32,
    iterations: usize,
    warm_starts: bool,
    looks_ahead: bool,
}

impl Settings {
    fn candidates() -> impl Iterator<Item = Vec<Self>> {
        let switches = [[false, false], [false, true], [true, false], [true, true]];
        [1, 2, 4].into_iter().flat_map(move |steps| {
            switches.map(|[warm_starts, looks_ahead]| {
                let ladder = [4, 6, 8, 10, 12, 14, 16, 20, 24].map(|total: usize| Self {
                    steps,
                    iterations: total.div_ceil(steps as usize),
                    warm_starts,
                    looks_ahead,
                });
                ladder.to_vec()
            })
        })
    }
}

impl fmt::Display for Settings {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "{} step of {} iterations, warm-started joints {}, soft CCD {}",
            self.steps, self.iterations, self.warm_starts, self.looks_ahead
        )
    }
}

/// Prints the row, and returns the peer's settings.
pub fn compare() -> Outcome<Settings> {
    let (our_gap, _) = trial(&mut game(1, ragdolls)?)?;
    let mut cheapest: Option<(Settings, f64)> = None;
    for ladder in Settings::candidates() {
        for settings in ladder {
            let (gap, seconds) = trial(&mut bare(settings)?)?;
            if cheapest.is_some_and(|(_, least)| seconds > least) {
                break;
            }
            if gap <= LENIENCE * our_gap {
                cheapest = Some((settings, seconds));
                break;
            }
        }
    }
    let (settings, _) = cheapest.ok_or("no settings make rapier's joints as tight as ours")?;
    let [ours, peer] = race(
        Clock::Cpu,
        || Ok([Box::new(game(1, ragdolls)?), Box::new(bare(settings)?)]),
        |runners| end_alike(runners, 0.1),
    )?;
    table::row("ragdolls", ours, peer, 0.91, "rapier3d");
    Ok(settings)
}

/// The mean of each joint's widest gap in a whole run, and the seconds of the ticks that are timed.
fn trial(runner: &mut dyn Runner) -> Outcome<(f32, f64)> {
    let mut widest = vec![0.0_f32; runner.world()?.impulse_joints.len()];
    let mut seconds = 0.0;
    for tick in 0..LANDING + TICKS {
        let taken = runner.tick(Clock::Cpu)?;
        seconds += if tick < LANDING { 0.0 } else { taken };
        let world = runner.world()?;
        for ((_, joint), widest) in world.impulse_joints.iter().zip(&mut widest) {
            let first = *world.bodies[joint.body1()].position() * joint.data.local_anchor1();
            let second = *world.bodies[joint.body2()].position() * joint.data.local_anchor2();
            *widest = widest.max(first.distance(second));
        }
    }
    Ok((widest.iter().sum::<f32>() / widest.len() as f32, seconds))
}

fn dolls(g: &SignalGen) -> Vec<BodyId> {
    let mut parts = Vec::new();
    for number in 0..100 {
        let [x, z] = [number % 10, number / 10].map(|index| 12.0 * index as f32 - 54.0);
        let doll = Ragdoll::humanoid().turned(vector(0.9, 0.1 * number as f32, 0.0));
        parts.extend(g.make(doll.at(x, 1.5, z), attrs![]).bodies());
    }
    parts
}

fn ragdolls(g: &SignalGen) {
    floor(g);
    let mut begun = Vec::new();
    for part in dolls(g) {
        g.set(part, attrs![sleep_threshold := 0.0]);
        g.show(part, Color::BLUE);
        begun.push(g.contacts_begun(part).view(|contacts| contacts.len()));
    }
    let total = g.transfer(0, sum(begun), |new, total| total + new);
    g.watch("contacts", total);
}

/// The same dolls, built anew from the measures of ours, with an event for each contact.
fn bare(settings: Settings) -> Outcome<Bare> {
    let mut network = Network::new();
    network.step_with(dolls)?;
    let model = raw::world(network.world().get::<Physics>().ok_or("no dolls")?);
    let mut world = Bare::floor();
    let mut handles = std::collections::HashMap::new();
    for (handle, part) in model.bodies.iter() {
        let body = rapier::RigidBodyBuilder::dynamic()
            .pose(*part.position())
            .linear_damping(part.linear_damping())
            .angular_damping(part.angular_damping())
            .soft_ccd_prediction(if settings.looks_ahead { 1.0 } else { 0.0 })
            .can_sleep(false);
        let shape = model.colliders[part.colliders()[0]].shared_shape();
        let collider = rapier::ColliderBuilder::new(shape.clone())
            .mass(part.mass())
            .active_events(rapier::ActiveEvents::COLLISION_EVENTS);
        handles.insert(handle, world.insert(body, collider).0);
    }
    for (_, joint) in model.impulse_joints.iter() {
        world.insert_impulse_joint(handles[&joint.body1()], handles[&joint.body2()], joint.data);
    }
    let parameters = &mut world.integration_parameters;
    parameters.dt /= settings.steps as f32;
    parameters.num_solver_iterations = settings.iterations;
    parameters.warmstart_joints = settings.warm_starts;

    let (collisions, heard) = channel();
    let events = rapier::ChannelEventCollector::new(collisions, channel().0, channel().0);
    let heard = Mutex::new(heard);
    Bare::new(world, move |world, _| {
        for _ in 0..settings.steps {
            world.step_with_events(&(), &events);
        }
        black_box(heard.lock().map(|heard| heard.try_iter().count()).ok());
    })
}
