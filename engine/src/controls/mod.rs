//! The words that join input to the camera and to bodies.

mod orbit;
mod picking;

pub use orbit::Orbit;

use tidewheel_frp::{Signal, SignalGen, attrs};
use tidewheel_physics::Grab;
use tidewheel_physics::prelude::*;

use crate::input::{Action, ActionId, Button, Mouse};
use crate::sealed::Sealed;

/// The methods of a [`SignalGen`] that hand a player the controls, each until its scope ends.
pub trait Controls: Sealed {
    /// Makes a named action. It is short for `make(action, attrs![])`.
    fn action(&mut self, action: Action) -> ActionId;

    /// Lets the player pick up, drag and throw dynamic bodies with the pointer. Yields what is held.
    fn drag_with(&mut self, button: impl Into<Button>) -> Signal<Option<Grab>>;

    /// Lets the player swing the camera round a point with the right button, and zoom with the wheel.
    fn orbit_camera(&mut self, orbit: Orbit);
}

impl Controls for SignalGen<'_> {
    #[track_caller]
    fn action(&mut self, action: Action) -> ActionId {
        self.make(action, attrs![])
    }

    #[track_caller]
    fn drag_with(&mut self, button: impl Into<Button>) -> Signal<Option<Grab>> {
        self.drag(Mouse.ray(), button.into().down())
    }

    #[track_caller]
    fn orbit_camera(&mut self, orbit: Orbit) {
        orbit.drive(self);
    }
}
