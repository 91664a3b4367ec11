//! A game's wish to have the pointer hidden and held.

use tidewheel_frp::World;

/// The world's resource that names the last step in which the game wanted the pointer.
#[derive(Clone)]
struct Captured(u64);

/// Asks for the pointer until the next tick.
pub(crate) fn capture_pointer(world: &mut World) {
    world.insert(Captured(world.step_number()));
}

/// Whether the latest tick wanted the pointer hidden and held.
pub(crate) fn wants_pointer(world: &World) -> bool {
    let captured = world.get::<Captured>();
    captured.is_some_and(|captured| captured.0 + 1 == world.step_number())
}
