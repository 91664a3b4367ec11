//! The attributes of the simulation as a whole.

use nalgebra::Vector3;
use tidewheel_frp::{Attr, ReadOnly, Refusal, World};

use crate::attribute::writable;
use crate::check::{self, Checked};
use crate::state::{FASTEST, Physics, Settings};
use crate::threads::Threads;

/// The handle of the simulation as a whole. Its attributes outlast the scope that sets them; for a
/// pause that does not, see [`at_speed`](crate::PhysicsSignals::at_speed).
///
/// ```
/// # use tidewheel_frp::prelude::*;
/// # use tidewheel_physics::prelude::*;
/// let mut network = Network::new();
/// let (menu_open, _) = network.external(true);
/// network.step_with(|g| {
///     g.set(Simulation, attrs![gravity := Vector3::new(0.0, -1.6, 0.0), paused :< menu_open]);
/// })?;
/// assert!(network.sample(Simulation.paused())?);
/// # Ok::<(), tidewheel_frp::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Simulation;

/// Seconds. A tick shorter than this is a pause, since the solver divides by its length.
const SHORTEST_TICK: f32 = 1e-6;

impl Physics {
    pub(crate) fn tick_seconds(&self, dt: f32) -> f32 {
        let speed = self.settings.time_scale * self.speeds.values().product::<f32>();
        let seconds = dt * speed.min(FASTEST);
        let runs = !self.settings.paused && seconds >= SHORTEST_TICK;
        if runs { seconds } else { 0.0 }
    }
}

impl Simulation {
    /// How far bodies advance in a tick, in seconds: less in slow motion, and 0 in a pause. A plugin
    /// that goes by this keeps time with them.
    #[track_caller]
    pub fn tick_seconds(self) -> ReadOnly<Self, f32> {
        ReadOnly::new(self, "tick_seconds", |world, _| {
            let physics = world.get::<Physics>();
            Some(physics.map_or(world.dt(), |it| it.tick_seconds(world.dt())))
        })
    }

    /// The acceleration of a falling body. The default is (0, -10, 0). A change wakes every body.
    #[track_caller]
    pub fn gravity(self) -> Attr<Self, Vector3<f32>> {
        writable!(
            self,
            "gravity",
            check::vector,
            |settings| settings.gravity,
            |physics, gravity| {
                physics.settings.gravity = gravity;
                physics.rapier.wake_up_all(true);
            },
        )
    }

    /// The longest that a substep may be, in seconds.
    ///
    /// Most games leave it alone. It then reads 0.005, but only joints, bounces, hard blows and fast
    /// spin are stepped that finely, and a pile of loose bodies takes one step a tick.
    ///
    /// Once it is written, even with that same value, every tick is cut into equal substeps for
    /// every body. That costs more, and makes tall stacks and long chains stiffer.
    #[track_caller]
    pub fn substep(self) -> Attr<Self, f32> {
        Attr::new(
            self,
            "substep",
            |world, it| Self::read(world, it, Settings::longest_substep),
            |world, _, seconds| {
                let seconds = check::between("substep", seconds, 1e-4, 1.0)?;
                let physics = world.get_or_default::<Physics>();
                physics.stop_adapting();
                physics.settings.substep = Some(seconds);
                Ok(())
            },
        )
    }

    /// How many threads share the work. The result is the same for any number, so write it only to
    /// leave cores free for something else.
    #[track_caller]
    pub fn threads(self) -> Attr<Self, Threads> {
        writable!(
            self,
            "threads",
            |name, threads| match threads {
                Threads::Exactly(0 | 65..) => Err(Refusal::new(name, threads, "from 1 to 64")),
                _ => Ok(threads),
            },
            |settings| settings.threads,
            |physics, threads| physics.settings.threads = threads,
        )
    }

    /// Simulated seconds for each second of the network, from 0 to 100. The default is 1.
    #[track_caller]
    pub fn time_scale(self) -> Attr<Self, f32> {
        writable!(
            self,
            "time_scale",
            |name, scale| check::between(name, scale, 0.0, FASTEST),
            |settings| settings.time_scale,
            |physics, scale| physics.settings.time_scale = scale,
        )
    }

    /// Whether time stands still. Bodies can still be made, placed and queried.
    #[track_caller]
    pub fn paused(self) -> Attr<Self, bool> {
        writable!(
            self,
            "paused",
            check::any,
            |settings| settings.paused,
            |physics, paused| physics.settings.paused = paused,
        )
    }

    fn read<T>(world: &World, _: Self, get: impl FnOnce(Settings) -> T) -> Option<T> {
        Some(get(world
            .get::<Physics>()
            .map(|physics| physics.settings)
            .unwrap_or_default()))
    }

    fn write<T: PartialEq>(
        world: &mut World,
        _: Self,
        value: T,
        get: impl FnOnce(Settings) -> T,
        check: impl FnOnce(T) -> Checked<T>,
        set: impl FnOnce(&mut Physics, T),
    ) -> Checked {
        let physics = world.get_or_default::<Physics>();
        if get(physics.settings) != value {
            set(physics, check(value)?);
        }
        Ok(())
    }
}
