//! The attributes of the simulation as a whole.

use nalgebra::Vector3;
use tidewheel_frp::{Attr, World};

use crate::attribute::writable;
use crate::check::{self, Checked};
use crate::state::{FASTEST, Physics, Settings};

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

impl Simulation {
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

    /// The longest that a substep may be, in seconds. A tick is cut into equal ones. The default,
    /// 0.005, keeps a ragdoll's joints tight; loose bodies do well with 1/60, at a quarter of the
    /// cost, if none spins faster than 47 radians a second.
    #[track_caller]
    pub fn substep(self) -> Attr<Self, f32> {
        writable!(
            self,
            "substep",
            |name, seconds| check::between(name, seconds, 1e-4, 1.0),
            |settings| settings.substep,
            |physics, seconds| physics.settings.substep = seconds,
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
