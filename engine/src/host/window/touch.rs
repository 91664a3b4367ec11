//! From touches to a game's input: each finger, and what they do as a mouse.

use nalgebra::Point2;
use winit::event::TouchPhase;

use crate::event::{Finger, Input, MouseButton};

/// The share by which two fingers' distance grows for one notch of the wheel. An orbit then zooms
/// as far as they spread.
const SPREAD_PER_NOTCH: f32 = 0.105;

#[derive(Default)]
pub(super) struct Touches {
    /// In the order in which they came down.
    down: Vec<Contact>,
    /// The button that they hold.
    button: Option<MouseButton>,
}

#[derive(Clone, Copy)]
struct Contact {
    /// The system's name for it.
    id: u64,
    finger: Finger,
    place: Point2<f32>,
}

impl Touches {
    pub(super) fn input(&mut self, id: u64, phase: TouchPhase, place: Point2<f32>) -> Vec<Input> {
        let index = self.down.iter().position(|contact| contact.id == id);
        match (phase, index) {
            (TouchPhase::Started, None) => self.start(id, place),
            (TouchPhase::Started | TouchPhase::Moved, Some(index)) => self.drag(index, place),
            (TouchPhase::Ended | TouchPhase::Cancelled, Some(index)) => self.end(index),
            (_, None) => Vec::new(),
        }
    }

    fn start(&mut self, id: u64, place: Point2<f32>) -> Vec<Input> {
        let is_free = |finger: &Finger| self.down.iter().all(|it| it.finger != *finger);
        let Some(finger) = (0..=u8::MAX).map(Finger).find(is_free) else {
            return Vec::new();
        };
        self.down.push(Contact { id, finger, place });
        let mut input = Vec::from_iter(self.button.take().map(Input::release));
        input.push(Input::Touch(finger, place.into()));
        self.button = match self.down.len() {
            1 => Some(MouseButton::Left),
            2 => Some(MouseButton::Right),
            _ => None,
        };
        input.extend(self.pointer());
        input.extend(self.button.map(Input::press));
        input
    }

    fn drag(&mut self, index: usize, place: Point2<f32>) -> Vec<Input> {
        let before = self.spread();
        self.down[index].place = place;
        let mut input = vec![Input::Touch(self.down[index].finger, place.into())];
        input.extend(self.pointer());
        if let (Some(before), Some(now)) = (before, self.spread()) {
            let growth = 2.0 * (now - before) / (now + before);
            input.push(Input::Wheel(growth / SPREAD_PER_NOTCH));
        }
        input
    }

    /// The fingers that stay are no mouse, or the end of every pinch would be a click.
    fn end(&mut self, index: usize) -> Vec<Input> {
        let lift = Input::Lift(self.down.remove(index).finger);
        let release = self.button.take().map(Input::release);
        release.into_iter().chain([lift]).collect()
    }

    fn pointer(&self) -> Option<Input> {
        self.button?;
        let first = self.down.first()?.place;
        let last = self.down.last()?.place;
        Some(Input::Pointer(nalgebra::center(&first, &last).into()))
    }

    fn spread(&self) -> Option<f32> {
        match self.down[..] {
            [first, second] if self.button.is_some() => {
                Some((first.place - second.place).norm().max(1.0))
            }
            _ => None,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::prelude::*;
    use TouchPhase::{Ended, Moved, Started};

    /// Plays one touch event a tick. For each tick: the left and right buttons, the motion
    /// rightwards, and the wheel.
    fn mouse(events: &[(u64, TouchPhase, f32)]) -> Vec<(bool, bool, f32, f32)> {
        let mut touches = Touches::default();
        let mut game = Game::new(|_| {}).unwrap();
        let buttons = (MouseButton::Left.down(), MouseButton::Right.down());
        let state = (
            buttons.0,
            buttons.1,
            Mouse.motion().map(|it| it.x),
            Mouse.wheel(),
        );
        let tick = |&(id, phase, x)| {
            game.tick(touches.input(id, phase, Point2::new(x, 50.0)))
                .unwrap();
            game.sample(state).unwrap()
        };
        events.iter().map(tick).collect()
    }

    #[test]
    fn one_finger_is_the_left_button_and_its_jump_to_the_next_tap_is_no_motion() {
        let events = [
            (7, Started, 10.0),
            (7, Moved, 25.0),
            (7, Ended, 25.0),
            (8, Started, 500.0),
        ];
        let held = |motion| (true, false, motion, 0.0);
        let up = (false, false, 0.0, 0.0);
        assert_eq!(mouse(&events), [held(0.0), held(15.0), up, held(0.0)]);
    }

    #[test]
    fn two_fingers_are_the_right_button_and_a_pinch_ends_in_no_click() {
        let states = mouse(&[
            (1, Started, 100.0),
            (2, Started, 200.0),
            (2, Moved, 200.0),
            (2, Moved, 211.0),
            (2, Ended, 211.0),
            (1, Moved, 50.0),
        ]);
        assert_eq!(states[2], (false, true, 0.0, 0.0));
        let (left, right, motion, wheel) = states[3];
        assert_eq!((left, right, motion), (false, true, 5.5));
        assert!((wheel - 1.0).abs() < 0.02, "{wheel}");
        assert_eq!(states[4..], [(false, false, 0.0, 0.0); 2]);
    }
}
