//! From the browser's gamepads to a game's input.

use wasm_bindgen::JsCast;
use web_sys::{Gamepad, GamepadButton};

use super::page;
use crate::event::{Button, Inbox, Input, Pad, PadAxis, PadButton};

/// In the order of the standard mapping.
const BUTTONS: [PadButton; 16] = [
    PadButton::South,
    PadButton::East,
    PadButton::West,
    PadButton::North,
    PadButton::LeftBumper,
    PadButton::RightBumper,
    PadButton::LeftTrigger,
    PadButton::RightTrigger,
    PadButton::Select,
    PadButton::Start,
    PadButton::LeftStick,
    PadButton::RightStick,
    PadButton::Up,
    PadButton::Down,
    PadButton::Left,
    PadButton::Right,
];

/// Each with its sign, since a browser counts downwards.
const AXES: [(PadAxis, f32); 4] = [
    (PadAxis::LeftX, 1.0),
    (PadAxis::LeftY, -1.0),
    (PadAxis::RightX, 1.0),
    (PadAxis::RightY, -1.0),
];

/// How far a trigger is pulled to count as pressed, and then let out to count as released.
const PRESSED: f64 = 0.75;
const RELEASED: f64 = 0.65;
/// A stick trembles by less than this.
const JITTER: f32 = 0.01;

/// What the game has been told of a pad.
#[derive(Clone, Copy, Default)]
struct Reported {
    buttons: [bool; BUTTONS.len()],
    axes: [f32; AXES.len()],
}

/// The browser numbers pads as the desktop does: each keeps its number, and a new one takes the
/// lowest free.
pub(in crate::host) struct Gamepads(Vec<Reported>);

impl Gamepads {
    pub(in crate::host) fn open() -> Self {
        Self(Vec::new())
    }

    pub(in crate::host) fn poll(&mut self, inbox: &Inbox) {
        // A page in a frame, or one that is not served securely, may be refused them.
        let pads = page::window()
            .navigator()
            .get_gamepads()
            .unwrap_or_default();
        let count = self.0.len().max(pads.length() as usize);
        self.0.resize(count, Reported::default());
        for (number, reported) in (0..=u8::MAX).zip(&mut self.0) {
            let device = Some(pads.get(number.into())).filter(|it| it.is_object());
            let device = device.map(Gamepad::unchecked_from_js);
            reported.update(Pad(number), device.filter(Gamepad::connected), inbox);
        }
    }
}

impl Reported {
    fn update(&mut self, pad: Pad, device: Option<Gamepad>, inbox: &Inbox) {
        let buttons = device.as_ref().map(Gamepad::buttons).unwrap_or_default();
        for ((index, button), was_down) in (0..).zip(BUTTONS).zip(&mut self.buttons) {
            let state = Some(buttons.get(index)).filter(|it| it.is_object());
            let depth = state.map_or(0.0, |it| GamepadButton::unchecked_from_js(it).value());
            let is_down = depth > if *was_down { RELEASED } else { PRESSED };
            match (std::mem::replace(was_down, is_down), is_down) {
                (false, true) => inbox.send(Input::Press(Button::Pad(pad, button))),
                (true, false) => inbox.send(Input::Release(Button::Pad(pad, button))),
                _ => {}
            }
        }
        let axes = device.as_ref().map(Gamepad::axes).unwrap_or_default();
        for ((index, (axis, sign)), before) in (0..).zip(AXES).zip(&mut self.axes) {
            let tilt = sign * axes.get(index).as_f64().unwrap_or(0.0) as f32;
            if (tilt - *before).abs() > JITTER || (tilt == 0.0 && *before != 0.0) {
                *before = tilt;
                inbox.send(Input::Stick(pad, axis, tilt));
            }
        }
    }
}
