//! The mapping of a pad, worked out from the keys and axes that it has.

use evdevil::event::{Abs, Key};

use super::description::Description;
use super::mapping::{Mapping, Source, Span, Target};
use crate::event::PadAxis;
use crate::event::PadButton::{self, *};

const NINTENDO: u16 = 0x057e;
const SONY: u16 = 0x054c;

/// The keys that mean the same to every driver that names them.
const NAMED: [(Key, PadButton); 9] = [
    (Key::BTN_SOUTH, South),
    (Key::BTN_EAST, East),
    (Key::BTN_TL, LeftBumper),
    (Key::BTN_TR, RightBumper),
    (Key::BTN_SELECT, Select),
    // Xbox pads send this over Bluetooth, though they claim `BTN_SELECT` as well.
    (Key::KEY_BACK, Select),
    (Key::BTN_START, Start),
    (Key::BTN_THUMBL, LeftStick),
    (Key::BTN_THUMBR, RightStick),
];

/// The commonest order of numbered buttons, and that of the first Bluetooth Xbox pads.
const DIRECT_INPUT: [PadButton; 12] = [
    West,
    South,
    East,
    North,
    LeftBumper,
    RightBumper,
    LeftTrigger,
    RightTrigger,
    Select,
    Start,
    LeftStick,
    RightStick,
];
const X_INPUT: [PadButton; 10] = [
    South,
    East,
    West,
    North,
    LeftBumper,
    RightBumper,
    Select,
    Start,
    LeftStick,
    RightStick,
];

/// How a driver assigns codes to a pad's buttons.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Layout {
    /// By what they are.
    Named,
    /// One after another, as the driver for unknown devices does. Their meaning is a guess.
    Numbered,
}

impl Layout {
    pub(super) fn of(device: &Description) -> Self {
        // Pads made for Android are numbered too, but skip numbers so as to fit the names.
        let stops_short = device.has_key(Key::BTN_C) && !device.has_key(Key::BTN_THUMBR);
        match device.has_key(Key::BTN_JOYSTICK) || stops_short {
            true => Self::Numbered,
            false => Self::Named,
        }
    }

    pub(super) fn mapping(self, device: &Description) -> Mapping {
        let mut binder = Binder {
            device,
            mapping: Mapping::default(),
        };
        binder.stick([Abs::X, Abs::Y], [PadAxis::LeftX, PadAxis::LeftY]);
        binder.direction_pad();
        match self {
            Self::Named => binder.named(),
            Self::Numbered => binder.numbered(),
        }
        binder.mapping
    }
}

struct Binder<'a> {
    device: &'a Description,
    mapping: Mapping,
}

impl Binder<'_> {
    fn named(&mut self) {
        self.keys(NAMED);
        // `BTN_X` is another name for `BTN_NORTH`, and yet an Xbox pad's X is on the left. These two
        // makers' drivers go by the place, and the rest by the letter.
        match self.device.id.vendor() {
            NINTENDO | SONY => self.keys([(Key::BTN_NORTH, North), (Key::BTN_WEST, West)]),
            _ => self.keys([(Key::BTN_X, West), (Key::BTN_Y, North)]),
        }
        if self.has_axes([Abs::BRAKE, Abs::GAS]) || !self.has_axes([Abs::RX, Abs::RY]) {
            self.right_stick([Abs::Z, Abs::RZ]);
            self.triggers([Abs::BRAKE, Abs::GAS]);
        } else {
            self.right_stick([Abs::RX, Abs::RY]);
            self.triggers([Abs::Z, Abs::RZ]);
        }
    }

    fn numbered(&mut self) {
        let keys = self.device.keys.range(Key::BTN_JOYSTICK..).copied();
        let has_six_axes = self.has_axes([Abs::Z, Abs::RZ]) && self.has_axes([Abs::RX, Abs::RY]);
        if has_six_axes && keys.clone().count() == X_INPUT.len() {
            self.keys(keys.zip(X_INPUT));
            self.right_stick([Abs::RX, Abs::RY]);
            self.triggers([Abs::Z, Abs::RZ]);
        } else {
            self.keys(keys.zip(DIRECT_INPUT));
            match self.has_axes([Abs::Z, Abs::RZ]) {
                true => self.right_stick([Abs::Z, Abs::RZ]),
                false => self.right_stick([Abs::RX, Abs::RY]),
            }
        }
    }

    fn direction_pad(&mut self) {
        // Keys come first, since the hat of Valve's pads is a trackpad.
        if self.device.has_key(Key::BTN_DPAD_UP) {
            self.keys([
                (Key::BTN_DPAD_LEFT, Left),
                (Key::BTN_DPAD_RIGHT, Right),
                (Key::BTN_DPAD_UP, Up),
                (Key::BTN_DPAD_DOWN, Down),
            ]);
        } else if self.has_axes([Abs::HAT0X, Abs::HAT0Y]) {
            self.axis(Abs::HAT0X, Span::NEGATIVE, Left);
            self.axis(Abs::HAT0X, Span::POSITIVE, Right);
            self.axis(Abs::HAT0Y, Span::NEGATIVE, Up);
            self.axis(Abs::HAT0Y, Span::POSITIVE, Down);
        } else if Layout::of(self.device) == Layout::Named {
            self.keys([
                (Key::BTN_TRIGGER_HAPPY1, Left),
                (Key::BTN_TRIGGER_HAPPY2, Right),
                (Key::BTN_TRIGGER_HAPPY3, Up),
                (Key::BTN_TRIGGER_HAPPY4, Down),
            ]);
        }
    }

    /// A pad that has both axes and keys for them presses the keys at the lightest touch.
    fn triggers(&mut self, [left, right]: [Abs; 2]) {
        if self.has_axes([left, right]) {
            self.axis(left, Span::WHOLE, LeftTrigger);
            self.axis(right, Span::WHOLE, RightTrigger);
        } else {
            self.keys([(Key::BTN_TL2, LeftTrigger), (Key::BTN_TR2, RightTrigger)]);
        }
    }

    fn right_stick(&mut self, axes: [Abs; 2]) {
        self.stick(axes, [PadAxis::RightX, PadAxis::RightY]);
    }

    fn stick(&mut self, axes: [Abs; 2], stick: [PadAxis; 2]) {
        if !self.has_axes(axes) {
            return;
        }
        for (from, to) in axes.into_iter().zip(stick) {
            let source = Source::Axis(from, Span::WHOLE);
            self.mapping.bind(source, Target::Stick(to, Span::WHOLE));
        }
    }

    fn keys(&mut self, pairs: impl IntoIterator<Item = (Key, PadButton)>) {
        for (key, button) in pairs {
            self.mapping.bind(Source::Key(key), Target::Button(button));
        }
    }

    fn axis(&mut self, axis: Abs, span: Span, button: PadButton) {
        let source = Source::Axis(axis, span);
        self.mapping.bind(source, Target::Button(button));
    }

    fn has_axes(&self, axes: [Abs; 2]) -> bool {
        axes.into_iter().all(|axis| self.device.has_axis(axis))
    }
}
