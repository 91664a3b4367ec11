//! The words that join input to the camera and to bodies.

mod follow;
mod look;
mod orbit;
mod picking;

pub use look::Look;
pub use orbit::Orbit;

use nalgebra::Vector3;
use tidewheel_frp::{Signal, SignalExpr, SignalGen, attrs};
use tidewheel_physics::Grab;
use tidewheel_physics::prelude::*;

use crate::event::Button;
use crate::input::{Action, ActionId, Mouse};
use crate::sealed::Sealed;

/// The methods of a [`SignalGen`] that hand a player the controls, each until its scope ends.
pub trait Controls: Sealed {
    /// Makes a named action. It is short for `make(action, attrs![])`.
    fn action(&self, action: Action) -> ActionId;

    /// Lets the player pick up, drag and throw dynamic bodies with the pointer. Yields what is held.
    fn drag_with(&self, button: impl Into<Button>) -> Signal<Option<Grab>>;

    /// Lets the player swing the camera round a point with the right button, and zoom with the wheel.
    fn orbit_camera(&self, orbit: Orbit);

    /// Lets the player look around with the mouse or the right stick. While `active` is true the
    /// pointer is hidden and held in the window; make it false for a menu.
    fn look(&self, start: Look, active: impl SignalExpr<Value = bool>) -> Signal<Look>;

    /// Has the camera follow a body and face along `look`. It stands `offset.y` above the body's
    /// origin, and from there `offset.x` to the right and `offset.z` behind, but never behind a
    /// wall. Characters and dynamic bodies are no walls.
    fn follow_camera(
        &self,
        body: impl Into<BodyId>,
        look: impl SignalExpr<Value = Look>,
        offset: Vector3<f32>,
    );

    /// Has the camera see through the eyes of a body, which are `height` above its origin.
    fn first_person_camera(
        &self,
        body: impl Into<BodyId>,
        look: impl SignalExpr<Value = Look>,
        height: f32,
    );
}

impl Controls for SignalGen<'_> {
    #[track_caller]
    fn action(&self, action: Action) -> ActionId {
        self.make(action, attrs![])
    }

    #[track_caller]
    fn drag_with(&self, button: impl Into<Button>) -> Signal<Option<Grab>> {
        let button = button.into();
        let meant_for_hud = self.hold(false, Mouse.over_hud().when(button.pressed()));
        self.drag(Mouse.ray(), button.down() & !meant_for_hud)
    }

    #[track_caller]
    fn orbit_camera(&self, orbit: Orbit) {
        orbit.drive(self);
    }

    #[track_caller]
    fn look(&self, start: Look, active: impl SignalExpr<Value = bool>) -> Signal<Look> {
        look::look(self, start, active)
    }

    #[track_caller]
    fn follow_camera(
        &self,
        body: impl Into<BodyId>,
        look: impl SignalExpr<Value = Look>,
        offset: Vector3<f32>,
    ) {
        follow::follow(self, body.into(), look, offset);
    }

    #[track_caller]
    fn first_person_camera(
        &self,
        body: impl Into<BodyId>,
        look: impl SignalExpr<Value = Look>,
        height: f32,
    ) {
        follow::follow(self, body.into(), look, Vector3::y() * height);
    }
}
