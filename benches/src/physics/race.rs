//! Timing a game and a bare world of rapier's, tick by tick in turn.

use std::hint::black_box;
use std::time::Instant;

use cpu_time::ProcessTime;
use rayon::{ThreadPool, ThreadPoolBuilder};
use tidewheel::physics::raw::rapier3d::prelude as rapier;
use tidewheel::physics::{Physics, Threads, raw};
use tidewheel::prelude::*;

use super::FLOOR;
use crate::Outcome;

/// The ticks before the timing starts, in which things land.
pub const LANDING: u64 = 40;
pub const TICKS: u64 = 60;
const REPEATS: usize = 8;

#[derive(Clone, Copy)]
pub enum Clock {
    Cpu,
    Wall,
}

impl Clock {
    fn time<T>(self, work: impl FnOnce() -> T) -> (T, f64) {
        let cpu = ProcessTime::now();
        let wall = Instant::now();
        let result = work();
        let elapsed = match self {
            Self::Cpu => cpu.elapsed(),
            Self::Wall => wall.elapsed(),
        };
        (result, elapsed.as_secs_f64())
    }
}

/// One side of a race.
pub trait Runner {
    /// Runs a tick, and returns the seconds that it took.
    fn tick(&mut self, clock: Clock) -> Outcome<f64>;

    fn world(&self) -> Outcome<&rapier::PhysicsWorld>;

    /// The mean position of its dynamic bodies.
    fn centre(&self) -> Outcome<rapier::Vector> {
        let bodies = self
            .world()?
            .bodies
            .iter()
            .filter(|(_, it)| it.is_dynamic());
        let places: Vec<_> = bodies.map(|(_, body)| body.translation()).collect();
        Ok(places.iter().sum::<rapier::Vector>() / places.len() as f32)
    }
}

pub fn game(threads: u8, program: impl FnOnce(&SignalGen)) -> Outcome<Game> {
    Ok(Game::new(|g| {
        g.set(Simulation, attrs![threads := Threads::Exactly(threads)]);
        program(g);
    })?)
}

impl Runner for Game {
    fn tick(&mut self, clock: Clock) -> Outcome<f64> {
        let (outcome, seconds) =
            clock.time(|| Game::tick(self, []).map(|()| drop(black_box(self.scene(1.0)))));
        outcome?;
        Ok(seconds)
    }

    fn world(&self) -> Outcome<&rapier::PhysicsWorld> {
        let physics = Game::world(self).get::<Physics>();
        Ok(raw::world(physics.ok_or("the game has no physics")?))
    }
}

type Step = Box<dyn Fn(&mut rapier::PhysicsWorld, u64) + Sync>;

/// rapier alone, on one thread. Getting onto that thread is not timed.
pub struct Bare {
    world: rapier::PhysicsWorld,
    step: Step,
    ticks: u64,
    thread: ThreadPool,
}

impl Bare {
    /// A world with our floor and our gravity, and otherwise rapier's defaults.
    pub fn floor() -> rapier::PhysicsWorld {
        let mut world = rapier::PhysicsWorld::new();
        let [x, y, z] = FLOOR;
        world.gravity = rapier::Vector::Y * -10.0;
        world.insert(
            rapier::RigidBodyBuilder::fixed().translation(rapier::Vector::Y * -y),
            rapier::ColliderBuilder::cuboid(x, y, z),
        );
        world
    }

    /// Runs tick 0, as making a game does.
    pub fn new(
        world: rapier::PhysicsWorld,
        step: impl Fn(&mut rapier::PhysicsWorld, u64) + Sync + 'static,
    ) -> Outcome<Self> {
        let mut bare = Self {
            world,
            step: Box::new(step),
            ticks: 0,
            thread: ThreadPoolBuilder::new().num_threads(1).build()?,
        };
        bare.tick(Clock::Cpu)?;
        Ok(bare)
    }
}

impl Runner for Bare {
    fn tick(&mut self, clock: Clock) -> Outcome<f64> {
        let step = &self.step;
        let work = || clock.time(|| step(&mut self.world, self.ticks));
        let ((), seconds) = self.thread.install(work);
        self.ticks += 1;
        Ok(seconds)
    }

    fn world(&self) -> Outcome<&rapier::PhysicsWorld> {
        Ok(&self.world)
    }
}

/// The seconds that each runner takes for a tick, once things have landed. Each tick counts with
/// the best of its repeats. `check` sees the runners at the end of each.
pub fn race<const N: usize>(
    clock: Clock,
    start: impl Fn() -> Outcome<[Box<dyn Runner>; N]>,
    check: impl Fn(&[Box<dyn Runner>; N]) -> Outcome,
) -> Outcome<[f64; N]> {
    let mut best = [[f64::INFINITY; N]; TICKS as usize];
    for _ in 0..REPEATS {
        let mut runners = start()?;
        for runner in &mut runners {
            for _ in 0..LANDING {
                runner.tick(clock)?;
            }
        }
        for tick in &mut best {
            for (runner, best) in runners.iter_mut().zip(tick) {
                *best = best.min(runner.tick(clock)?);
            }
        }
        check(&runners)?;
    }
    let mean = |side: usize| best.iter().map(|tick| tick[side]).sum::<f64>() / TICKS as f64;
    Ok(std::array::from_fn(mean))
}

/// Checks that two sides' bodies have ended within `tolerance` of each other, on average.
pub fn end_alike([ours, peer]: &[Box<dyn Runner>; 2], tolerance: f32) -> Outcome {
    let ours = ours.centre()?;
    let peer = peer.centre()?;
    if ours.distance(peer) > tolerance {
        return Err(format!("our bodies end around {ours}, and rapier's around {peer}").into());
    }
    Ok(())
}
